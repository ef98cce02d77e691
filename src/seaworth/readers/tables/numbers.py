"""Read a column of numbers, with a decimal point or a decimal comma."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

_SPACERS = r" '’\xa0\x{202f}"  # between thousands, beside either mark
# Numbers that can be read one way only, by their decimal mark.
_TELLING = {
    mark: rf"^[-+−]?(?:(?:0?|\d{{4,}})[{mark}]\d+|\d+[{mark}](?:\d\d?|\d{{4,}})|\d*[{mark}]\d+[eE][-+]?\d+"
    rf"|\d{{1,3}}(?:[{group}{_SPACERS}]\d{{3}})+[{mark}]\d+)$"
    for mark, group in (".,", ",.")
}


def shown_decimal(columns: Sequence[pa.ChunkedArray]) -> str | None:
    """The decimal mark that most cells prove, if any does."""
    votes = {mark: sum(_count(cells, pattern) for cells in columns) for mark, pattern in _TELLING.items()}
    return max(votes, key=votes.__getitem__) if any(votes.values()) else None


def first_two_way(cells: pa.ChunkedArray, marks: str) -> int | None:
    """The first cell such as `1,234`, where one of `marks` may set off decimals or thousands."""
    place: int = pc.index(pc.match_substring_regex(cells, rf"^[-+−]?[1-9]\d{{0,2}}[{marks}]\d{{3}}$"), True).as_py()
    return place if place >= 0 else None


def parse_numbers(cells: pa.ChunkedArray, decimal: str) -> NDArray[np.float64]:
    """NaN where a cell is not a finite number."""
    group = rf"[{',' if decimal == '.' else '.'}{_SPACERS}]"
    is_grouped = pc.match_substring_regex(cells, rf"^[-+−]?[1-9]\d{{0,2}}(?:{group}\d{{3}})+(?:[{decimal}]\d*)?$")
    if pc.any(is_grouped).as_py():
        cells = pc.if_else(is_grouped, pc.replace_substring_regex(cells, group, ""), cells)
    is_number = pc.match_substring_regex(cells, rf"^[-+−]?(?:\d+[{decimal}]?\d*|[{decimal}]\d+)(?:[eE][-+]?\d+)?$")
    cells = pc.replace_substring(pc.replace_substring(pc.if_else(is_number, cells, "nan"), "−", "-"), ",", ".")
    values = cells.cast(pa.float64()).to_numpy()
    return np.where(np.isfinite(values), values, np.nan)


def _count(cells: pa.ChunkedArray, pattern: str) -> int:
    return int(pc.sum(pc.match_substring_regex(cells, pattern), min_count=0).as_py())
