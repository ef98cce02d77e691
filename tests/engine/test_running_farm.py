"""Lives that start from a farm's state, against closed forms."""

from datetime import date

import numpy as np
import pytest

from seaworth.calendar import MONTH_H
from seaworth.config.experience import Experience
from seaworth.engine.lives import simulate
from seaworth.engine.model import build_model
from seaworth.engine.results import Totals
from seaworth.engine.trace_table import trace_table
from tests.builders import NO_WEATHER_EFFECTS, only_modes, scenario, synthetic_climate, with_experience, z_score

DAY, SINCE = date(2021, 3, 1), date(2011, 3, 1)
INSTANT = {"work_h": 0.01, "work_distribution": "fixed"}
MONTH_HOURS = np.roll(MONTH_H, -2)


def model_of(modes, start=None, update=None, turbines=4, years=1, **farm):
    layout = {"strings": 1, "turbines_per_string": turbines}
    case = scenario(
        farm={"failures": only_modes(**modes), "layout": layout, "weather_effects": NO_WEATHER_EFFECTS} | farm
    )
    start = {"day": DAY, "known_on": DAY, "in_service": SINCE} | (start or {})
    case = with_experience(case, Experience(start=start, update=update))
    return build_model(case, synthetic_climate(), None, years)


def first_year(model, lives=1):
    """By [life, month]."""
    simulated = simulate(model, 1, range(lives), controlled=False)
    return Totals(simulated.columns, simulated.first_year)


TURBINES = model_of({}).network.turbines


def test_the_months_run_from_as_of():
    months = first_year(model_of({"trip": {"rate_per_year": 50, **INSTANT}}), 300)
    assert months["hours"][0].tolist() == MONTH_HOURS.tolist()
    for month in 0, 11:
        assert z_score(months.total("failures")[:, month], 4 * 50 * MONTH_HOURS[month] / 8760) < 4


def test_a_day_within_a_month_counts_from_the_next_first():
    months = first_year(model_of({}, {"day": date(2021, 12, 17), "known_on": date(2021, 12, 17)}))
    assert months["hours"][0].tolist() == MONTH_H.tolist()


@pytest.mark.parametrize(
    ("start", "ages"),
    [
        ({}, [10, 10, 10, 10]),
        ({"replaced": {TURBINES[0]: {"gear": date(2019, 3, 1)}}}, [2, 10, 10, 10]),
        ({"turbines_in_service": dict.fromkeys(TURBINES[:3], date(2018, 3, 1))}, [3, 3, 3, 10]),
    ],
)
def test_a_wearing_part_goes_on_from_its_age(start, ages):
    weibull = {"weibull": {"shape": 3, "scale_years": 4}, "subassembly": "drive", **INSTANT}
    renews = {"rate_per_year": 1e-9, "subassembly": "drive", "replacement": True, **INSTANT}
    failures = first_year(model_of({"wear": weibull, "gear": renews}, start), 600).total("failures").sum(axis=1)
    assert z_score(failures, sum(((age + 1) / 4) ** 3 - (age / 4) ** 3 for age in ages)) < 4


@pytest.mark.parametrize(
    ("mode", "fault", "down_h"),
    [
        ({}, {}, 100),
        ({"lead_time_h": 1000}, {}, 1000 - 240 + 100),
        ({"lead_time_h": 100}, {}, 100),
        ({}, {"not_before": date(2021, 3, 21)}, 480 + 100),
    ],
)
def test_an_open_fault_waits_for_what_is_left_and_is_no_new_failure(mode, fault, down_h):
    gear = {"rate_per_year": 1e-9, "work_h": 100, "work_distribution": "fixed"} | mode
    known = {"asset": TURBINES[1], "since": date(2021, 2, 19), "chances": {"gear": 1}} | fault
    months = first_year(model_of({"gear": gear}, {"faults": [known]}))
    assert months.total("down_h").sum() == pytest.approx(down_h)
    assert (months.total("failures").sum(), months["jobs:gear"].sum(), months["ordered:gear"].sum()) == (0, 1, 0)


def test_a_fault_of_unknown_kind_is_each_kind_by_its_chance():
    modes = {name: {"rate_per_year": 1e-9, **INSTANT} for name in ("small", "large")}
    known = {"asset": TURBINES[0], "since": DAY, "chances": {"small": 0.8, "large": 0.2}}
    months = first_year(model_of(modes, {"faults": [known]}), 500)
    assert (months.total("jobs").sum(axis=1) == 1).all()
    assert z_score(months["jobs:large"].sum(axis=1), 0.2) < 4


def test_a_farm_whose_state_is_not_known_starts_in_the_steady_state():
    modes = {"gear": {"rate_per_year": 6, "work_h": 730}}
    down = first_year(model_of(modes, {"known_on": None}), 500).total("down_h")[:, 0] / (4 * 744)
    assert z_score(down, 0.5 / 1.5) < 4
    assert first_year(model_of(modes), 500).total("down_h")[:, 0].mean() / (4 * 744) < 0.2


def test_a_log_would_show_only_the_failures_of_running_turbines():
    modes = {name: {"rate_per_year": 6, "work_h": 730} for name in ("gear", "pitch")}
    months = first_year(model_of(modes, {"known_on": None}), 300)
    running_years = 4 - months.total("down_h").sum(axis=1) / 8760
    assert z_score((months.total("failures") - months["hidden_failures"]).sum(axis=1) - 12 * running_years, 0) < 4
    assert months["hidden_failures"].mean() > 0.2 * months.total("failures").mean()


def due_days(service, serviced=None, years=2, day=DAY):
    start = {"serviced": {TURBINES[0]: {"oil": serviced}} if serviced else {}, "day": day, "known_on": day}
    trace = trace_table(model_of({}, start, turbines=1, years=years, services={"oil": INSTANT | service}), 1, 0)
    return [(row.year, row.date[:5]) for row in trace.query("event == 'job_opened'").itertuples()]


@pytest.mark.parametrize(
    ("service", "serviced", "due"),
    [
        ({}, date(2020, 10, 5), [(1, "10-05"), (2, "10-05")]),
        ({}, date(2019, 10, 5), [(1, "03-01"), (2, "03-01")]),  # overdue
        ({"months": [5, 6]}, date(2020, 6, 20), [(1, "05-01"), (2, "05-01")]),
        ({"months": [2, 3, 4]}, date(2021, 2, 10), [(1, "02-01"), (2, "02-01")]),
        ({"months": [2, 3, 4]}, date(2020, 4, 10), [(1, "03-01"), (1, "02-01"), (2, "02-01")]),
        ({"months": [5], "every_years": 2}, date(2020, 5, 20), [(2, "05-01")]),
        ({"on_date": "07-10", "first_year": 12, "every_years": 30}, None, [(2, "07-10")]),
        ({"on_date": "07-10", "first_year": 5, "every_years": 30}, None, []),
    ],
)
def test_a_service_falls_due_from_its_last(service, serviced, due):
    assert due_days(service, serviced) == due


def test_services_that_nothing_dates_keep_their_pace():
    model = model_of({}, turbines=12, services={"oil": INSTANT})
    assert first_year(model)["jobs:oil"][0].tolist() == [1] * 12


@pytest.mark.parametrize(
    ("stock", "first_unit_h"),
    [({"units": 1}, 0), ({"units": 0, "due": [date(2021, 3, 31)]}, 720), ({"units": 0}, 2000)],
)
def test_the_first_spare_comes_when_the_stock_says(stock, first_unit_h):
    gear = {"rate_per_year": 1000, "spare": "box", **INSTANT}
    model = model_of(
        {"gear": gear}, {"stock": {"box": stock}}, turbines=1, spares={"box": {"stock": 1, "lead_time_h": 2000}}
    )
    trace = trace_table(model, 1, 0)
    opened_h, done_h = (trace.query("event == @event")["time_h"].iloc[0] for event in ("job_opened", "job_done"))
    assert done_h == pytest.approx(max(opened_h, first_unit_h) + 0.01)


def test_updated_rates_vary_as_their_draws_seasons_and_bursts_say():
    seasons = [2.0] * 3 + [1.0] * 3 + [0.5] * 6
    update = {"modes": ["trip"], "rates": [[0.5], [1.5]], "work_times": [[3], [3]], "timed": ["trip"]}
    update |= {"month_variances": [0.25, 0.25], "month_factors": [seasons] * 2}
    months = first_year(model_of({"trip": {"rate_per_year": 30, **INSTANT}}, update=update), 3000)
    march, mean = months.total("failures")[:, 0], 2 * 4 * 30 * 744 / 8760
    assert z_score(march, mean) < 4
    assert z_score(months.total("failures")[:, 4], mean / 4) < 4
    assert march.var() == pytest.approx(mean + mean**2 * (1.25 * 1.25 - 1), rel=0.15)
    assert months.total("down_h").sum() / months.total("failures").sum() == pytest.approx(0.03, rel=1e-3)


def test_blades_of_a_running_farm_fail_as_those_of_a_new_one_do_at_that_age():
    blades = {"inspection_years": 2, "calibration": {"mean_life_years": 8}, "repair_limit": 0.3}
    entered, day = date(2015, 1, 1), date(2021, 1, 1)
    running = model_of(
        {}, {"in_service": entered, "day": day, "known_on": day}, years=2, blades=blades, warm_up_years=0
    )
    new = scenario(farm={"failures": only_modes(), "blades": blades, "warm_up_years": 0})
    new = new.model_copy(update={"farm": running.farm.with_experience(Experience())})
    lives = [
        simulate(model, 1, range(500), False) for model in (running, build_model(new, synthetic_climate(), None, 8))
    ]
    for column in "ordered:blade_replacement", "ordered:blade_repair":
        old, aged = (Totals(one.columns, one.by_year[:, -2:].sum(axis=1))[column] for one in lives)
        assert aged.mean() > 0.1
        assert z_score(old - aged, 0) < 4, column
