import math

import pandas as pd
import pytest

from seaworth.cli.verify_studies import _differing, from_every_study
from seaworth.outcomes.summary import COLUMNS, read_summary
from seaworth.storage import write_csv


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
