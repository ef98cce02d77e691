import numpy as np
import pytest

from seaworth.calendar import YEAR_H
from seaworth.config.scenario import Scenario
from seaworth.execution.experiment import FarmExperiment
from seaworth.outcomes.hourly_power import hourly_power
from seaworth.outcomes.reduction import reduce_shards
from tests.audit.test_dead_settings import MIXED
from tests.builders import climate_with_air, made_up_wakes, steady_climate
from tests.fleets import FEBRUARY_H, service, small_farm


def test_a_service_takes_its_hours_and_parts_of_hours():
    case = small_farm(services={"oil": service()}, losses={"electrical": 0.1}, warm_up_years=1)
    table = hourly_power(FarmExperiment(case, steady_climate(), None, 1, 1), 0)
    expected = np.ones(YEAR_H)
    expected[FEBRUARY_H + 8 : FEBRUARY_H + 14] = [0.5, 0, 0, 0, 0, 0.5]  # from 8:30 to 13:30
    assert table.possible_mw.to_numpy() == pytest.approx(1.8)
    assert np.allclose(table.delivered_mw, 1.8 * expected)
    assert tuple(table.loc[FEBRUARY_H + 8, ["year", "date", "wind_ms"]]) == (1, "02-01 08:00", 5)


@pytest.mark.parametrize("seed", [1, 2])
def test_the_hours_add_up_to_the_energy_of_each_year(seed, exact_shards):
    """With several types, derates, cables, wakes, every kind of loss and drawn errors."""
    losses = {"electrical": 0.03, "degradation_per_year": 0.02}
    case = Scenario(farm=MIXED | {"wakes": {}, "losses": losses, "warm_up_years": 1}, uncertainty={})
    experiment = FarmExperiment(case, climate_with_air(), None, 2, seed, made_up_wakes(case.farm))
    table, outcome = hourly_power(experiment, 1), reduce_shards([experiment.run(range(1, 2))], case.farm)
    assert list(table.groupby("year").delivered_mw.sum()) == pytest.approx(list(outcome.yearly_mwh[0]), abs=0.01)
    assert table.delivered_mw.between(0, table.possible_mw).all()
