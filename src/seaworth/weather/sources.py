"""The hours of one weather source: its period, its anemometer and its sound readings."""

from collections.abc import Sequence

import pandas as pd

from seaworth.config.weather import WeatherSource
from seaworth.errors import InputError
from seaworth.readers.weather.file import HIGHEST, WeatherFile, air_columns
from seaworth.readers.weather.schema import FILE_SCHEMA
from seaworth.weather.account import Account, Context, list_numbers
from seaworth.weather.air import source_air
from seaworth.weather.anemometers import (
    UNNAMED,
    column_by_month,
    columns_at,
    nearest_first,
    wind_heights,
    with_one_wind,
)
from seaworth.weather.hourly import hourly_means
from seaworth.weather.series import month_number, nearest_hour

NDBC_HEIGHT_M = 5.0  # the anemometer of a 3 m discus buoy


def wind_columns(source: WeatherSource, files: Sequence[WeatherFile], context: Context) -> dict[str, float]:
    """The wind columns that may be used, best first, with their heights."""
    warnings = context.account.warnings
    unnamed = [file for file in files if file.table[UNNAMED].count()]
    if source.use == "waves":
        return {}
    if source.wind_height_m is not None:
        return columns_at(files, source.wind_height_m, context.where, context.account)
    if source.ndbc and unnamed:
        return {UNNAMED: NDBC_HEIGHT_M}  # until `with_ndbc_heights` knows better
    for file in unnamed:
        if not wind_heights([file]):
            mend = "Give this source a `wind_height_m`, or `use: waves`"
            raise InputError(context.where, f"{file.name} does not say at what height its wind was measured", mend)
    if unnamed:
        warnings.append(f"{unnamed[0].name}: the wind that names no height is not used; `wind_height_m` can choose it.")
    return nearest_first(wind_heights(files), context.hub_height_m)


def source_hours(
    source: WeatherSource, files: Sequence[WeatherFile], columns: dict[str, float], context: Context
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """`wind_ms` as measured, its `height_m`, and `wave_m`; and `source_air`. Hours without a row are absent."""
    account = context.account
    tables = in_period([file.table for file in files], source, context)
    chosen = column_by_month(tables, list(columns))
    parts = []
    for table in tables:
        rows = with_one_wind(table, chosen)
        rows = rows.assign(wave_m=float("nan")) if source.use == "wind" else rows
        unused = _is_empty(rows) & ~_is_empty(table)
        gives_air = unused & (source.use != "waves") & table[list(air_columns(table))].notna().any(axis="columns")
        account.rows_kept += int(gives_air.sum())
        account.drop_rows("only a height or quantity that is not used", unused & ~gives_air)
        parts.append(rows.loc[~unused])
    hourly = hourly_means(FILE_SCHEMA.validate(pd.concat(parts, ignore_index=True)), context.cleaning, account)
    if chosen.nunique() > 1:
        used = ", ".join(f"{_sensor(name, columns)} in {months}" for name, months in chosen.value_counts().items())
        account.warnings.append(f"The wind of {source.label} is from several anemometers, by months: {used}.")
    height_m = month_number(hourly.index.to_series()).map(chosen.map(columns)).astype(float)
    air = source_air([] if source.use == "waves" else tables, height_m, columns.get(UNNAMED), context)
    return hourly.assign(wave_m=_scaled(hourly["wave_m"], source, context.where, account), height_m=height_m), air


def _sensor(name: object, columns: dict[str, float]) -> str:
    return f"{columns[str(name)]:g} m {str(name).partition('_ms_')[2]}".strip()


def _is_empty(table: pd.DataFrame) -> pd.Series:
    return table.drop(columns="time").isna().all(axis="columns")


def in_period(tables: list[pd.DataFrame], source: WeatherSource, context: Context) -> list[pd.DataFrame]:
    if not (source.years or source.since or source.before):
        return tables
    # By the hour that a row counts towards, so that 23:50 on New Year's Eve opens the next year.
    hours = [nearest_hour(table["time"]) for table in tables]
    wanted = [_is_wanted(hour, source) for hour in hours]
    every, is_wanted = pd.concat(hours, ignore_index=True), pd.concat(wanted, ignore_index=True)
    chosen = "years" if source.years and not (source.since or source.before) else "period"
    if len(every) and not is_wanted.any():
        problem = (
            f"{source.label} has nothing in the chosen {chosen}; it runs from {every.min():%Y} to {every.max():%Y}"
        )
        raise InputError(context.where, problem, "Choose `years`, `since` and `before` that the files cover")
    if lacking := sorted(set(source.years or []) - set(every.dt.year.unique())):
        years = list_numbers(lacking, "and")
        context.account.warnings.append(f"{source.label} has no reading in {years}, of the chosen years.")
    context.account.drop_rows(f"outside the chosen {chosen}", ~is_wanted)
    return [table.loc[rows] for table, rows in zip(tables, wanted, strict=True)]


def _is_wanted(hour: pd.Series, source: WeatherSource) -> pd.Series:
    wanted = hour.dt.year.isin(source.years) if source.years else hour.notna()
    if source.since:
        wanted &= hour >= pd.Timestamp(source.since, tz="UTC")
    if source.before:
        wanted &= hour < pd.Timestamp(source.before, tz="UTC")
    return wanted


def _scaled(wave_m: pd.Series, source: WeatherSource, where: str, account: Account) -> pd.Series:
    if source.wave_scale == 1 or not wave_m.count():
        return wave_m
    # Rounded, so that 3 m times 0.4 is not above a limit of 1.2 m.
    scaled = (wave_m * source.wave_scale).round(8)
    if scaled.max() > HIGHEST["wave_m"]:
        problem = f"`wave_scale` gives waves of {scaled.max():.1f} m, higher than any sea has had"
        raise InputError(where, problem, "Lower it")
    account.warnings.append(
        f"The waves of {source.label} are scaled by {source.wave_scale:g}, "
        f"from a mean of {wave_m.mean():.2f} m to {scaled.mean():.2f} m."
    )
    return scaled
