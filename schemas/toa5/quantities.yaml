# A column's name is its programmer's choice, so each of these is a guess. It holds only if the units suit the quantity,
# and the fourth header line shows a plain value: no spread, sum, covariance or time of a maximum.
"AirT*": &air
  standard_name: air_temperature
  guess: &plain {attribute: {processing: [Smp, Avg, Min, Max, Med, SMM, WVc]}}
"Air_T*": *air
"airT*": *air
"air_t*": *air
"airtemp*": *air
"Tair*": *air
"TAir*": *air
"T_air*": *air
"Temp_Air*": *air
"TA_*": *air
"Ta_*": *air
"DewP*": &dew {standard_name: dew_point_temperature, guess: *plain}
"TdC*": *dew
"SoilT*": &soil {standard_name: soil_temperature, guess: *plain}
"Soil_T*": *soil
"Tsoil*": *soil
"T_soil*": *soil

"RH*": &humidity {standard_name: relative_humidity, guess: *plain}
"rh_*": *humidity
"RelHum*": *humidity
"RelativeHumidity*": *humidity
"Humidity*": *humidity

BP: &pressure {standard_name: surface_air_pressure, guess: *plain}
"BP_*": *pressure
"Baro*": *pressure
"AirPres*": *pressure
"amb_press*": *pressure

WS: &speed {standard_name: wind_speed, guess: *plain}
"WS_*": *speed
"WindSp*": *speed
"Wind_Sp*": *speed
"wind_sp*": *speed
"wnd_spd*": *speed
WD: &direction {standard_name: wind_from_direction, guess: *plain}
"WD_*": *direction
"WindDir*": *direction
"Wind_Dir*": *direction
"wind_dir*": *direction
"wnd_dir*": *direction

"Rain*": &rain {standard_name: thickness_of_rainfall_amount, guess: {attribute: {processing: Tot}}}
"Precip*": *rain

"SlrW*": &sun {standard_name: surface_downwelling_shortwave_flux_in_air, guess: *plain}
"SlrkW*": *sun
"SlrFD*": *sun
"SW_IN*": *sun
"SWin*": *sun
"PAR_Den*": &photons {standard_name: surface_downwelling_photosynthetic_photon_flux_in_air, guess: *plain}
"PPFD*": *photons

"VWC*": {standard_name: volume_fraction_of_condensed_water_in_soil, guess: *plain}
