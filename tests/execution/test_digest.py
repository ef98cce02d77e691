from dataclasses import fields

import numpy as np

from seaworth.engine.lives import simulate
from seaworth.engine.model import build_model
from seaworth.execution.digest import Digest
from tests.builders import scenario, synthetic_climate


def test_packing_keeps_totals_exact_and_the_rest_to_its_stated_rounding():
    digest = Digest.of(simulate(build_model(scenario("dinwoodie2015"), synthetic_climate(), None, 3), 1, range(4, 9)))
    opened = Digest.unpacked(digest.packed())
    for name in (field.name for field in fields(Digest)):
        if name in ("by_year", "cash", "down_h"):
            np.testing.assert_allclose(getattr(opened, name), getattr(digest, name), rtol=4e-5, err_msg=name)
        else:
            np.testing.assert_array_equal(getattr(opened, name), getattr(digest, name), err_msg=name)
    totals = digest.totals[:, [digest.columns.index(name) for name in digest.yearly_columns]]
    np.testing.assert_allclose(opened.by_year.sum(axis=1), totals, rtol=1e-12)
