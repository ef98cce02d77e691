import math

import numpy as np
import pandas as pd
import pytest

from seaworth.cli.verify import _is_reproduced
from seaworth.cli.verify_studies import _differing, from_every_study
from seaworth.execution.experiment import FarmExperiment
from seaworth.outcomes.reduction import reduce_shards
from seaworth.outcomes.summary import COLUMNS, read_summary
from seaworth.storage import write_csv
from tests.builders import run, scenario, synthetic_climate


@pytest.mark.parametrize(("count", "chosen"), [(2, 4), (12, 12), (100, 63)])
def test_a_large_study_crowds_out_no_other(count, chosen):
    sizes = {"baseline": 1, "decision": 60, "uncertainty": 1, "climate": 1}
    samples = [{"study": study, "scenario": number} for study, size in sizes.items() for number in range(size)]
    found = [tuple(sample.values()) for sample in from_every_study(samples, count)]
    assert {study for study, _ in found} == set(sizes)
    assert len(found) == len(set(found)) == chosen


def table(*rows):
    return pd.DataFrame([("toy", name, "cost", "EUR", *figures) for name, figures in rows], columns=COLUMNS)


def test_rows_agree_with_their_own_file(tmp_path):
    rows = table(("-odd", [1, 0, 1, 1, math.inf]), ("007", [1, math.nan, 1, 1, 1]), ("none", [0] * 5))
    write_csv(tmp_path / "summary.csv", rows)
    assert _differing(rows, read_summary(tmp_path / "summary.csv"), is_all=True) == []


def test_a_changed_missing_or_added_row_differs_and_rounding_does_not():
    same = [5, 0, 5, 5, 5]
    ours = table(("rounded", same), ("error", same), ("blank", same), ("missing", same))
    theirs = table(
        ("rounded", [5, 1e-15, 5, 5, 5]), ("error", [5, 1e-6, 5, 5, 5]), ("blank", ["", 0, 5, 5, 5]), ("added", same)
    )
    assert _differing(ours, theirs, is_all=False) == ["error/cost", "blank/cost", "missing/cost"]
    assert _differing(ours, theirs, is_all=True)[3:] == ["added/cost"]


def test_lives_are_reproduced_whether_their_years_were_rounded_or_not():
    case = scenario(farm={"losses": {"degradation_per_year": 0.05}})
    experiment, lives = FarmExperiment(case, synthetic_climate(), None, 5, 1), range(3)
    exact = run(case, lives=3, years=5)["energy"]
    rounded = reduce_shards([experiment.run(lives)], case.farm).metrics["energy"].values
    assert not np.allclose(exact, rounded, rtol=1e-9, atol=0)
    found = [_is_reproduced(experiment, lives, {"energy": values}) for values in (exact, rounded, exact * (1 + 1e-8))]
    assert found == [True, True, False]
