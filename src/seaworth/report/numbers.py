"""Print figures to the digits that their errors support."""

import math
from collections.abc import Sequence

from seaworth.report.assessment import Estimate


def decimals(se: float) -> int:
    """Decimal places that show an error to one digit, or to two when it starts with a 1 or a 2."""
    return -math.floor(math.log10(se / 3)) if se > 1e-9 else 0


def rounded(value: float, places: int, signed: bool = False) -> str:
    value = round(value, places) + 0.0  # no negative zero
    return f"{value:{'+' if signed and value else ''},.{max(places, 0)}f}".replace("-", "−")


def with_error(estimate: Estimate, scale: float = 1.0, signed: bool = False) -> str:
    """`91.24 ± 0.05`. A figure that is the same in every life has no error to show."""
    mean, se = estimate.mean * scale, estimate.se * scale
    if se <= 1e-9:
        return significant(mean, 5)
    return f"{rounded(mean, decimals(se), signed)} ± {rounded(se, decimals(se))}"


def quantile(estimate: Estimate, name: str, scale: float = 1.0, *, lives: int) -> str:
    """A quantile, whose error is up to about twice that of a plain mean."""
    value, se = getattr(estimate, name) * scale, estimate.plain_se(lives) * scale
    return rounded(value, decimals(2 * se)) if se > 1e-9 else significant(value, 5)


def significant(value: float, digits: int = 3) -> str:
    if abs(value) < 1e-12:
        return "0"
    text = rounded(value, max(0, digits - 1 - math.floor(math.log10(abs(value)))))
    return text.rstrip("0").rstrip(".") if "." in text else text


def chance(interval: Sequence[float]) -> str:
    """A chance with its interval, in per cent. Where no life failed, only the upper bound is known."""
    # The upper bound is rounded up, so that it never seems to meet a target that it misses.
    step = 10.0 ** (math.floor(math.log10(interval[2])) - 1)
    bound = step * math.ceil(interval[2] / step - 1e-9)
    estimate, low, high = (significant(100 * value, 2) for value in (*interval[:2], bound))
    return f"{estimate} % ({low} to {high})" if interval[0] else f"under {high} %"
