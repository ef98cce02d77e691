source: >-
  NREL's fixed-bottom case of 50 turbines of 12 MW for the Cost of Wind Energy Review 2025, in USD of 2024, second-hand from
  the default inputs of WOMBAT 0.13.5, which credit COREWIND 2020 and 2021 for failures and parts, and BVG Associates 2025
  for fixed costs. From there: the power curve, rates, work times and parts, services, fixed costs, port fees, distances,
  shifts, and the vessels' limits, terms and prices. Components are pooled here by kind of job, with means weighted by rate.
  As there, a repair of a turbine stops it only during the work. Assumed here: that a part due for replacement, or a cable
  fault, stops output at once; exponential work times; the hub height and layout; team sizes; the seasons of services;
  that half of the 30 technicians are on duty each day; that the fleet grows with the farm; and the price of energy.
  It is a reference scenario, not a measured fleet: use your own terms.
currency: USD
price_per_mwh: 100
turbine:
  rated_mw: 12
  hub_height_m: 137
  cut_in_ms: 3
  rated_ms: 11
  cut_out_ms: 25
  power_curve:
    wind_ms: [3, 4, 5, 6, 7, 8, 9, 10, 11]
    power_mw: [0.056, 0.474, 1.139, 2.116, 3.459, 5.164, 7.353, 10.088, 12]
layout: {strings: 10, turbines_per_string: 5, span_km: 1.5, feeder_km: 4, export_km: 116}
failures:
  minor_repair: {rate_per_year: 3.12, work_h: 14.5, vessel: ctv, output_lost: 0, parts_cost: 1560, logged: true}
  major_repair: {rate_per_year: 0.606, work_h: 32.8, technicians: 3, vessel: ctv, output_lost: 0, parts_cost: 7310, logged: true}
  major_replacement: {rate_per_year: 0.099, work_h: 179, technicians: 5, vessel: jack_up, parts_cost: 99700, logged: false, updated: true}
  substation_repair: {at: substation, rate_per_year: 0.21, work_h: 14.3, vessel: ctv, output_lost: 0, parts_cost: 9130}
  # For each cable, whatever its length.
  array_cable: {at: cable, rate_per_year: 0.041, work_h: 287, vessel: cable_ship, parts_cost: 143000}
  export_cable: {at: export_cable, rate_per_year: 0.02, work_h: 60, vessel: cable_ship, parts_cost: 41100}
services:
  annual_service: {months: [4, 5, 6, 7, 8, 9], work_h: 48, technicians: 3, vessel: ctv, parts_cost: 2300}
  substation_service: {at: substation, months: [6, 7, 8], work_h: 24, vessel: ctv, parts_cost: 685}
  subsea_inspection: {every_years: 2, months: [5, 6, 7, 8, 9], work_h: 6, vessel: dive_ship, parts_cost: 548}
  export_inspection: {at: export_cable, every_years: 2, months: [5, 6, 7, 8, 9], work_h: 12, vessel: dive_ship, parts_cost: 685, output_lost_working: 0}
stops: {fail_while_open: true} # a pooled mode stands for many parts
logistics:
  distance_km: 30
  technicians_per_turbine: 0.3
  min_technicians: 6
  technician_cost_per_year: 205000 # two people at 102,500 keep one place filled
  port_fee_per_year: 300000
  vessels:
    ctv: {type: crew_boat, per_turbines: 17, speed_knots: 20, max_wave_m: 2, day_rate: 3200}
    jack_up:
      {type: heavy_lift, per_turbines: 50, max_wave_m: 2, max_wind_ms: 10, day_rate: 400000,
       on_call: {mobilisation_days: 10, charter_days: 20}}
    cable_ship:
      {type: cable_vessel, per_turbines: 50, max_wave_m: 2, day_rate: 241000, on_call: {mobilisation_days: 14, charter_days: 10}}
    dive_ship:
      {type: service_vessel, per_turbines: 50, own_crew: true, teams: 1, max_wave_m: 2, day_rate: 30700,
       on_call: {mobilisation_days: 15, charter_days: 4}}
fixed_costs:
  management: {per_mw_year: 23500}
  control_centre: {per_mw_year: 1700}
  insurance: {per_mw_year: 14300}
  leases: {per_mw_year: 2720}
warm_up_years: 1
