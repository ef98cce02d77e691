import tempfile

import numpy as np

from seaworth.outcomes.shelf import Shelf


def test_shelves_that_share_a_file_keep_their_own_rows(tmp_path):
    tables = np.random.default_rng(0).normal(size=(2, 7, 3))
    with tempfile.TemporaryFile(dir=tmp_path) as file:
        shelves = [Shelf(file), Shelf(file)]
        for first, stop in (0, 2), (2, 3), (3, 7):
            for shelf, table in zip(shelves, tables, strict=True):
                shelf.put("wide", table[first:stop], first, 7)
                shelf.put("narrow", table[first:stop, 1], first, 7)
        assert np.array_equal([shelf["wide"] for shelf in shelves], tables)
        assert np.array_equal([shelf["narrow"] for shelf in shelves], tables[..., 1])
