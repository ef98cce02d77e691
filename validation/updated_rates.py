"""Synthetic farms with known rates: how often the updated 90 % intervals hold the truth.

python -m validation.updated_rates [FARMS]

Each farm draws its rates, seasons and bursts from the prior.
"""

import sys

import numpy as np
import pandas as pd

from tests.running_farms import BY_CAUSE, BY_LENGTH, MODES, STATED, synthetic_log, with_log

TURBINES = 10


def trials(farms, months, classes):
    """A row for each farm and mode. Widths and errors are shares of the stated rate."""
    rows = []
    for farm in range(farms):
        rng = np.random.default_rng([months, farm])
        rates, burst_sd = STATED * rng.gamma(0.6**-2, 0.6**2, len(MODES)), max(rng.exponential(0.3), 1e-3)
        seasons = np.exp(rng.rayleigh(0.3) * np.cos(2 * np.pi * (np.arange(12) / 12 + rng.random())))
        by_month = np.resize(seasons / seasons.mean(), months) * rng.gamma(burst_sd**-2, burst_sd**2, months)
        site = with_log(TURBINES, synthetic_log(rng, TURBINES, rates, by_month), months, classes)
        for mode, truth, stated in zip(site._data.learnt["rates"]["modes"], rates, STATED, strict=True):
            mean, low, high = mode["result"]
            rows.append((mode["name"], low <= truth <= high, (high - low) / stated, abs(mean - truth) / stated))
    return pd.DataFrame(rows, columns=["mode", "inside", "width", "error"])


def main(farms):
    for title, classes in ("by length alone", BY_LENGTH), ("by cause", BY_CAUSE):
        for months in 3, 24, 120:
            rows = trials(farms, months, classes)
            table = rows.groupby("mode", sort=False).mean().T.assign(all=rows.mean(numeric_only=True))
            print(f"{months} months, {title}, {farms} farms", table.round(3), sep="\n", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 100)
