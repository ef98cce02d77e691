"""A running farm's forecast as the report shows and keeps it, with its scores and what has moved it."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from seaworth.calendar import MONTH_NAMES
from seaworth.operating.archive import changed_inputs, input_hashes
from seaworth.operating.scores import Score, scores_of
from seaworth.outcomes.forecast import forecast_table
from seaworth.report.assessment import Assessment, Estimate
from seaworth.report.numbers import rounded, significant

_MUCH = 2.0  # a factor


class Shown(NamedTuple):
    title: str
    unit: str
    scale: float = 1.0


class Move(NamedTuple):
    shown: Shown
    before: Estimate
    now: Estimate
    by_log: Estimate
    by_meter: Estimate
    by_the_rest: Estimate


def words(name: str) -> str:
    return name.removeprefix("scada_").replace("_", " ") + " (from the log)" * name.startswith("scada_")


def month_name(label: str) -> str:
    return f"{MONTH_NAMES[int(label[5:7]) - 1]} {label[:4]}"


def period_name(first: str, last: str) -> str:
    if first == last:
        return month_name(first)
    if np.datetime64(last) - np.datetime64(first) != 11:
        return f"{month_name(first)} to {month_name(last)}"
    return first[:4] if first[:4] == last[:4] else f"{first[:4]}/{last[2:4]}"


def shown_as(metric: str, currency: str | None) -> Shown:
    kind, _, name = metric.partition(".")
    money = f"million {currency}"
    return {
        "failures": Shown("Failures", "number"),
        "logged_failures": Shown("Turbine failures", "number"),
        "downtime": Shown("Downtime", "turbine-h"),
        "logged_downtime": Shown("Downtime by failures", "turbine-h"),
        "time_availability": Shown("Time availability", "%", 100),
        "energy": Shown("Energy", "GWh", 1e-3),
        "parts_cost": Shown("Parts", money, 1e-6),
        "running_cost": Shown("Running cost", money, 1e-6),
        "reserve": Shown("Reserve at the end", money, 1e-6),
        "parts": Shown(f"Jobs with parts: {words(name)}", "number"),
        "spares": Shown(f"Spares taken: {words(name)}", "number"),
        "vessel_days": Shown(f"Vessel: {words(name)}", "days"),
    }[kind]


def by_period(assessment: Assessment, span: str) -> dict[str, dict[str, Any]]:
    """The forecast's rows by the period's name, and then by metric."""
    periods: dict[str, dict[str, Any]] = {}
    for row in forecast_table(assessment.spread).query("span == @span").itertuples():
        periods.setdefault(period_name(str(row.first_month), str(row.last_month)), {})[str(row.metric)] = row
    return periods


def main_metrics(assessment: Assessment) -> list[str]:
    farm = assessment.baseline.farm
    return (
        ["failures", "downtime", "energy"] + ["running_cost"] * bool(farm.currency) + ["reserve"] * bool(farm.finance)
    )


def supply_metrics(assessment: Assessment) -> list[str]:
    """Without those that no life needs in its first year."""
    rows, kinds = next(iter(by_period(assessment, "year").values())), ("parts", "spares", "vessel_days", "parts_cost")
    return [name for name, row in rows.items() if name.partition(".")[0] in kinds and row.mean]


def with_interval(row: Any, scale: float) -> tuple[str, str]:
    """The mean, and the ends of the 90 % interval, to two digits of its width."""
    width = max(row.q95 - row.q05, abs(row.mean) / 5) * scale
    places = max(1 - math.floor(math.log10(width)), -1 if width > 1000 else 0) if width > 1e-9 else 0
    ends = [
        rounded(end * scale, 0 if row.unit in ("failures", "jobs", "units") else places) for end in (row.q05, row.q95)
    ]
    return rounded(row.mean * scale, places), " to ".join(ends)


def _moving_metrics(assessment: Assessment) -> list[str]:
    return [name for name in ("energy", "time_availability", "failures", "running_cost") if assessment.has(name)]


def issued_forecast(assessment: Assessment) -> dict[str, Any]:
    """The content of `forecast.json`, as `archive.Issued` describes it."""
    farm, learnt, forecast = assessment.baseline.farm, assessment.learnt, assessment.spread["forecast"]
    assert farm.start
    assert learnt
    rates = learnt["rates"] if farm.experience.update else None
    return {
        "as_of": str(farm.start.day),
        "years": assessment.years,
        "turbines": assessment.baseline_review["turbines"],
        "figures": {name: list(assessment.estimate(name)) for name in _moving_metrics(assessment)},
        "currency": farm.currency,
        "rates": {mode["name"]: mode["result"][0] for mode in rates["modes"]} if rates else {},
        "inputs": input_hashes(assessment.baseline, assessment.weather.climate),
        "evidence": {
            "failures": assessment.failures.quality["failures"] if assessment.failures else 0,
            "turbine_months": assessment.failures.quality["turbine_months"] if assessment.failures else 0,
            "metered_months": sum(year["months"] for year in learnt["meter"]["years"]) if learnt["meter"] else 0,
        },
        **{name: forecast[name] for name in ("first_month", "sums", "yearly_energy")},
        "experience": farm.experience.model_dump(mode="json", exclude={"start"}),
    }


def scores(assessment: Assessment) -> list[Score]:
    """Of this forecast, if records go on beyond it, and of the earlier ones, the latest first."""
    if not (learnt := assessment.learnt) or not assessment.baseline.farm.start:
        return []
    issued = [issued_forecast(assessment), *reversed(learnt["earlier"])]
    return [score for one in issued for score in scores_of(one, learnt["happened"])]


def last_forecast(assessment: Assessment) -> dict[str, Any] | None:
    return assessment.learnt["earlier"][-1] if assessment.learnt and assessment.learnt["earlier"] else None


def moves(assessment: Assessment) -> Iterator[Move]:
    """The steps by log and by meter are taken life by life. The rest also holds the chance of two runs."""
    earlier, currency = last_forecast(assessment), assessment.baseline.farm.currency
    assert earlier
    for name in _moving_metrics(assessment):
        if name in earlier["figures"] and (name != "running_cost" or earlier["currency"] == currency):
            before, unlearnt = (
                Estimate(*earlier["figures"][name]),
                assessment.estimate(name, "changes", "earlier_evidence"),
            )
            back, on = (
                assessment.estimate(f"{name}_change", "changes", step)
                for step in ("earlier_evidence", "new_log_and_meter")
            )
            rest = Estimate(unlearnt.mean - before.mean, math.hypot(unlearnt.se, before.se), 0, 0, 0)
            yield Move(
                shown_as(name, currency), before, assessment.estimate(name), back._replace(mean=-back.mean), on, rest
            )


def news(assessment: Assessment) -> dict[str, Any]:
    """What has come in since the last forecast."""
    earlier, now = last_forecast(assessment), issued_forecast(assessment)
    assert earlier
    added = {name: count - earlier["evidence"].get(name, 0) for name, count in now["evidence"].items()}
    return added | {
        "inputs": changed_inputs(earlier["inputs"], now["inputs"]),
        "years": now["years"] - earlier["years"],
    }


def forecast_sheets(assessment: Assessment) -> dict[str, pd.DataFrame]:
    learnt, tables = assessment.learnt or {}, {}
    if assessment.baseline.farm.start:
        tables["Forecast"] = forecast_table(assessment.spread)
    if found := scores(assessment):
        tables["Forecast scores"] = pd.DataFrame(found)
    if rates := learnt.get("rates"):
        rows = [
            [mode["name"], *(mode["prior"] or [None] * 3), mode["failures"], *mode["result"]] for mode in rates["modes"]
        ]
        names = ["mode", "prior", "prior_q05", "prior_q95", "logged_failures", "result", "result_q05", "result_q95"]
        tables["Updated rates"] = pd.DataFrame(rows, columns=names).assign(turbine_years=rates["turbine_years"])
    return tables | ({"Meter": pd.DataFrame(learnt["meter"]["years"])} if learnt.get("meter") else {})


def record_cautions(assessment: Assessment) -> Iterator[str]:
    if not (learnt := assessment.learnt):
        return
    for part in ("state", "meter"):
        yield from learnt[part]["warnings"] if learnt[part] else ()
    start, found = assessment.baseline.farm.start, scores(assessment)
    if start and any(score.as_of == str(start.day) for score in found):
        yield f"Records go on after {start.day}. They only score this forecast: move as_of to learn from them."
    if not (assessment.failures and assessment.baseline.fitted_rates.updates):
        return
    if not (rates := learnt["rates"]):
        yield "The log updates no stated rate: no failure mode of the turbine is left for its failures."
        return
    logged_h, implied_h = rates["logged_h"], rates["implied_h"]
    if rates["failures"] >= 10 and logged_h and not 1 / _MUCH < implied_h / logged_h < _MUCH:
        yield (
            f"The log's failures stopped turbines for {logged_h:,.0f} h. With this farm's jobs and waits they would "
            f"take {implied_h:,.0f} h, so the forecast of downtime does not match the log. Check the modes' work "
            "times, their vessels and the waits for parts."
        )
    stated = rates["turbine_years"] * sum(mode["prior"][0] for mode in rates["modes"] if mode["prior"])
    if stated >= 20 and rates["failures"] < stated / 10:
        yield (
            f"The log shows {rates['failures']} failures where the stated rates would give {stated:,.0f}. Check under "
            "Data quality that its stops are recognised as failures."
        )
    for mode in rates["modes"]:
        if mode["by_length"] and mode["prior"] and (factor := mode["result"][0] / mode["prior"][0]) > _MUCH**2:
            yield (
                f"The rate of {words(mode['name'])} comes out {significant(factor, 2)} times the stated one, and rests "
                "on the length of stops alone. Name a class of the log for it, by its causes, under scada.classes."
            )
