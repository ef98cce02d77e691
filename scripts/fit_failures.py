"""Fit the failure rate, the classes of failure and, where the weather is the log's own, the wind fragility."""

import pandas as pd

from seaworth.failures.fit import fit_if_possible, site_wind
from seaworth.pipeline.step import Step, run_step
from seaworth.storage import read_parquet, write_json


def main(step: Step) -> None:
    given, events = step.settings, read_parquet(step.input.events)[0]
    monthly = pd.read_csv(step.input.monthly, float_precision="round_trip")
    wind = None
    if given.hub_of_log:
        (record, facts), (hub_height_m, rated_ms) = read_parquet(step.input.record[0]), given.hub_of_log
        wind = site_wind(
            record, hub_height_m, facts["wind"]["shear_exponent"], rated_ms, "long_term_error" in facts["wind"]["basis"]
        )
    write_json(
        step.output.fit,
        fit_if_possible(given.needs_fit, events, monthly, given.scada, step.params.seed, step.where, wind),
    )


if __name__ == "__main__":
    run_step(main, globals())
