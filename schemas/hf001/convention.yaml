format: 1
name: hf001
title: Harvard Forest's Fisher Meteorological Station (HF001)
extends: [eml]
include: [rows.yaml, package.yaml]

adjust:
  eml/temporal-coverage:
    - {select: {name: datetime}, severity: info, because: the hourly and 15-minute tables each cover part of the package}
  eml/codes: {with: {also_allow: [""], ranges: true}}

# Times are Eastern Standard Time all year. The published description of table 03 spells wspd as wpsd.
layouts:
  station-log:
    file_name: (?i)hf001-01-station-log
    missing: NA
    columns: {date: {type: time, formats: "YYYY-MM-DD", zone: -5}, notes: {type: text}}
  annual-m:
    file_name: (?i)hf001-02-annual-m
    missing: NA
    columns: &summary-m {
      date: {type: time, formats: "YYYY", zone: -5},
      airt: {units: degC}, f.airt: &flag {type: text, missing: []}, airtmax: {units: degC}, f.airtmax: *flag,
      airtmin: {units: degC}, f.airtmin: *flag, airtmmx: {units: degC}, f.airtmmx: *flag,
      airtmmn: {units: degC}, f.airtmmn: *flag, prec: {units: mm}, f.prec: *flag,
      slrt: {units: MJ/m2}, f.slrt: *flag, part: {units: mol/m2}, f.part: *flag,
      netr: {units: W/m2}, f.netr: *flag, wspd: {units: m/s}, f.wspd: *flag,
      wres: {units: m/s}, f.wres: *flag, wdir: {units: degree}, f.wdir: *flag,
      gspd: {units: m/s}, f.gspd: *flag, s10t: {units: degC}, f.s10t: *flag,
    }
  annual-e:
    file_name: (?i)hf001-03-annual-e
    missing: NA
    columns: &summary-e {
      date: {type: time, formats: "YYYY", zone: -5},
      airt: {units: degF}, f.airt: *flag, airtmax: {units: degF}, f.airtmax: *flag,
      airtmin: {units: degF}, f.airtmin: *flag, airtmmx: {units: degF}, f.airtmmx: *flag,
      airtmmn: {units: degF}, f.airtmmn: *flag, prec: {units: inch}, f.prec: *flag,
      slrt: {units: MJ/m2}, f.slrt: *flag, part: {units: mol/m2}, f.part: *flag,
      netr: {units: W/m2}, f.netr: *flag, wspd: {units: mile/hour, aliases: wpsd}, f.wspd: *flag,
      wres: {units: mile/hour}, f.wres: *flag, wdir: {units: degree}, f.wdir: *flag,
      gspd: {units: mile/hour}, f.gspd: *flag, s10t: {units: degF}, f.s10t: *flag,
    }
  monthly-m:
    file_name: (?i)hf001-04-monthly-m
    missing: NA
    columns: {<<: *summary-m, date: {type: time, formats: "YYYY-MM", zone: -5}}
  monthly-e:
    file_name: (?i)hf001-05-monthly-e
    missing: NA
    columns: {<<: *summary-e, date: {type: time, formats: "YYYY-MM", zone: -5}, wspd: {units: mile/hour}}
  daily-m:
    file_name: (?i)hf001-06-daily-m
    missing: NA
    columns: {
      date: {type: time, formats: "YYYY-MM-DD", zone: -5}, jd: {},
      airt: {units: degC}, f.airt: *flag, airtmax: {units: degC}, f.airtmax: *flag,
      airtmin: {units: degC}, f.airtmin: *flag, rh: {units: percent}, f.rh: *flag,
      rhmax: {units: percent}, f.rhmax: *flag, rhmin: {units: percent}, f.rhmin: *flag,
      dewp: {units: degC}, f.dewp: *flag, dewpmax: {units: degC}, f.dewpmax: *flag,
      dewpmin: {units: degC}, f.dewpmin: *flag, prec: {units: mm}, f.prec: *flag,
      slrt: {units: MJ/m2}, f.slrt: *flag, part: {units: mol/m2}, f.part: *flag,
      netr: {units: W/m2}, f.netr: *flag, bar: {units: mbar}, f.bar: *flag,
      wspd: {units: m/s}, f.wspd: *flag, wres: {units: m/s}, f.wres: *flag,
      wdir: {units: degree}, f.wdir: *flag, wdev: {units: degree}, f.wdev: *flag,
      gspd: {units: m/s}, f.gspd: *flag, s10t: {units: degC}, f.s10t: *flag,
      s10tmax: {units: degC}, f.s10tmax: *flag, s10tmin: {units: degC}, f.s10tmin: *flag,
    }
  daily-e:
    file_name: (?i)hf001-07-daily-e
    missing: NA
    columns: {
      date: {type: time, formats: "YYYY-MM-DD", zone: -5}, jd: {},
      airt: {units: degF}, f.airt: *flag, airtmax: {units: degF}, f.airtmax: *flag,
      airtmin: {units: degF}, f.airtmin: *flag, rh: {units: percent}, f.rh: *flag,
      rhmax: {units: percent}, f.rhmax: *flag, rhmin: {units: percent}, f.rhmin: *flag,
      dewp: {units: degF}, f.dewp: *flag, dewpmax: {units: degF}, f.dewpmax: *flag,
      dewpmin: {units: degF}, f.dewpmin: *flag, prec: {units: inch}, f.prec: *flag,
      slrt: {units: MJ/m2}, f.slrt: *flag, part: {units: mol/m2}, f.part: *flag,
      netr: {units: W/m2}, f.netr: *flag, bar: {units: inHg}, f.bar: *flag,
      wspd: {units: mile/hour}, f.wspd: *flag, wres: {units: mile/hour}, f.wres: *flag,
      wdir: {units: degree}, f.wdir: *flag, wdev: {units: degree}, f.wdev: *flag,
      gspd: {units: mile/hour}, f.gspd: *flag, s10t: {units: degF}, f.s10t: *flag,
      s10tmax: {units: degF}, f.s10tmax: *flag, s10tmin: {units: degF}, f.s10tmin: *flag,
    }
  hourly-m:
    file_name: (?i)hf001-08-hourly-m
    missing: NA
    columns: &logged-m {
      datetime: {type: time, formats: "YYYY-MM-DDThh:mm", zone: -5}, jd: {},
      airt: {units: degC}, f.airt: *flag, rh: {units: percent}, f.rh: *flag,
      dewp: {units: degC}, f.dewp: *flag, prec: {units: mm}, f.prec: *flag,
      slrr: {units: W/m2}, f.slrr: *flag, parr: {units: umol/m2/s}, f.parr: *flag,
      netr: {units: W/m2}, f.netr: *flag, bar: {units: mbar}, f.bar: *flag,
      wspd: {units: m/s}, f.wspd: *flag, wres: {units: m/s}, f.wres: *flag,
      wdir: {units: degree}, f.wdir: *flag, wdev: {units: degree}, f.wdev: *flag,
      gspd: {units: m/s}, f.gspd: *flag, s10t: {units: degC}, f.s10t: *flag,
    }
  hourly-e:
    file_name: (?i)hf001-09-hourly-e
    missing: NA
    columns: &logged-e {
      datetime: {type: time, formats: "YYYY-MM-DDThh:mm", zone: -5}, jd: {},
      airt: {units: degF}, f.airt: *flag, rh: {units: percent}, f.rh: *flag,
      dewp: {units: degF}, f.dewp: *flag, prec: {units: inch}, f.prec: *flag,
      slrr: {units: W/m2}, f.slrr: *flag, parr: {units: umol/m2/s}, f.parr: *flag,
      netr: {units: W/m2}, f.netr: *flag, bar: {units: inHg}, f.bar: *flag,
      wspd: {units: mile/hour}, f.wspd: *flag, wres: {units: mile/hour}, f.wres: *flag,
      wdir: {units: degree}, f.wdir: *flag, wdev: {units: degree}, f.wdev: *flag,
      gspd: {units: mile/hour}, f.gspd: *flag, s10t: {units: degF}, f.s10t: *flag,
    }
  15min-m:
    file_name: (?i)hf001-10-15min-m
    missing: NA
    columns: *logged-m
  15min-e:
    file_name: (?i)hf001-11-15min-e
    missing: NA
    columns: *logged-e

tables:
  _hf001_limits: {
    airt: &air {like: air_temperature, min: -45, max: 45}, airtmax: *air, airtmin: *air, airtmmx: *air, airtmmn: *air,
    dewp: &dew {like: dew_point_temperature, min: -60, max: 35}, dewpmax: *dew, dewpmin: *dew,
    s10t: &soil {like: soil_temperature, min: -25, max: 40}, s10tmax: *soil, s10tmin: *soil,
    rh: &humidity {min: 0, max: 100}, rhmax: *humidity, rhmin: *humidity,
    slrr: {min: -10, max: 1500}, parr: {min: -20, max: 3000}, netr: {min: -300, max: 1200},
    slrt: {min: 0, max: 43}, part: {min: 0, max: 90},
    bar: {like: air_pressure_at_mean_sea_level, units: mbar, min: 930, max: 1070},
    wspd: &wind {like: wind_speed, min: 0, max: 50}, wres: *wind,
    gspd: {like: wind_speed_of_gust, min: 0, max: 85},
    wdir: {min: 0, max: 360}, wdev: {min: 0, max: 104},
  }

example:
  fresh: true
  file_name: hf001-06-daily-m.csv
  table:
    columns: {
      date: ["2021-02-01", "2021-02-02", "2021-02-03", "2021-02-04", "2021-02-05"], jd: [32, 33, 34, 35, 36],
      airt: 3.2, f.airt: "", airtmax: 7.4, f.airtmax: "", airtmin: -1.5, f.airtmin: "", rh: 71, f.rh: "",
      rhmax: 93, f.rhmax: "", rhmin: 48, f.rhmin: "", dewp: -1.8, f.dewp: "", dewpmax: 1.2, f.dewpmax: "",
      dewpmin: -4.6, f.dewpmin: "", prec: 0, f.prec: "", slrt: 9.4, f.slrt: "", part: 18.9, f.part: "",
      netr: 31.5, f.netr: "", bar: 1014, f.bar: "", wspd: 1.8, f.wspd: "", wres: 1.2, f.wres: "",
      wdir: 284, f.wdir: "", wdev: 38, f.wdev: "", gspd: 8.3, f.gspd: "", s10t: 1.4, f.s10t: "",
      s10tmax: 1.9, f.s10tmax: "", s10tmin: 1.1, f.s10tmin: "",
    }
