"""What a reader must know before trusting the figures."""

from collections.abc import Iterator

from seaworth.calendar import YEAR_H
from seaworth.outcomes.operations import overload
from seaworth.report.assessment import Assessment
from seaworth.report.forecasts import record_cautions
from seaworth.report.logged_stops import stretched_stops_caution

_SHORT_RECORD_YEARS = 10
_FEW_LIVES = 100


def cautions(assessment: Assessment) -> list[str]:
    found = [*assessment.setting_warnings, *assessment.idle_warnings, *assessment.baseline_review["warnings"]]
    found += record_cautions(assessment)
    if not assessment.baseline.lightning and not assessment.lightning:
        found.append("Lightning was not assessed: no flash density was given, so it causes no failure and no delay.")
    if (record_years := len(assessment.weather.climate.wind_ms) / YEAR_H) < _SHORT_RECORD_YEARS:
        drawn = assessment.baseline.uncertainty
        effect = "P90 is lower for that" if drawn and drawn.draws("record") else "the errors here do not include that"
        found.append(
            f"The weather record holds {record_years:.1f} years of usable hours. Its mean may differ from the site's "
            f"long-term mean, and {effect}."
        )
    metric, target_se = assessment.target
    if target_se and assessment.estimate(metric).se > target_se:
        found.append(f"The run stopped at max_lives, before {metric} reached its target standard error.")
    if assessment.lives < _FEW_LIVES:
        found.append(f"With only {assessment.lives} lives, the quantiles and the errors themselves are rough.")
    found += assessment.weather.check_warnings + assessment.weather.quality["warnings"]
    found += assessment.lightning["warnings"] if assessment.lightning else []
    found += [warning for details in assessment.details.values() for warning in details.get("warnings", [])]
    found += [*assessment.load_warnings, *_price_cautions(assessment)]
    if assessment.failures:
        found += assessment.failures.quality["warnings"] + (
            assessment.failures.fit["warnings"] if assessment.shows_fit else []
        )
    if assessment.uses_fit:
        found += _fit_cautions(assessment)
    found += [*overload_cautions(assessment), *_idle_scenario_cautions(assessment)]
    for reviews in assessment.reviews.values():
        for name, review in reviews.items():
            found += [f"Scenario {name}: {warning}" for warning in review["warnings"] if warning not in found]
    return list(dict.fromkeys(found))


def _price_cautions(assessment: Assessment) -> Iterator[str]:
    farm = assessment.baseline.farm
    if 0 < (listed := len(farm.price_by_year)) < assessment.last_year:
        yield (
            f"price_by_year ends with year {listed} of {assessment.last_year}. Later energy is valued at "
            f"{farm.later_price_per_mwh:g} {farm.currency}/MWh; set price_per_mwh to change that."
        )
    if (factors := farm.price_month_factors) and abs((mean := sum(factors) / 12) - 1) > 0.02:
        yield f"price_month_factors average {mean:.3g}, not 1, so they also move the level of the price."


def _fit_cautions(assessment: Assessment) -> Iterator[str]:
    baseline = assessment.baseline
    if stretched := stretched_stops_caution(assessment):
        yield stretched
    if assessment.weather.climate.hemisphere == "south" and baseline.fitted_rates.flip_seasons is None:
        yield "The log's seasons are used as they are. If it is from the north, set fitted_rates.flip_seasons."
    unpriced = [m["name"] for m in assessment.baseline_review["modes"] if m["name"] not in baseline.farm.failures]
    if unpriced and baseline.farm.currency:
        yield (
            f"No parts cost is counted for {', '.join(unpriced)}. To price a class of the log, give the farm a "
            "failure mode with rate_from_log."
        )


def _idle_scenario_cautions(assessment: Assessment) -> Iterator[str]:
    for name, scenario in assessment.studies["baseline"].items():
        if scenario.physical() != assessment.baseline.physical():
            changes = [assessment.estimate(f"{metric}_change", scenario=name) for metric in ("energy", "failures")]
            if not any(change.mean or change.se for change in changes):
                yield f"Scenario {name} changes neither energy nor failures."


def overload_cautions(assessment: Assessment) -> Iterator[str]:
    overloaded = [
        name
        for study, scenarios in assessment.studies.items()
        for name, scenario in scenarios.items()
        if scenario.farm.logistics and is_overloaded(assessment, study, name)
    ]
    if overloaded:
        yield (
            f"The fleet or the crew is overloaded in: {', '.join(overloaded)}. Open jobs pile up, and the costs leave "
            "out the work that is never done."
        )


def is_overloaded(assessment: Assessment, study: str, name: str) -> bool:
    turbines = assessment.reviews[study][name]["turbines"]
    growth, backlog = (assessment.estimate(metric, study, name) for metric in ("backlog_growth", "backlog"))
    return bool(overload(growth.mean, growth.se, backlog.mean, turbines) > 0)
