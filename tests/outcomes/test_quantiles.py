import numpy as np
import pytest

from seaworth.outcomes.quantiles import Quantiles


@pytest.mark.parametrize("shape", [(1,), (2,), (101,), (50, 3)])
def test_quantiles_are_those_of_numpy(shape):
    values, shares = np.random.default_rng(0).normal(size=shape), [0, 0.01, 0.1, 0.5, 0.9, 1]
    assert np.allclose(Quantiles(values).at(shares).T, np.quantile(values, shares, axis=0), rtol=1e-12, atol=1e-15)
