"""The site as it is set, the user's own scenarios, and those by which the report measures what a log leaves open."""

from typing import Any

from seaworth.config.scenario import Studies
from seaworth.config.site import SiteSettings
from seaworth.errors import InputError
from seaworth.studies.study import Brief, Study


def _scenarios(brief: Brief) -> Studies:
    site = brief.site
    if "baseline" in site.scenarios:
        where = brief.document.where([*brief.site_key, "scenarios", "baseline"])
        raise InputError(where, "`baseline` is the site's own settings", "Give this scenario another name")
    studies = {"baseline": {"baseline": {}, **site.scenarios}, "log_durations": _readings_of_the_log(site)}
    if site.scada and site.needs_fit and site.fitted_rates.parameters == "drawn":
        studies["uncertainty"] = {"baseline": {}, "fixed_parameters": {"fitted_rates": {"parameters": "fixed"}}}
    return {
        name: brief.vary(studies[name]) for name in ("baseline", "uncertainty", "log_durations") if studies.get(name)
    }


def _readings_of_the_log(site: SiteSettings) -> dict[str, dict[str, Any]]:
    """A log's stops may be hands-on work, or hold the waits of a farm at sea. Both are run, if that matters."""
    if not site.scada or not site.needs_fit or site.fitted_rates.durations == "downtime":
        return {}
    modes = {mode.rate_from_log: mode for mode in site.farm.failures.values()}
    for name, kind in site.scada.classes.items():
        if not (mode := modes.get(name)) and site.fitted_rates.updates:
            continue
        if not (mode and mode.work_h) and not (mode.remote if mode and mode.remote is not None else kind.remote):
            return {"as_work": {}, "as_downtime": {"fitted_rates": {"durations": "downtime"}}}
    return {}


STUDY = Study("baseline", "Scenarios", scenarios=_scenarios)
