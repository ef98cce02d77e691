source: >-
  The reference case of Dinwoodie, Endrerud, Hofmann, Martin and Sperstad 2015, Wind Engineering 39(1), second-hand from
  NREL's 2021 code-comparison slides and WOMBAT's inputs. Unconfirmed there: the energy price, the charter terms, the
  seats, and that a service stops a turbine only during the work. Assumed here: hub height, transfer time, fixed work
  times, services spread over the year, the heavy-lift vessel's own crew, and that crew boats plan a day
  at a time with one job for each team.
currency: GBP
price_per_mwh: 90
turbine:
  rated_mw: 3
  hub_height_m: 90
  preset_rotor: {diameter_m: 90, rated_mw: 3}  # assumed: that of the Vestas V90, which has this rating
  cut_in_ms: 4
  rated_ms: 17
  cut_out_ms: 25
  power_curve:
    wind_ms: [4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17]
    power_mw: [0.075, 0.187, 0.348, 0.574, 0.875, 1.257, 1.688, 2.118, 2.514, 2.817, 2.958, 2.994, 2.999, 3.0]
# No cable fails in this case, so the layout only counts the turbines.
layout: {strings: 10, turbines_per_string: 8, span_km: 0.7, feeder_km: 2}
failures:
  manual_reset: {rate_per_year: 7.5, work_h: 3, work_distribution: fixed, technicians: 2, vessel: ctv, logged: true}
  minor_repair:
    {rate_per_year: 3, work_h: 7.5, work_distribution: fixed, technicians: 2, vessel: ctv, parts_cost: 1000,
     logged: true}
  medium_repair:
    {rate_per_year: 0.275, work_h: 22, work_distribution: fixed, technicians: 3, vessel: ctv, parts_cost: 18500,
     logged: true}
  # Too rare for a log of a few years to show, so a SCADA fit leaves these two in place.
  major_repair:
    {rate_per_year: 0.04, work_h: 26, work_distribution: fixed, technicians: 4, vessel: fsv, parts_cost: 73500,
     logged: false, updated: true}
  major_replacement:
    {rate_per_year: 0.08, work_h: 52, work_distribution: fixed, technicians: 5, vessel: hlv, parts_cost: 334500,
     replacement: true, logged: false, updated: true, includes: {blades: 0.23}}  # the share that Florian and Sørensen 2015 quote
services:
  annual_service: {every_years: 1, work_h: 60, technicians: 3, vessel: ctv, parts_cost: 18500}
logistics:
  distance_km: 50
  technicians: 20
  technician_cost_per_year: 80000
  shift: {start_h: 7, end_h: 19}
  vessels:
    ctv:
      type: crew_boat
      count: 3
      speed_knots: 20
      technicians: 12
      max_wave_m: 1.5
      day_rate: 1750
      leaves: once_a_shift
      redeploys: false
    fsv:
      type: crew_boat
      teams: 1
      speed_knots: 12
      technicians: 60
      max_wave_m: 1.5
      day_rate: 9500
      on_call: {mobilisation_days: 21, charter_days: 28}
    hlv:
      type: heavy_lift
      technicians: 100
      max_wave_m: 2
      max_wind_ms: 10
      day_rate: 150000
      mobilisation_cost: 500000
      on_call: {mobilisation_days: 60, charter_days: 28}
