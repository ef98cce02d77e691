import numpy as np
import pytest

from seaworth.execution.experiment import FarmExperiment
from seaworth.outcomes.parameter_effect import parameter_sds
from seaworth.outcomes.reduction import reduce_shards
from tests.builders import NO_WEATHER_EFFECTS, only_modes, scenario, steady_climate


def model(factor):
    return {"shape": 1.0, "scale_months": 1 / factor, "offset_months": 0.0, "month_factors": [1] * 12, "first_month": 1}


def test_parameter_uncertainty_is_the_closed_form_even_for_one_late_year():
    """Rates 2 % up or down. A turbine is up for 730 h and down for 20, so that moves its availability by a(1-a) 2 %."""
    fit = {
        "model": model(1),
        "observed_months": 24,
        "classes": [{"name": "trip", "share": 1.0, "mean_h": 20.0, "cv": 1.0, "remote": True}],
        "draws": [{"model": model(factor), "shares": [1.0], "mean_h": [20.0]} for factor in (0.98, 1.02)],
    }
    farm = {"failures": only_modes(), "weather_effects": NO_WEATHER_EFFECTS, "layout": {"strings": 1}}
    experiments = [
        FarmExperiment(scenario(farm=farm, fitted_rates={"parameters": kind}), steady_climate(9.0), fit, 20, 1)
        for kind in ("drawn", "fixed")
    ]
    drawn, fixed = (reduce_shards([one.run(range(1000))], one.scenario.farm) for one in experiments)
    sds, share = parameter_sds(experiments[0], drawn, fixed), 0.02 * 20 / 750
    for name in ("time_availability", "energy", "energy_one_year"):
        assert sds[name] == pytest.approx(share * fixed.metrics[name].values.mean(), rel=0.2)
    change = drawn.metrics["energy_one_year"].values - fixed.metrics["energy_one_year"].values
    assert np.std(change) > 2 * sds["energy_one_year"]
