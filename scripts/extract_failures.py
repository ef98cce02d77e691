"""Turn a site's logs into failure events and monthly counts."""

from pathlib import Path

from seaworth.failures.events import extract_failures
from seaworth.pipeline.step import Step, run_step
from seaworth.readers.logs.file import LogFile
from seaworth.storage import write_csv, write_json, write_parquet


def main(step: Step) -> None:
    step.say("finding failures in the logs")
    tables = {Path(table).stem: Path(table) for table in step.input.tables}
    files = [LogFile.load(tables[file.key], file.name) for file in step.settings.scada_files]
    log = extract_failures(files, step.settings.scada, step.where, step.settings.as_of)
    write_parquet(step.output.events, log.events)
    write_csv(step.output.monthly, log.monthly)
    write_json(step.output.quality, log.quality)
    write_json(step.output.logbook, log.logbook)


if __name__ == "__main__":
    run_step(main, globals())
