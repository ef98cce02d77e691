"""Write a site's report."""

import pandas as pd

from seaworth.outcomes.forecast import forecast_table
from seaworth.outcomes.yearly_cash import cash_table
from seaworth.pipeline.evidence import load_assessment
from seaworth.pipeline.step import Step, run_step
from seaworth.project.steps.handover import handover_text
from seaworth.project.steps.report import study_pages, workbook_tables
from seaworth.report.cautions import overload_cautions
from seaworth.report.forecasts import issued_forecast
from seaworth.report.page import render_report
from seaworth.report.workbook import write_workbook
from seaworth.storage import write_csv, write_json, write_text


def main(step: Step) -> None:
    step.say("writing the report")
    assessment = load_assessment(step)
    for caution in [*assessment.idle_warnings, *overload_cautions(assessment)]:
        step.say(f"warning: {caution}")
    ledger = pd.read_csv(step.input.ledger, dtype={"scenario": str}, keep_default_na=False, na_values=[""])
    write_workbook(step.output.workbook, workbook_tables(assessment, ledger))
    write_csv(step.output.cash, cash_table(assessment.spread, assessment.baseline.farm.currency))
    write_csv(step.output.forecast, forecast_table(assessment.spread))
    write_json(step.output.issued, issued_forecast(assessment) if assessment.baseline.farm.start else {})
    handover = step.settings.handover
    write_text(step.output.handover, handover_text(handover, assessment, step.where) if handover else "")
    write_text(step.output.report, render_report(assessment, study_pages(step.settings.names)))


if __name__ == "__main__":
    run_step(main, globals())
