"""Reduce a site's shards to its summary."""

import pandas as pd

from seaworth.outcomes.summary import read_summary
from seaworth.pipeline.simulating import load_experiments, runner
from seaworth.pipeline.step import Step, run_step
from seaworth.project.steps.aggregate import aggregate
from seaworth.project.steps.reduce import is_worth_workers
from seaworth.storage import read_json, write_csv, write_json


def main(step: Step) -> None:
    given, lives = step.settings, read_json(step.input.shards)["lives"]
    experiments = load_experiments(given.studies, step.input, step.params.years, step.params.seed)
    with runner(step, locally=not is_worth_workers(experiments, lives)) as shards:
        found = aggregate(
            experiments, given.of_studies, shards, lives, step.config["lives_per_shard"], step.params.controlled
        )
    write_csv(step.output.summary, pd.concat([found.summary, *map(read_summary, step.input.study_rows)]))
    write_csv(step.output.ledger, found.ledger)
    write_json(step.output.spread, found.spread)


if __name__ == "__main__":
    run_step(main, globals())
