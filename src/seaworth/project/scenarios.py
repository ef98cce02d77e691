"""The scenarios of a site's studies."""

from seaworth.config.document import Document, Key
from seaworth.config.ranges import KeyPath
from seaworth.config.scenario import Scenario, Studies
from seaworth.errors import InputError
from seaworth.project.config import SiteConfig
from seaworth.project.idle.settings import idle_settings
from seaworth.studies.study import Brief


def site_studies(site: SiteConfig, document: Document, key: Key) -> Studies:
    def idle_keys(scenario: Scenario) -> dict[KeyPath, str]:
        """With a log or a record of lightning, they are known only once that is read."""
        return {} if site.scada or site.lightning_series else dict(idle_settings(scenario, None))

    resolved: Studies = {}
    for study in site.chosen:
        brief = Brief(site, study.settings_of(site), document, key, [*key, study.key])
        if study.scenarios:
            resolved |= study.scenarios(brief)
        if study.check:
            study.check(brief, idle_keys)
    for name, scenario in (pair for scenarios in resolved.values() for pair in scenarios.items()):
        if scenario.farm.finance and not scenario.farm.sells_energy:
            mend = "Give the farm a `currency` and a `price_per_mwh`"
            raise InputError(document.where([*key, "farm", "finance"]), f"{name} has finance but no revenue", mend)
        if scenario.farm.currency != site.farm.currency:
            problem = f"{name} is priced in {scenario.farm.currency} and the site in {site.farm.currency}"
            raise InputError(document.where([*key, "scenarios", name]), problem, "Price both in one currency")
    return resolved
