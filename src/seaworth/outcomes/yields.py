"""Energy at each chance of exceedance, and the sources of its variance."""

from typing import Any

import numpy as np

from seaworth.arrays import FloatArray
from seaworth.outcomes.outcome import Outcome

CHANCES = (50, 75, 90, 99)
SPANS = {"one_year": "energy_one_year", "ten_years": "energy_ten_years", "life": "energy"}
_ENERGY_ALONE = ("height", "power_curve", "wakes", "losses")
_SPARE_LIVES = 10  # beyond one for each source, before a regression says anything


def quantile_se(values: FloatArray, share: float) -> float:
    """Half the range over which the sample quantile's rank varies by one standard deviation."""
    rank_sd = np.sqrt(share * (1 - share) / len(values))
    return float(np.ptp(np.quantile(values, np.clip([share - rank_sd, share + rank_sd], 0, 1))) / 2)


def yield_table(outcome: Outcome) -> list[dict[str, Any]]:
    """A row for each span, and then for each year of the life."""
    spans = {span: outcome.metrics[name].values for span, name in SPANS.items() if name in outcome.metrics}
    spans |= {f"year_{year}": values for year, values in enumerate(outcome.yearly_mwh.T, start=1)}
    return [
        {"span": span, "mean_mwh": outcome.weighting.mean(values), "sd_mwh": float(values.std(ddof=1))}
        | {f"p{chance}_mwh": float(np.quantile(values, (100 - chance) / 100)) for chance in CHANCES}
        | {f"p{chance}_se_mwh": quantile_se(values, (100 - chance) / 100) for chance in CHANCES}
        for span, values in spans.items()
    ]


def draws_reaching(metric: str, outcome: Outcome) -> dict[str, FloatArray]:
    """Sources that only scale energy would otherwise be credited with the noise of jobs."""
    of_jobs = metric in ("time_availability", "opex")
    return {source: draws for source, draws in outcome.draws.items() if not (of_jobs and source in _ENERGY_ALONE)}


def source_sds(values: FloatArray, draws: dict[str, FloatArray]) -> tuple[dict[str, float], float | None]:
    """The spread that each source's draw explains, and that which is left; None if the lives are too few to tell.

    Sources act as factors, so the regression is on logarithms where it can be.
    """
    if not draws:
        return {}, float(values.std(ddof=1))
    if len(values) < len(draws) + _SPARE_LIVES:
        return {}, None
    measured = values.mean() * np.log(values) if values.min() > 0 else values
    causes = np.column_stack([*draws.values(), np.ones(len(values))])
    slopes = np.linalg.lstsq(causes, measured)[0]
    left = float(((measured - causes @ slopes) ** 2).sum()) / (len(values) - len(slopes))
    by_chance = left * np.diag(np.linalg.inv(causes.T @ causes))
    return dict(zip(draws, np.sqrt(np.maximum(slopes**2 - by_chance, 0)).tolist(), strict=False)), left**0.5
