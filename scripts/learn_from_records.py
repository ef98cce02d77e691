"""Work out a running farm's state, update its failure rates by its log, and calibrate its energy to its meter."""

import pandas as pd

from seaworth.operating.records import Log
from seaworth.pipeline.inputs import load_climate, load_if_any, load_studies, load_wakes
from seaworth.pipeline.step import Step, run_step, unchanged
from seaworth.project.steps.experience import learn, read_records
from seaworth.storage import read_json, read_parquet, write_json


def main(step: Step) -> None:
    step.say("learning from the farm's records")
    given, files, log = step.settings, step.input, None
    if given.scada:
        monthly = pd.read_csv(files.monthly[0], float_precision="round_trip")
        log = Log(given.scada, read_parquet(files.events[0])[0], monthly, read_json(files.logbook[0]))
    state, meter, earlier = ([unchanged(file.name, file.sha256) for file in raw] for raw in given.record_files)
    records = read_records(given.as_of, log, given.farm_state, state, given.production, meter, step.where)
    baseline = load_studies({"baseline": {"baseline": given.baseline}}, files)["baseline"]["baseline"]
    site = (load_climate(files.climate), load_if_any(files.fit), load_wakes(files.wakes).get(("baseline", "baseline")))
    learnt = learn(baseline, given.updating, records, earlier, *site, step.params.seed, step.where)
    write_json(step.output.experience, learnt)


if __name__ == "__main__":
    run_step(main, globals())
