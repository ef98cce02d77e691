source: >-
  Liu et al. 2022, Applied Energy, doi:10.1016/j.apenergy.2022.119429: ten turbines at reliability level 1 and high
  preparedness (Tables 3 and 5-10). The paper gives no CAPEX. Levels 2 and 3 are a failure_rate_factor of 1.8 and 2.7;
  low preparedness is a work_time_factor and a lead_time_factor of 2.
currency: USD
price_per_mwh: 110
turbine:
  extends: nrel_5mw
  monthly_mwh:
    [1584.464, 776.264, 1543.08, 901.04, 696.128, 659.28, 913.88, 609.92, 1019.296, 1286.4, 1035.824, 1035.824]
# No cable fails in this case, so the layout only counts the turbines.
layout: {strings: 2, turbines_per_string: 5, span_km: 0.9, feeder_km: 2}
weather_effects: {repair_delay: false}
# Six technicians share each repair for 12 h a day (eq. 26), so it lasts a third of Table 8's hours. They and their
# transport cost (6 x 2,027 + 1,399) / 24 an hour.
failures:
  gearbox:
    <<: &job {work_distribution: lognormal, work_cv: 0.2, lead_time_h: 168, lead_time_cv: 0.2, cost_per_work_h: 565.04}
    rate_per_year: 0.154
    work_h: 77
    parts_cost: 725360
    logged: false
    updated: true
  hub: {<<: *job, rate_per_year: 0.001, work_h: 99.33, parts_cost: 299600, logged: false, updated: true}
  generator: {<<: *job, rate_per_year: 0.095, work_h: 27, parts_cost: 189220, logged: false, updated: true}
  circuit_breaker: {<<: *job, rate_per_year: 0.002, work_h: 50, parts_cost: 44152, logged: false, updated: true}
  pitch:
    {<<: *job, rate_per_year: 0.001, work_h: 8.333, parts_cost: 44152, logged: false,
     cascades: {blade_break: 0.1, tower_collapse: 0.05}}
  yaw:
    {<<: *job, rate_per_year: 0.001, work_h: 16.33, parts_cost: 40998, logged: false,
     cascades: {blade_break: 0.1, tower_collapse: 0.05}}
  controller: {<<: *job, rate_per_year: 0.001, work_h: 4, parts_cost: 40998, logged: false, updated: true}
  transformer: {<<: *job, rate_per_year: 0.001, work_h: 0.3333, parts_cost: 497740, logged: false, updated: true}
typhoons:
  jobs:
    blade: {<<: *job, work_h: 96}
finance: {discount_rate: 0.05, lcoe_form: liu2022, initial_reserve_share: 0.05, reserve_share: 0.14}
