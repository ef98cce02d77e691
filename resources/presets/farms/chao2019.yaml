source: >-
  Chao et al. 2019, IEEE Access, doi:10.1109/ACCESS.2019.2941009: turbine, component rates and repair times (Table 2),
  season factors (Table 1), fragility and access limits. Assumed here: the layout, two switches a cable,
  exponential work times and the shortest usable weather window.
turbine:
  rated_mw: 2
  hub_height_m: 90
  preset_rotor: {diameter_m: 80, rated_mw: 2}  # assumed: that of the Vestas V80, which has this rating
  cut_in_ms: 4
  rated_ms: 12
  cut_out_ms: 25
layout: {strings: 5, turbines_per_string: 10, span_km: 0.7, feeder_km: 3}
failures:
  # Blades' share of failures is the 23 % that Florian and Sørensen 2015 quote.
  turbine:
    {rate_per_year: 1.5, work_h: 490, wind_fragility_per_ms: 0.15, failures_per_strike: 0.2186, logged: true,
     includes: {blades: 0.23}}
  # Too rare for a log of a few years to show, so a SCADA fit leaves these four in place.
  mv_breaker: {rate_per_year: 0.025, work_h: 72, logged: false, updated: true}
  lv_contactor: {rate_per_year: 0.0667, work_h: 240, logged: false, updated: true}
  transformer: {rate_per_year: 0.0131, work_h: 240, logged: false, updated: true}
  tower_cable: {rate_per_km_year: 0.015, length_km: 0.07, work_h: 240, logged: false, updated: true}
  mv_switch: {at: cable, count: 2, rate_per_year: 0.025, work_h: 240}
  mv_cable: {at: cable, rate_per_km_year: 0.015, work_h: 1440}
repair:
  max_wind_ms: 15
  max_wave_m: 2
  travel_h: 1
  slow_above_ms: 8
  slowdown_per_ms: 0.4
  season_factors: {spring: 1.0, summer: 1.35, autumn: 1.0, winter: 1.5}
# The paper's indices are long-run averages, which a farm that starts with nothing broken would flatter.
warm_up_years: 1
