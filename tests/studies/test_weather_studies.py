import numpy as np
import pytest
from scipy.stats import sem

from seaworth.config.site import Simulation
from seaworth.outcomes.metric import Metric
from seaworth.outcomes.outcome import Outcome
from seaworth.outcomes.precision import lives_needed
from seaworth.outcomes.quantiles import Quantiles
from seaworth.studies.transport import TransportStudy
from seaworth.studies.transport.summary import conclude
from tests.builders import only_modes, run, scenario, steady_climate, synthetic_climate, z_score


def test_the_costs_of_table_4_follow_from_its_eens():
    eens = {"ship": 571492.0, "helicopter": 550995.0}
    outcomes = {
        name: Outcome({"eens": Metric("", np.array([mwh]))}, {}, None, None, None) for name, mwh in eens.items()
    }
    conclude({"transport": outcomes}, {}, TransportStudy())
    published = {"ship": [85724, 1800, 87523], "helicopter": [82649, 9960, 92609]}
    for name, outcome in outcomes.items():
        costs = [outcome.metrics[metric].values[0] / 1000 for metric in ("eens_cost", "vehicle_cost", "transport_cost")]
        assert costs == pytest.approx(published[name], abs=1)


def test_protection_scales_b_and_k():
    mode = {
        "rate_per_year": 2,
        "work_h": 0.01,
        "remote": True,
        "wind_fragility_per_ms": 0.15,
        "failures_per_strike": 0.2186,
    }
    farm = {"failures": only_modes(gear=mode), "protection": {"wind": 0.6, "lightning": 0.8}}
    result = run(
        scenario(farm=farm, lightning={"flashes_per_km2_year": 5, "thunder_h_per_year": 100}), steady_climate(13.0)
    )
    assert z_score(result["failures.gear_wind"], 50 * 2 * np.expm1(0.6 * 0.15 * (13 * 9**0.11 - 12))) < 3
    assert z_score(result["failures.gear_lightning"], 50 * 0.8 * 5 * 0.05322) < 3


def test_a_scaled_climate_is_the_climate_with_those_means():
    scaled = run(scenario(generator={"mean_wind_ms": 9, "mean_wave_m": 1.5}), steady_climate(4.5, 3.0), lives=3)
    assert scaled["eens"] == pytest.approx(run(scenario(), steady_climate(9.0, 1.5), lives=3)["eens"])


def test_a_target_error_is_reached_with_few_lives_to_spare():
    values = np.random.default_rng(1).normal(0, 0.01, 100_000)
    lives = lives_needed(Simulation(target_se=0.0002), lambda count: sem(values[:count]))
    assert values[:lives].std(ddof=1) / np.sqrt(lives) <= 0.0002
    assert lives < 1.2 * 2500
    assert lives_needed(Simulation(target_se=1e-9, max_lives=350), lambda count: sem(values[:count])) == 350


def test_the_error_of_a_quantile_is_that_of_theory():
    assert Quantiles(np.random.default_rng(1).normal(size=100_000)).se(0.1) == pytest.approx(
        1.709 / 100_000**0.5, rel=0.2
    )


def test_shorter_spans_share_the_mean_and_spread_more():
    result = run(scenario(generator={"kind": "historical"}), synthetic_climate(), lives=600, years=25)
    assert z_score(result["energy_one_year"], result["energy"].mean()) < 3
    assert result["energy_one_year"].std() / result["energy"].std() == pytest.approx(5, rel=0.2)
    assert result["energy_ten_years"].std() / result["energy"].std() == pytest.approx(2.5**0.5, rel=0.15)
