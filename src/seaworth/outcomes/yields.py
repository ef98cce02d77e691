"""Energy at each chance of exceedance, and the sources of its variance."""

from typing import Any

import numpy as np

from seaworth.arrays import FloatArray
from seaworth.outcomes.outcome import Outcome
from seaworth.outcomes.quantiles import Quantiles

CHANCES = (50, 75, 90, 99)
SPANS = {"one_year": "energy_one_year", "ten_years": "energy_ten_years", "life": "energy"}
_ENERGY_ALONE = ("height", "power_curve", "wakes", "losses")
_SPARE_LIVES = 10  # beyond one for each source, before a regression says anything


def yield_table(outcome: Outcome) -> list[dict[str, Any]]:
    """A row for each span, and then for each year of the life."""
    spans = {span: outcome.metrics[name].values for span, name in SPANS.items() if name in outcome.metrics}
    spans |= {f"year_{year}": values for year, values in enumerate(outcome.yearly_mwh.T.copy(), start=1)}
    return [
        {"span": span, "mean_mwh": outcome.weighting.mean(values), "sd_mwh": float(values.std(ddof=1))}
        | {f"p{chance}_mwh": float(quantiles.at((100 - chance) / 100)) for chance in CHANCES}
        | {f"p{chance}_se_mwh": quantiles.se((100 - chance) / 100) for chance in CHANCES}
        for (span, values), quantiles in zip(spans.items(), map(Quantiles, spans.values()), strict=True)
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
    causes, measured = np.array([*draws.values(), np.ones(len(values))]), measured - measured.mean()
    inverse = np.linalg.inv(causes @ causes.T)  # the draws are independent, so this is well conditioned
    slopes = inverse @ (causes @ measured)
    left = float(((measured - slopes @ causes) ** 2).sum()) / (len(values) - len(slopes))
    by_chance = left * np.diag(inverse)
    return dict(zip(draws, np.sqrt(np.maximum(slopes**2 - by_chance, 0)).tolist(), strict=False)), left**0.5
