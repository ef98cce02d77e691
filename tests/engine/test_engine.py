import numba
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seaworth.calendar import YEAR_H
from seaworth.engine.compiled import events
from seaworth.engine.compiled.sums import next_growth_h, time_to_gain
from seaworth.engine.lives import simulate
from seaworth.engine.model import build_model
from seaworth.engine.results import Totals
from seaworth.failures.hazards import lightning_failures_per_flash_km2
from tests.builders import NO_WEATHER_EFFECTS, only_modes, run, scenario, steady_climate, synthetic_climate, z_score

LIGHTNING = {"flashes_per_km2_year": 5, "thunder_h_per_year": 100}


def exact_case_1():
    """Turbine availability, capacity availability and GRA of chao2019, by convolution over its five strings."""

    def up(rate_per_year, repair_h):
        return 1 / (1 + rate_per_year * repair_h / YEAR_H)

    unit = up(1.5, 490) * up(0.025, 72) * up(0.0667, 240) * up(0.0131, 240) * up(0.015 * 0.07, 240)
    string = np.ones(1)
    for length_km in [0.7] * 9 + [3]:
        cable = up(0.015 * length_km, 1440) * up(0.025, 240) ** 2
        string = cable * np.convolve(string, [1 - unit, unit])
        string[0] += 1 - cable
    farm = np.polynomial.polynomial.polypow(string, 5)
    return unit, farm @ np.arange(51) / 50, farm[41:].sum()


def test_case_1_meets_the_exact_values():
    exact = exact_case_1()
    assert exact == pytest.approx((0.92036, 0.89977, 0.90045), abs=5e-6)
    result = run(scenario(farm={"weather_effects": NO_WEATHER_EFFECTS}), lives=2000, years=25)
    for metric, value in zip(("turbine_availability", "time_availability", "gra"), exact, strict=True):
        assert z_score(result[metric], value) < 3, metric
    assert z_score(result["energy_availability"], exact[1]) < 3


@pytest.mark.parametrize("work", [{"work_distribution": "fixed"}, {"work_distribution": "lognormal", "work_cv": 1.5}])
def test_availability_depends_on_the_mean_work_time_alone(work):
    modes = only_modes(gear={"rate_per_year": 4, "work_h": 300, "remote": True, **work})
    assert z_score(run(scenario(farm={"failures": modes}))["time_availability"], 1 / (1 + 4 * 300 / YEAR_H)) < 3


def test_steady_wind_gives_equations_5_and_12():
    seasons = dict.fromkeys(("spring", "summer", "autumn", "winter"), 1.25)
    modes = only_modes(gear={"rate_per_year": 2, "work_h": 100, "wind_fragility_per_ms": 0.15})
    case = scenario(farm={"failures": modes, "repair": {"season_factors": seasons, "travel_h": 20}})
    rate_per_h = 2 / YEAR_H * np.exp(0.15 * (13 * 9**0.11 - 12))
    repair_h = 20 + 100 * 1.25 * (1 + 0.4 * (13 - 8))
    result = run(case, steady_climate(wind_ms=13.0))
    assert z_score(result["time_availability"], 1 / (1 + rate_per_h * repair_h)) < 3
    assert result["potential_energy"] == pytest.approx(50 * 2 * YEAR_H)
    assert result["eens"] == pytest.approx(result["lost_energy"])


def test_lightning_failures_follow_equation_9():
    assert lightning_failures_per_flash_km2(90, 0.2186) == pytest.approx(0.05322, abs=5e-6)
    modes = only_modes(gear={"rate_per_year": 0, "work_h": 0.001, "failures_per_strike": 0.2186, "remote": True})
    result = run(scenario(farm={"failures": modes}, lightning=LIGHTNING))
    assert z_score(result["failures.gear_lightning"], 50 * 5 * 0.05322) < 3


def test_a_farm_that_never_fails_loses_nothing():
    result = run(scenario(farm={"failures": only_modes()}), lives=2, years=1)
    assert result["time_availability"].tolist() == result["gra"].tolist() == [1, 1]


def test_scenarios_share_weather_and_failures():
    base, slower = run(scenario()), run(scenario(farm={"failures": {"turbine": {"work_h": 510}}}))
    assert np.array_equal(base["potential_energy"], slower["potential_energy"])
    assert np.array_equal(base["failures.mv_cable"], slower["failures.mv_cable"])
    assert (slower["lost_energy"] - base["lost_energy"]).std() < 0.15 * base["lost_energy"].std()


modes = st.fixed_dictionaries(
    {
        "at": st.sampled_from(["turbine", "cable", "substation"]),
        "count": st.integers(1, 2),
        "rate_per_year": st.floats(0, 20),
        "work_h": st.floats(0.1, 3000),
        "work_distribution": st.sampled_from(["fixed", "exponential"]),
        "remote": st.booleans(),
        "wind_fragility_per_ms": st.sampled_from([0, 0.2]),
    }
)


@settings(max_examples=40)
@given(
    st.lists(modes, max_size=4),
    st.integers(1, 4),
    st.sampled_from([None, 1.0]),
    st.sampled_from(["accumulate", "unbroken_window"]),
    st.sampled_from(["spliced", "markov", "historical"]),
)
def test_every_ledger_adds_up_and_no_life_depends_on_the_one_before(modes, strings, ring_km, rule, kind):
    farm = {
        "failures": only_modes(**{f"mode{number}": mode for number, mode in enumerate(modes)}),
        "layout": {"strings": strings, "turbines_per_string": 3, "ring_km": ring_km},
        "repair": {"rule": rule},
    }
    model = build_model(
        scenario(farm=farm, generator={"kind": kind}, lightning=LIGHTNING), synthetic_climate(), None, 2
    )
    lives = simulate(model, 1, range(3))
    years = Totals(lives.columns, lives.by_year)
    assert (lives.by_year >= 0).all()
    assert (years["own_down_h"] <= years.total("down_h") + 1e-6).all()
    assert (years.total("down_h") <= 3 * strings * YEAR_H + 1e-6).all()
    assert (years.total("lost_mwh") <= years["gross_mwh"] + 1e-6).all()
    assert lives.by_month.sum(axis=1) == pytest.approx(lives.by_year.sum(axis=1))
    for column, name in enumerate(("down_h", "lost_mwh")):
        assert lives.by_turbine[:, :, column].sum(axis=1) == pytest.approx(years.total(name).sum(axis=1))
    assert np.array_equal(simulate(model, 1, range(2, 3)).by_year[0], lives.by_year[2])


@numba.njit
def through_the_queue(times, clocks, queue):
    taken = []
    for step, time_h in enumerate(times):
        if time_h >= 0:
            events.schedule(queue, time_h, events.ARRIVAL, clocks[step])
            continue
        events.finish(queue)
        if events.next_time_h(queue) < np.inf:
            taken.append((events.next_time_h(queue), events.take_next(queue)[1]))
    return taken


@given(st.lists(st.tuples(st.integers(-10, 20), st.integers(0, 10)), max_size=80))
def test_the_event_queue_agrees_with_a_search_of_all_slots(steps):
    steps, due_h, expected = [*steps, *[(-1, 0)] * 12], {}, []
    for time_h, clock in steps:
        if time_h >= 0:
            due_h[clock] = time_h
        elif due_h:
            expected.append(min((time_h, clock) for clock, time_h in due_h.items()))
            del due_h[expected[-1][1]]
    times, clocks = np.array(steps).T
    assert through_the_queue(times.astype(float), clocks.copy(), events.no_events(2, 1, 1, 11)) == expected


@numba.njit
def searches(running, from_h, gain):
    return next_growth_h(running, from_h), time_to_gain(running, from_h, gain)


@given(st.lists(st.sampled_from([0, 0, 1, 2]), min_size=1, max_size=150), st.floats(0, 0.99), st.integers(1, 100))
def test_searches_agree_with_small_steps(pace, place, gain):
    first = int(place * 4 * len(pace))
    quarters = np.repeat(pace, 4)[first:]
    done = np.cumsum(np.repeat(quarters, 2)) / 8
    start_h, end_h = searches(np.cumsum([0.0, *pace]), first / 4, float(gain))
    assert start_h == ((first + quarters.nonzero()[0][0]) / 4 if quarters.any() else np.inf)
    assert end_h == (first / 4 + (np.argmax(done >= gain) + 1) / 8 if done[-1] >= gain else np.inf)
