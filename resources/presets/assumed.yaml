# Which settings are a paper's, for the manifest. A preset's figures are, except those listed under its name.
chao2019: [farm.layout.*, farm.warm_up_years, farm.failures.mv_switch.count, "*.logged", "*.updated", "*.includes.*"]
dinwoodie2015:
  [farm.layout.*, farm.turbine.hub_height_m, farm.price_per_mwh, "*.work_distribution", "*.logged", "*.updated", "*.includes.*",
   "*.leaves", "*.redeploys", "*.teams", "*.charter_days", farm.logistics.vessels.*.technicians]
carroll2016:
  [farm.layout.*, farm.turbine.*, farm.price_per_mwh, farm.warm_up_years, "*.logged", "*.updated", "*.work_distribution", "*.priority",
   farm.failures.*.technicians, farm.services.*.technicians, "*.months", farm.failures.m*.parts_cost, "*.rate_per_km_year",
   farm.failures.export_cable.*, farm.logistics.distance_km, farm.logistics.min_technicians, "*.per_turbines",
   "*.mobilisation_days", farm.logistics.vessels.cable_ship.*]
nrel2025_fixed: &nrel2025
  [farm.layout.*, farm.turbine.hub_height_m, farm.price_per_mwh, farm.warm_up_years, "*.logged", "*.updated", "*.technicians",
   "*.months", farm.failures.*.work_distribution, farm.logistics.min_technicians, farm.logistics.technician*,
   "*.per_turbines", "*.own_crew", "*.teams", farm.logistics.vessels.tug.transfer_h, farm.logistics.vessels.tug.speed_knots]
nrel2025_floating: *nrel2025
liu2022: [farm.layout.*, farm.finance.reserve_share, "*.logged", "*.updated"]
# Defaults are assumed, except these.
paper_defaults:
  [shear_exponent, weather_states, farm.gra_threshold, farm.blades.length_m, farm.blades.failure_crack_m,
   farm.blades.paris_*, farm.blades.walker_*, farm.blades.*detection*, farm.blades.cracks_per_m,
   farm.blades.initial_*, farm.blades.calibration.mean_life_years, farm.blades.jobs.*.work_h, "farm.*.jobs.*.parts_cost",
   farm.overspeed.system.*, farm.overspeed.jobs.loss_cost_per_mw, farm.typhoons.wind.*, farm.typhoons.months,
   farm.typhoons.correlation, farm.typhoons.blade_to_tower, farm.finance.discount_rate,
   farm.finance.initial_reserve_share]
