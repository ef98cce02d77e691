import weakref

import numpy as np
import pytest

from seaworth import InputError
from seaworth.engine.lives import simulate
from seaworth.engine.model import build_model
from seaworth.execution.digest import Digest
from seaworth.outcomes.branches import branch_of
from seaworth.outcomes.metric import Metric
from seaworth.outcomes.outcome import Outcome
from seaworth.outcomes.summary import describe, summarise
from seaworth.outcomes.weighting import Weighting
from seaworth.project.steps.review import review_scenario
from tests.builders import run, scenario, steady_climate, synthetic_climate


def test_a_difference_has_its_paired_error():
    values = np.arange(11.0)
    outcomes = {
        name: Outcome({"gra": Metric("fraction", v)}, {}, None, None, Weighting.plain(11))
        for name, v in (("a", values), ("b", values + 2))
    }
    rows = summarise({"study": outcomes}).set_index(["scenario", "metric"])[["mean", "se", "q10", "q50", "q90"]]
    assert rows.loc["a", "gra"].tolist() == pytest.approx([5, 1, 1, 5, 9])
    assert rows.loc["b", "gra_change"].tolist() == [2, 0, 2, 2, 2]


def test_the_standard_error_is_the_scatter_between_seeds():
    runs = [describe(run(scenario(), lives=20, years=2, seed=seed)["lost_energy"]) for seed in range(60)]
    assert np.std([r["mean"] for r in runs], ddof=1) == pytest.approx(np.mean([r["se"] for r in runs]), rel=0.25)


def test_a_reduced_shard_is_let_go():
    case, ledgers = scenario("dinwoodie2015"), []
    model = build_model(case, synthetic_climate(), None, 2)

    def shards():
        for first in range(0, 8, 2):
            assert all(ledger() is None for ledger in ledgers[:-1])  # the last one is still being replaced
            arrays = Digest.of(simulate(model, 1, range(first, first + 2))).packed()
            ledgers.append(weakref.ref(arrays["by_year"]))
            yield arrays

    assert branch_of(shards(), np.full(8, 1 / 8), farm=case.farm, expected_revenue=0).lives == 8


def test_a_site_that_can_never_be_reached_is_refused():
    with pytest.raises(InputError, match="no recorded hour has wind up to 15 m/s and waves up to 2 m"):
        review_scenario(scenario(), steady_climate(wave_m=3.0), None, 5, "site")


def test_a_job_longer_than_any_window_is_warned_of_by_name():
    case = scenario(farm={"repair": {"rule": "unbroken_window"}})
    assert "mv_cable" in review_scenario(case, synthetic_climate(), None, 5, "site")["warnings"][0]
    assert not review_scenario(scenario(), synthetic_climate(), None, 5, "site")["warnings"]
