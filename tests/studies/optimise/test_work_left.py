import numpy as np
import pytest

from seaworth.execution.experiment import FarmExperiment
from seaworth.outcomes.metric import Metric
from seaworth.outcomes.reduction import reduce_shards
from seaworth.studies.optimise.work_left import may_be_overloaded, undone
from tests.builders import scenario, synthetic_climate


@pytest.mark.parametrize(
    ("growth", "is_doubtful", "is_out"), [(0.7, False, False), (1, True, False), (1.2, True, True)]
)
def test_a_design_is_put_out_only_by_a_growth_that_its_lives_show(growth, is_doubtful, is_out):
    """The bound for 40 turbines is 0.8 jobs a year, and the standard error here is 0.1."""
    case = scenario("dinwoodie2015", farm={"layout": {"strings": 5}})
    shard = FarmExperiment(case, synthetic_climate(2), None, 2, 1, controlled=False).run(range(2))
    outcome = reduce_shards([shard], case.farm)
    outcome.metrics["backlog_growth"] = Metric("jobs/year", growth + np.array([-0.1, 0.1]))
    assert (may_be_overloaded(outcome), undone(outcome) > 0) == (is_doubtful, is_out)
