"""Run a study that has a step of its own."""

from seaworth.pipeline.inputs import load_blade_loads, load_climate
from seaworth.pipeline.simulating import load_farm, runner
from seaworth.pipeline.step import Step, run_step
from seaworth.storage import write_csv, write_json
from seaworth.studies.bench import Bench
from seaworth.studies.registry import STUDIES


def main(step: Step) -> None:
    given, files = step.settings, step.input
    climate = load_climate(files.climate) if files.climate else None
    loads, size = load_blade_loads(files.blade_loads), step.config["lives_per_shard"]
    farm = load_farm(given.scenario, files, given.simulation, step.params.seed) if given.scenario else None
    with runner(step) as shards:
        bench = Bench(given.own, given.taken, step.params.seed, climate, loads, shards, size, step.where, farm)
        rows, details = STUDIES[step.wildcards.study].part("step").assess(bench)
    write_csv(step.output.rows, rows)
    write_json(step.output.details, details)


if __name__ == "__main__":
    run_step(main, globals())
