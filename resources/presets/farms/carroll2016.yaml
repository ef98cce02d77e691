source: >-
  Rates and mean work times of turbine repairs and replacements were measured on about 350 young geared offshore turbines
  of 2-4 MW: Carroll, McDonald and McMillan 2016, Wind Energy 19(6), doi:10.1002/we.1887, Table 2, second-hand. Remote
  resets, the service, substation faults, the work and parts of an array cable repair, the shift, the pool, and the
  limits and prices of crew boats and jack-ups are those of IEA Wind Task 26's case of 2016, second-hand from WOMBAT's
  inputs. Assumed here: the turbine and layout, 30 km of export cable unless the layout gives a length, 30 km to port,
  cable fault rates, the export repair, the cable ship, the number of vessels, a jack-up within 30 days, team sizes, the
  service season, exponential work times, that every failure stops its turbine, and the prices of turbine parts and energy.
  Every replacement hires a jack-up at its day rate for all of its work, which makes most of the cost: use your own terms.
currency: EUR
price_per_mwh: 100
# Stand-ins for the user's own. With no curve and no rotor, the turbine can lend neither to another.
turbine: {rated_mw: 3, hub_height_m: 80, cut_in_ms: 4, rated_ms: 13, cut_out_ms: 25}
layout: {strings: 10, turbines_per_string: 8, span_km: 0.7, feeder_km: 2, export_km: 30}
failures:
  # Task 26 also has manual resets, but with them as many visits as Carroll et al. count, so they are not added.
  remote_reset: {rate_per_year: 7, work_h: 2, work_distribution: fixed, remote: true, logged: true}
  minor_repair: {rate_per_year: 6.81, work_h: 6.67, technicians: 2, vessel: ctv, parts_cost: 500, logged: true}
  major_repair: {rate_per_year: 1.17, work_h: 17.64, technicians: 3, vessel: ctv, parts_cost: 5000, logged: true}
  # Too rare for a log of a few years to show, so a SCADA fit leaves it in place.
  major_replacement:
    {rate_per_year: 0.29, work_h: 116.19, technicians: 9, vessel: jack_up, parts_cost: 160000, replacement: true,
     logged: false, updated: true}
  # Task 26's rates are for one transformer, which here carries the whole farm. It is off only during the work.
  substation_minor:
    {at: substation, rate_per_year: 0.45, work_h: 8, technicians: 3, vessel: ctv, output_lost: 0, parts_cost: 5000}
  substation_major:
    {at: substation, rate_per_year: 0.05, work_h: 48, technicians: 4, vessel: ctv, output_lost: 0, parts_cost: 250000}
  array_cable: {at: cable, rate_per_km_year: 0.003, work_h: 32, vessel: cable_ship, parts_cost: 350000}
  export_cable:
    {at: export_cable, rate_per_km_year: 0.003, work_h: 240, vessel: cable_ship, parts_cost: 2000000, priority: 2}
services:
  annual_service: {every_years: 1, months: [4, 5, 6, 7, 8, 9], work_h: 50, technicians: 3, vessel: ctv, parts_cost: 4385}
logistics:
  distance_km: 30
  technicians_per_turbine: 0.3
  min_technicians: 6
  technician_cost_per_year: 100000
  shift: {start_h: 7, end_h: 18}
  vessels:
    ctv: {type: crew_boat, per_turbines: 30, speed_knots: 22, max_wave_m: 2, max_wind_ms: 16, day_rate: 3500}
    # Task 26 waits 60 days, for under half as many lifts. A fleet that needs this many would hold a standing agreement.
    jack_up:
      type: heavy_lift
      per_turbines: 50
      max_wave_m: 2
      max_wind_ms: 10
      day_rate: 140000
      mobilisation_cost: 500000
      on_call: {mobilisation_days: 30, charter_days: 20}
    cable_ship:
      type: cable_vessel
      max_wave_m: 1.5
      day_rate: 100000
      mobilisation_cost: 500000
      on_call: {mobilisation_days: 30, charter_days: 10}
# A farm that starts with nothing broken would flatter its first year.
warm_up_years: 1
