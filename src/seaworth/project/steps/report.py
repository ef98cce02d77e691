"""Gather the parts of a site's report and workbook, the studies' among them."""

from collections.abc import Iterable

import pandas as pd

from seaworth.outcomes.yearly_cash import cash_table
from seaworth.report.assessment import Assessment
from seaworth.report.cautions import cautions
from seaworth.report.forecasts import forecast_sheets
from seaworth.report.page import StudyPages
from seaworth.studies.registry import STUDIES


def study_pages(names: Iterable[str]) -> list[StudyPages]:
    studies = [STUDIES[name] for name in names]
    return [StudyPages(s.title, s.folder, s.part("figures")) for s in studies if s.has("section.html")]


def workbook_tables(assessment: Assessment, ledger: pd.DataFrame) -> dict[str, pd.DataFrame]:
    tables = {"Summary": assessment.summary, "Monthly ledger": ledger}
    if currency := assessment.baseline.farm.currency:
        tables["Yearly cash"] = cash_table(assessment.spread, currency)
    tables |= forecast_sheets(assessment)
    tables["Yield"] = pd.DataFrame(assessment.spread["yields"])
    tables["Turbines"] = pd.DataFrame(assessment.spread["turbines"])
    for name, details in assessment.details.items():
        if sheets := getattr(STUDIES[name].part("figures"), "sheets", None):
            tables |= sheets(details)
    tables |= {"Access": assessment.weather.access, "Weather check": assessment.weather.check}
    tables |= {"Logged failures": assessment.failures.monthly} if assessment.failures else {}
    warnings = [*(f"The {name} is synthetic." for name in assessment.synthetic_inputs), *cautions(assessment)]
    return tables | {
        "Warnings": pd.DataFrame({"warning": warnings}),
        "Input files": pd.DataFrame(assessment.raw_files, columns=["file", "sha256"]),
    }
