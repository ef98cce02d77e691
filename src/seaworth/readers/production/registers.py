"""Tell a cumulative register from the energy of each period."""

import pandas as pd

from seaworth.errors import InputError

AS_DIFFERENCES = "Give the energy of each period, which is the difference between two readings"
# The seasons can raise the energy for six or seven months on end, but not for more.
_SURE_RISES = {0: 20, 1: 8, 3: 5, 12: 6}
_STRAY_FALLS = 0.05  # such as a new meter
_SEASONS_RATIO, _CALM_RISE = 3.5, 0.05


def check_not_cumulative(rows: pd.DataFrame) -> list[str]:
    """Refuse a turbine's or the farm's rows that only rise. Warn if they are too few to tell."""
    warnings = []
    rows = rows[~rows["is_per_period"]].dropna(subset="energy_mwh")
    for _, own in rows.groupby(["months", "turbine"]):
        own = own.drop_duplicates("time").sort_values("time")
        energy, file, months = own["energy_mwh"], own["file"].iloc[0], int(own["months"].iloc[0])
        change = energy.diff()
        counted = change.mask(change.lt(0) & _may_restart(own["time"], months)).dropna()
        rises, falls = counted.gt(0).sum(), counted.lt(0).sum()
        is_sure = rises >= _SURE_RISES[months] and falls <= _STRAY_FALLS * rises
        if months and len(energy) > 2 and change.dropna().gt(0).all():
            # A register that began lately grows faster than the seasons, and an old one more evenly.
            is_young = energy.iloc[-1] > _SEASONS_RATIO * energy.iloc[0] > 0
            is_old = months < 12 and change.max() < _CALM_RISE * energy.iloc[0]
            is_sure |= len(energy) > 3 and (is_young or is_old)
            warnings.append(f"{file}: the energy rises in every period. Check that it is not a cumulative register.")
        if is_sure:
            mend = f"{AS_DIFFERENCES}. If it is that already, add `per period` to the heading"
            raise InputError(file, "the energy keeps rising, as a cumulative register does", mend)
    return warnings[:1]


def _may_restart(times: pd.Series, months: int) -> pd.Series:
    """Where a count for the year, month or day so far starts again."""
    is_daily = times.diff().median() >= pd.Timedelta(hours=23)
    within: pd.Series = times.dt.year if months else times.dt.month if is_daily else times.dt.day
    return within.diff().ne(0) & (months < 12)
