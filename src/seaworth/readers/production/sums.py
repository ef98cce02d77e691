"""Add rows up to whole months and to the whole farm, counting nothing twice."""

import numpy as np
import pandas as pd

from seaworth.errors import InputError
from seaworth.readers.production.periods import month_number, period_name, place_of

PERIOD = ["first", "months"]
_ROUNDING_SHARE, _ROUNDING_MWH = 1e-4, 0.5
_MAX_GAP_SHARE = 0.01
_SUM_SHARE = 0.005
_CLOCK_CHANGE_MONTHS = (3, 4, 9, 10, 11)


def once(rows: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """The metered rows, each period once. Two figures for one period must agree but for rounding."""
    rows = rows.dropna(subset="energy_mwh").reset_index(drop=True)
    first = rows.index.to_series().groupby([rows[key] for key in keys]).transform("first")
    energy = rows["energy_mwh"].to_numpy()
    differs = ~np.isclose(energy, energy[first], _ROUNDING_SHARE, _ROUNDING_MWH * rows["months"].gt(0).to_numpy())
    if differs.any():
        row, other = rows.iloc[differs.argmax()], rows.iloc[first.iloc[differs.argmax()]]
        period = period_name(row["first"], row["months"]) if row["months"] else f"{row['time']:%Y-%m-%d %H:%M}"
        problem = f"{period} has {row['energy_mwh']:,.10g} MWh here, but {other['energy_mwh']:,.10g} MWh in "
        mend = "Keep one of them. If they are of different turbines, name those in a column `turbine`"
        raise InputError(place_of(row), problem + place_of(other), mend)
    return rows[first == rows.index]


def with_steps(rows: pd.DataFrame) -> pd.DataFrame:
    """Daily or finer rows of one table, with their month and their length, which may change between months."""
    times = rows["time"].drop_duplicates().sort_values()
    gaps, day = times.diff().shift(-1), pd.Timedelta(days=1)
    step = gaps.quantile(0.25, interpolation="lower")
    # Times that run from just after midnight up to a midnight are the ends of their intervals.
    if (
        step < day
        and times.iloc[0] - step == times.iloc[0].normalize()
        and times.iloc[-1] == times.iloc[-1].normalize()
    ):
        rows, times = rows.assign(time=rows["time"] - step), times - step
    steps_h = gaps.groupby(month_number(times)).median().fillna(step).dt.total_seconds().div(3600).clip(upper=24)
    first = month_number(rows["time"])
    clock = rows["time"].dt
    # The hour that autumn repeats is metered twice.
    may_repeat = clock.month.isin(_CLOCK_CHANGE_MONTHS) & clock.day_of_week.eq(6) & clock.hour.between(1, 3)
    turn = rows.groupby(["turbine", "time"]).cumcount().clip(upper=1).where(may_repeat, 0)
    return rows.assign(first=first, step_h=first.map(steps_h), turn=turn)


def whole_months(rows: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """From rows `with_steps`. A part month has no energy."""
    keys = ["turbine", "first", "step_h"]
    written = rows.drop_duplicates([*keys, "time", "turn"]).groupby(keys)
    metered = once(rows, [*keys, "time", "turn"]).groupby(keys)["energy_mwh"]
    months = written[["file", "line", "time"]].first()
    months = months.assign(written=written.size(), metered=metered.size(), energy_mwh=metered.sum()).reset_index()
    clock = months["time"].dt
    written_h, calendar_h = months["written"] * months["step_h"], 24.0 * clock.days_in_month
    has_clock_change = clock.month.isin(_CLOCK_CHANGE_MONTHS) & np.isclose((written_h - calendar_h).abs(), 1)
    share = (months["metered"] * months["step_h"] / calendar_h.mask(has_clock_change, written_h)).round(9)
    is_whole = (share - 1).abs() <= _MAX_GAP_SHARE
    months = months.assign(months=1, energy_mwh=(months["energy_mwh"] / share.clip(upper=1)).where(is_whole))
    filled = f"Gaps of up to {100 * _MAX_GAP_SHARE:g} % of a month were filled at its mean"
    return months, listed("Part months, left out", months[~is_whole & share.notna()]) + listed(
        filled, months[is_whole & share.lt(1)]
    )


def whole_farm(rows: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """The farm's own rows, and the sum over all turbines where none is lacking."""
    farm, turbines = rows[rows["turbine"] == ""], rows[rows["turbine"] != ""]
    if turbines["energy_mwh"].isna().all():
        return once(farm, PERIOD), []
    metered = once(turbines, ["turbine", *PERIOD])
    energy = metered.pivot(index=PERIOD, columns="turbine", values="energy_mwh")
    energy, warnings = _without_total(energy.reindex(columns=turbines["turbine"].unique()))
    sums = metered.groupby(PERIOD)[["file", "line"]].first().assign(energy_mwh=energy.sum(axis=1, skipna=False))
    lacking = energy.columns[energy.isna().any()]
    text = f"Periods that lack a turbine, such as {', '.join(lacking[:3]).upper()[:100]}, left out"
    warnings += listed(text, sums[sums["energy_mwh"].isna()].reset_index())
    return once(pd.concat([farm, sums.reset_index()]), PERIOD), warnings


def _without_total(energy: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """The farm's total may stand among its turbines under the farm's name."""
    full = energy.dropna()
    if len(full) and energy.shape[1] > 2:
        largest = full.sum().idxmax()
        others = full.drop(columns=largest).sum(axis=1)
        # With few turbines and periods, one may come near the sum of the others by chance.
        if np.allclose(full[largest], others, _SUM_SHARE if full.size > 8 else 1e-9) and full[largest].any():
            return energy.drop(columns=largest), [f"{str(largest).upper()} is the sum of the other turbines, left out."]
    return energy, []


def shortest(periods: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """Months win over a quarter or a year that holds them. That is told unless they add up to it."""
    taken: dict[int, float] = {}
    kept, unlike = [], []
    for index, first, months, energy_mwh in periods.sort_values(["months", "first"])[
        [*PERIOD, "energy_mwh"]
    ].itertuples():
        within = [taken[month] for month in range(first, first + months) if month in taken]
        if not within:
            taken |= dict.fromkeys(range(first, first + months), energy_mwh / months)
            kept.append(index)
        elif len(within) < months or not np.isclose(sum(within), energy_mwh, _SUM_SHARE):
            unlike.append(index)
    text = "Left out for the shorter periods within them, which do not add up to them"
    return periods.loc[kept].sort_values("first"), listed(text, periods.loc[unlike])


def listed(text: str, rows: pd.DataFrame) -> list[str]:
    """A warning that names the periods of these rows, if there are any."""
    names = [period_name(*period) for period in sorted(set(zip(rows["first"], rows["months"], strict=True)))]
    more = f" and {len(names) - 6:,} more" if len(names) > 6 else ""
    return [f"{text}: {', '.join(names[:6])}{more}."] if names else []
