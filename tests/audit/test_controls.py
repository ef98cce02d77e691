"""Control variates on random farms. One whose mean is not zero would bias every figure, unseen."""

import numpy as np
import pytest

from seaworth.config.scenario import Scenario
from seaworth.execution.digest import field_of
from seaworth.execution.experiment import FarmExperiment
from seaworth.outcomes.monthly_ledger import monthly_ledger
from seaworth.outcomes.reduction import reduce_shards
from seaworth.outcomes.summary import summarise
from tests.audit.random_farms import random_case
from tests.audit.random_states import running_case
from tests.builders import climate_with_air, made_up_wakes

LIVES, YEARS = 400, 2
WHOLES = ("opex", "failures", "lost_energy")


@pytest.fixture(scope="module", params=range(22))
def run(request):
    case, fit, _ = (random_case if request.param < 16 else running_case)(request.param)
    case = Scenario(**case) if request.param < 16 else case
    shard = FarmExperiment(case, climate_with_air(), fit, YEARS, request.param, made_up_wakes(case.farm))
    shard = shard.run(range(LIVES))
    return case, shard, *(reduce_shards([shard], case.farm, controlled) for controlled in (True, False))


def test_each_control_has_a_mean_of_zero(run):
    fields = (field_of(run[1], name) for name in ("control_names", "control_events", "controls"))
    names, events, controls = fields
    for name, count, values in zip(names, events, controls.T, strict=True):
        if count * LIVES >= 20:
            assert abs(values.mean()) <= 4.5 * values.std() / LIVES**0.5 + 1e-9, name


def test_weighted_means_agree_with_plain_ones_and_their_parts_add_up(run):
    case, _, weighted, plain = run
    rows, plain_rows = (summarise({"": {"": one}}).set_index("metric") for one in (weighted, plain))
    assert weighted.weighting.controls
    for name in "energy", "time_availability":
        assert abs(rows["mean"][name] - plain_rows["mean"][name]) <= 4.5 * plain_rows["se"][name] + 1e-9
        assert rows["q10"][name] == plain_rows["q10"][name]
    for whole in (name for name in WHOLES if name in rows.index):
        parts = rows["mean"][rows.index.str.startswith(f"{whole}.")]
        assert parts.sum() == pytest.approx(rows["mean"][whole], rel=1e-9)
    ledger = monthly_ledger({"": {"": case}}, {"": {"": weighted}})
    for metric, column in {"energy": "energy_mwh", "failures": "failures", "opex": "opex"}.items():
        if metric in rows.index:
            assert ledger[column].sum() / YEARS == pytest.approx(rows["mean"][metric], rel=1e-7, abs=0.01)
    assert np.isfinite(rows[["mean", "se"]].to_numpy()).all()
