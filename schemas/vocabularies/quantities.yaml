# What is physically possible for each standard name: at the ground, aloft up to about 40 km, and in the sea.
# The limits lie beyond the records, with room for a sensor's offset. They are not a climate.
# Other conventions' rows are `like` these, and narrow them for their own sites.
# `stationlint checks possible-values` explains the keys. A former standard name follows its present one.

# Temperature
air_temperature: &air
  {units: degC, min: -120, max: 65, usual: [-85, 50], suspects: &scales [kelvin, degC, degF]}
virtual_temperature: {<<: *air, max: 85}
wet_bulb_temperature: {<<: *air, max: 60, usual: [-60, 35]}
dew_point_temperature: {<<: *air, min: -150, max: 60, usual: [-90, 35]}
dew_point_depression: {min: -20, max: 270}  # a difference, on any scale
air_potential_temperature: {units: K, min: 170, max: 6000, usual: [230, 400], suspects: *scales}
surface_temperature: &ground {<<: *air, max: 110, usual: [-85, 65]}
surface_temperature_where_land: *ground
surface_temperature_where_open_sea: *ground
surface_temperature_where_snow: *ground
soil_temperature: {<<: *ground, min: -90, usual: [-40, 50]}
temperature_in_surface_snow: &snow {<<: *ground, usual: [-80, 5]}
snow_temperature: *snow
sea_ice_temperature: *snow

# Pressure. A sonde's may be almost nothing.
air_pressure:
  {units: hPa, min: 0, max: 1200, ground_min: 300, usual: [580, 1085], suspects: &pressures [Pa, hPa, kPa, inHg]}
surface_air_pressure: {units: hPa, min: 300, max: 1150, usual: [500, 1085], suspects: *pressures}
air_pressure_at_mean_sea_level: &sea-level
  {units: hPa, min: 800, max: 1150, usual: [920, 1085], suspects: [Pa, hPa, kPa, inHg, mmHg]}
air_pressure_at_sea_level: *sea-level
air_density: {units: kg m-3, min: 0, max: 2.2, usual: [0.6, 1.6], suspects: [g m-3]}

# Water in the air. Hygrometers read above saturation in fog, and a little below 0 in dry air.
# One that never passes 1.2% is a fraction, or else a dead sensor.
relative_humidity:
  {units: "%", min: -5, max: 120, ground_min: 1.2, ground_guess: true, usual: [1, 112], suspects: [percent, "1"]}
specific_humidity: &vapour {units: g/kg, min: -1, max: 60, usual: [0.05, 35], suspects: [g/kg, mg/kg]}
humidity_mixing_ratio: *vapour
water_vapor_partial_pressure_in_air: &vapour-pressure
  {units: hPa, min: -1, max: 200, usual: [0.5, 45], suspects: [hPa, Pa]}
water_vapor_pressure: *vapour-pressure
water_vapor_saturation_deficit_in_air: &deficit {units: hPa, min: -20, max: 250, usual: [0, 70], suspects: [hPa, Pa]}
water_vapor_saturation_deficit: *deficit
mass_concentration_of_water_vapor_in_air: {units: g m-3, min: -5, max: 100, usual: [0, 35], suspects: [g m-3]}
mole_fraction_of_water_vapor_in_air: {units: mmol/mol, min: -8, max: 150, usual: [0, 55], suspects: [mmol/mol, ppm]}
atmosphere_mass_content_of_water_vapor: &column {units: kg m-2, min: -5, max: 150, usual: [1, 80], suspects: [g m-2]}
atmosphere_water_vapor_content: *column
lwe_thickness_of_atmosphere_mass_content_of_water_vapor: &water-column
  {units: mm, min: -5, max: 150, usual: [1, 80], suspects: [mm, cm]}
lwe_thickness_of_atmosphere_water_vapor_content: *water-column
atmosphere_mass_content_of_cloud_liquid_water: &liquid {units: kg m-2, min: -1, max: 50, usual: [-0.1, 3], suspects: [g m-2]}
atmosphere_cloud_liquid_water_content: *liquid
cloud_area_fraction: {units: "%", min: -1, max: 115, usual: [0, 100], suspects: [percent]}
cloud_base_altitude: {units: m, min: -500, max: 30000, usual: [0, 13000], suspects: [m]}
visibility_in_air: {units: km, min: 0, max: 1000, usual: [0.05, 100], suspects: [m]}

# Wind. A jet stream reaches 130 m/s.
wind_speed: &speed {units: m/s, min: -1, max: 150, usual: [0, 25], suspects: [cm s-1]}
wind_speed_of_gust: *speed
eastward_wind: &wind {units: m/s, min: -150, max: 150, usual: [-25, 25], suspects: [cm s-1]}
northward_wind: *wind
x_wind: *wind
grid_eastward_wind: *wind
y_wind: *wind
grid_northward_wind: *wind
upward_air_velocity: {units: m/s, min: -80, max: 80}
# A direction runs from 0 to 360 or from -180 to 180, but not both.
wind_from_direction: &direction
  - {units: degree, min: -1, max: 361, usual: [0, 360], suspects: [degree]}
  - {units: degree, min: -181, max: 181, usual: [-180, 180], suspects: [degree]}
wind_to_direction: *direction
wind_gust_from_direction: *direction

# Precipitation. An amount may be a running total, and a weighing gauge loses a little to evaporation.
lwe_thickness_of_precipitation_amount: &depth {units: mm, min: -2, max: 1000000, summed: true}
thickness_of_rainfall_amount: *depth
precipitation_amount: &amount [{units: kg m-2, min: -2, max: 1000000, summed: true}, *depth]
rainfall_amount: *amount
lwe_precipitation_rate: &rate {units: mm h-1, min: -20, max: 3000, usual: [0, 200], suspects: [mm h-1]}
rainfall_rate: *rate
precipitation_flux: &flux {units: kg m-2 h-1, min: -20, max: 3000, usual: [0, 200], suspects: [kg m-2 h-1]}
rainfall_flux: *flux
surface_snow_thickness: &snow-depth {units: m, min: -1, max: 30, usual: [0, 5], suspects: [cm, mm]}
surface_snow_thickness_where_sea_ice: *snow-depth

# Radiation. A thermopile reads below 0 at night, and the edge of a cloud adds to the sun.
surface_downwelling_shortwave_flux_in_air: &sun
  {units: W m-2, min: -100, max: 3000, usual: [-20, 1500], suspects: [W m-2]}
surface_downwelling_shortwave_flux: *sun
downwelling_shortwave_flux_in_air: *sun
surface_diffuse_downwelling_shortwave_flux_in_air: *sun
diffuse_downwelling_shortwave_flux_in_air: *sun
surface_direct_downwelling_shortwave_flux_in_air: *sun
direct_downwelling_shortwave_flux_in_air: *sun
surface_direct_along_beam_shortwave_flux_in_air: *sun
surface_upwelling_shortwave_flux_in_air: &reflected {units: W m-2, min: -100, max: 2000}
surface_upwelling_shortwave_flux: *reflected
upwelling_shortwave_flux_in_air: *reflected
surface_downwelling_longwave_flux_in_air: &longwave {units: W m-2, min: 30, max: 1000}
surface_downwelling_longwave_flux: *longwave
surface_upwelling_longwave_flux_in_air: *longwave
surface_upwelling_longwave_flux: *longwave
upwelling_longwave_flux_in_air: *longwave
downwelling_longwave_flux_in_air: {<<: *longwave, min: -20}
surface_net_downward_radiative_flux: &net {units: W m-2, min: -500, max: 1800}
surface_net_downward_radiative_flux_where_land: *net
surface_net_downward_shortwave_flux: {units: W m-2, min: -500, max: 2000}
surface_net_downward_longwave_flux: &net-longwave {units: W m-2, min: -500, max: 500}
surface_net_upward_longwave_flux: *net-longwave
surface_downwelling_photosynthetic_photon_flux_in_air: &photons
  {units: umol m-2 s-1, min: -100, max: 5000, usual: [-10, 2600], suspects: [umol m-2 s-1]}
downwelling_photosynthetic_photon_flux_in_sea_water: *photons
# An albedo is a ratio of two readings, which strays past 0 and 1 when the sun is low or snow covers a dome.
surface_albedo: &albedo {units: "1", min: -1, max: 3, usual: [0.02, 1], suspects: [percent]}
soil_albedo: *albedo
canopy_albedo: *albedo
sea_ice_albedo: *albedo
solar_zenith_angle: {units: degree, min: -1, max: 181, usual: [0, 180], suspects: [degree]}
solar_elevation_angle: {units: degree, min: -91, max: 91, usual: [-90, 90], suspects: [degree]}

# Heat fluxes and soil
surface_upward_sensible_heat_flux: &turbulent {units: W m-2, min: -2000, max: 2000}
surface_upward_sensible_heat_flux_where_sea: *turbulent
surface_downward_sensible_heat_flux: *turbulent
surface_upward_latent_heat_flux: *turbulent
surface_downward_latent_heat_flux: *turbulent
downward_heat_flux_in_soil: &soil-heat {units: W m-2, min: -1000, max: 1000}
downward_heat_flux_at_ground_level_in_soil: *soil-heat
upward_heat_flux_at_ground_level_in_soil: *soil-heat
volume_fraction_of_condensed_water_in_soil: &soil-water {units: "%", min: -10, max: 100, usual: [0, 80], suspects: [percent]}
volume_fraction_of_water_in_soil: *soil-water

# Trace gases, with room for chambers and plumes.
mole_fraction_of_carbon_dioxide_in_air: &carbon-dioxide
  {units: umol/mol, min: 10, max: 200000, usual: [300, 1000], suspects: [ppm, mol/mol]}
mole_fraction_of_carbon_dioxide_in_dry_air: *carbon-dioxide
mole_fraction_of_methane_in_air: &methane
  {units: nmol/mol, min: 20, max: 1000000, usual: [1500, 5000], suspects: [ppb, ppm, mol/mol]}
mole_fraction_of_methane_in_dry_air: *methane
mole_fraction_of_ozone_in_air: &ozone {units: nmol/mol, min: -20, max: 30000, usual: [0, 200], suspects: [ppb]}
mole_fraction_of_o3_in_air: *ozone
mole_concentration_of_carbon_dioxide_in_air: {units: mmol m-3, min: 0, max: 10000, usual: [8, 45], suspects: [mmol m-3]}
mass_concentration_of_carbon_dioxide_in_air: {units: mg m-3, min: 0, max: 400000, usual: [400, 2000], suspects: [mg m-3]}
mole_fraction_of_nitrous_oxide_in_air: &nitrous-oxide  # little is left at 40 km
  {units: nmol/mol, min: -20, max: 1000000, usual: [250, 500], suspects: [ppb]}
mole_fraction_of_nitrous_oxide_in_dry_air: *nitrous-oxide
mole_fraction_of_sulfur_hexafluoride_in_air: {units: pmol/mol, min: -5, max: 1000000000, usual: [1, 30], suspects: [pmol/mol]}

# Pollutants. An analyser's zero drifts below 0, and a monitor may stand by a fire, a barn or a volcano.
mole_fraction_of_carbon_monoxide_in_air: &carbon-monoxide
  {units: nmol/mol, min: -2000, max: 2000000, usual: [20, 10000], suspects: [ppb, ppm]}
mole_fraction_of_carbon_monoxide_in_dry_air: *carbon-monoxide
mole_fraction_of_nitrogen_monoxide_in_air: &nitrogen-oxides
  {units: nmol/mol, min: -50, max: 100000, usual: [-2, 500], suspects: [ppb]}
mole_fraction_of_nitrogen_dioxide_in_air: *nitrogen-oxides
mole_fraction_of_nox_expressed_as_nitrogen_in_air: *nitrogen-oxides
mole_fraction_of_sulfur_dioxide_in_air: &fumes {<<: *nitrogen-oxides, max: 1000000}
mole_fraction_of_hydrogen_sulfide_in_air: *fumes
mole_fraction_of_ammonia_in_air: *fumes
mass_concentration_of_ozone_in_air: {units: ug m-3, min: -40, max: 60000, usual: [-2, 400], suspects: [ug m-3]}
mass_concentration_of_carbon_monoxide_in_air:
  {units: ug m-3, min: -2500, max: 2500000, usual: [20, 12000], suspects: [ug m-3, mg m-3]}
mass_concentration_of_nitrogen_monoxide_in_air: &nitrogen-oxides-mass
  {units: ug m-3, min: -100, max: 200000, usual: [-4, 1000], suspects: [ug m-3]}
mass_concentration_of_nitrogen_dioxide_in_air: *nitrogen-oxides-mass
mass_concentration_of_sulfur_dioxide_in_air: &fumes-mass {<<: *nitrogen-oxides-mass, max: 3000000}
mass_concentration_of_ammonia_in_air: *fumes-mass

# Particulate matter. A filter that dries reads below 0, and a dust storm brings over 100 mg m-3 of PM10.
mass_concentration_of_pm1_ambient_aerosol_particles_in_air: &fine
  {units: ug m-3, min: -50, max: 100000, usual: [-10, 1000], suspects: [ug m-3]}
mass_concentration_of_pm1_ambient_aerosol_in_air: *fine
mass_concentration_of_pm2p5_ambient_aerosol_particles_in_air: *fine
mass_concentration_of_pm2p5_ambient_aerosol_in_air: *fine
mass_concentration_of_pm10_ambient_aerosol_particles_in_air: &coarse {<<: *fine, max: 500000}
mass_concentration_of_pm10_ambient_aerosol_in_air: *coarse

# The sea. An instrument on deck reads the air's temperature, and no salt.
sea_water_temperature: &sea {units: degC, min: -40, max: 60, usual: [-2.5, 36], suspects: *scales}
sea_water_potential_temperature: *sea
sea_water_conservative_temperature: *sea
sea_surface_temperature: *sea
sea_surface_skin_temperature: *sea
sea_water_practical_salinity: &salinity {units: "1e-3", same_as: ["1"], min: -1, max: 100, usual: [2, 42], suspects: [ppm]}
sea_water_salinity: *salinity
sea_surface_salinity: *salinity
sea_water_absolute_salinity: *salinity
sea_water_electrical_conductivity:
  {units: S m-1, min: -0.1, max: 15, usual: [0.5, 7], suspects: [mS cm-1, uS cm-1]}
sea_water_pressure: &water-pressure {units: dbar, min: -15, max: 12000, usual: [0, 6500], suspects: [Pa]}
sea_water_pressure_due_to_sea_water: *water-pressure
sea_water_density: &density {units: kg m-3, min: 950, max: 1250, usual: [995, 1060], suspects: [g cm-3, kg m-3]}
sea_water_potential_density: *density
sea_water_sigma_t: &sigma {units: kg m-3, min: -20, max: 100}
sea_water_sigma_theta: *sigma
sea_water_speed: {units: m s-1, min: -0.1, max: 15, usual: [0, 3], suspects: &slow [cm s-1, mm s-1]}
eastward_sea_water_velocity: &current {units: m s-1, min: -15, max: 15, usual: [-3, 3], suspects: *slow}
northward_sea_water_velocity: *current
upward_sea_water_velocity: *current
sea_water_velocity_to_direction: *direction
direction_of_sea_water_velocity: *direction
sea_water_to_direction: *direction
sea_water_velocity_from_direction: *direction
sea_water_from_direction: *direction
sea_water_ph_reported_on_total_scale: {min: 0, max: 14, usual: [6.5, 9]}
mass_concentration_of_oxygen_in_sea_water: {units: mg L-1, min: -1, max: 50, usual: [0, 16], suspects: [mg L-1]}
mole_concentration_of_dissolved_molecular_oxygen_in_sea_water:
  {units: umol L-1, min: -30, max: 1600, usual: [0, 500], suspects: [umol L-1]}
moles_of_oxygen_per_unit_mass_in_sea_water: {units: umol kg-1, min: -30, max: 1600, usual: [0, 500], suspects: [umol kg-1]}
fractional_saturation_of_oxygen_in_sea_water: {units: "%", min: -10, max: 600, usual: [0, 200], suspects: [percent]}
mass_concentration_of_chlorophyll_in_sea_water: &chlorophyll
  {units: mg m-3, min: -10, max: 10000, usual: [0, 100], suspects: [mg m-3]}
chlorophyll_concentration_in_sea_water: *chlorophyll
concentration_of_chlorophyll_in_sea_water: *chlorophyll
mass_concentration_of_chlorophyll_a_in_sea_water: *chlorophyll

# Waves
sea_surface_wave_significant_height: &wave {units: m, min: 0, max: 30, usual: [0, 10], suspects: [cm, mm]}
significant_height_of_wind_and_swell_waves: *wave
sea_surface_swell_wave_significant_height: *wave
significant_height_of_swell_waves: *wave
sea_surface_wind_wave_significant_height: *wave
significant_height_of_wind_waves: *wave
sea_surface_wave_maximum_height: {<<: *wave, max: 50, usual: [0, 18]}
sea_surface_wave_mean_period: &period {units: s, min: 0, max: 300, usual: [1, 28]}
sea_surface_wave_zero_upcrossing_period: *period
sea_surface_wave_period_at_variance_spectral_density_maximum: *period
sea_surface_swell_wave_period: *period
swell_wave_period: *period
sea_surface_wind_wave_period: *period
wind_wave_period: *period
sea_surface_wave_from_direction: *direction

# Position
latitude: {units: degree, min: -90, max: 90}
longitude: {units: degree, min: -360, max: 720}
