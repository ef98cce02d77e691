"""`seaworth run`: Snakemake, with its chatter in a log and only progress and errors on the screen."""

import errno
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import chdir, contextmanager, suppress
from pathlib import Path

from seaworth.cli.dry_run import explain
from seaworth.pipeline.locks import check_system, sole_run
from seaworth.pipeline.paths import CONFIG_VARIABLE, ERRORS, LOG, PUBLISHED, TARGET_VARIABLE
from seaworth.pipeline.step import ERROR_MARK, PROGRESS_MARK
from seaworth.project.folders import check_config_exists
from seaworth.resources import ROOT
from seaworth.storage import read_json

_STEPS_DONE = re.compile(r"\d+ of \d+ steps \(.*\) done")
_SLURM_FAILURE = re.compile(r"SLURM-job '(\d+)' failed.*?status is: '([^']+)'")
_STEPS_EVERY_S = 5.0
_LOG_TAIL_LINES = 40
_STOP_WAIT_S = 10.0


def run_project(
    folder: Path, config: Path, cores: int, dry_run: bool, passed_on: list[str], target: str = "", slurm: bool = False
) -> int:
    """Bring the results up to date, or only one working file."""
    check_system()
    check_config_exists(folder, config)
    command = [*_snakemake(slurm), "--cores", str(cores), *(["--dry-run"] if dry_run else []), *passed_on]
    environment = {**os.environ, CONFIG_VARIABLE: str(config), TARGET_VARIABLE: target}
    with chdir(folder):
        if dry_run:
            return _dry_run(command, environment, show_all=bool(passed_on))
        with sole_run():
            shutil.rmtree(ERRORS, ignore_errors=True)
            status, lines = _run_logged(command, environment, show_all=bool(passed_on))
            if status:
                return _explain_failure(folder, lines, show_log=not passed_on)
            published = [] if passed_on or target or not PUBLISHED.exists() else read_json(PUBLISHED)["outputs"]
    for name in published:
        if Path(name).name == "report.html":
            print(f"Report: {folder / 'results' / name}")
    return 0


def _snakemake(slurm: bool) -> list[str]:
    """Of profiles, the later wins: the user's own, then that for Slurm, then the workflow's."""
    profiles = ROOT / "workflow" / "profiles"
    command = [sys.executable, "-P", "-m", "seaworth.pipeline.launch", "--snakefile", str(ROOT / "Snakefile")]
    command += ["--workflow-profile", str(profiles / "default")]
    if (own := os.environ.get("SNAKEMAKE_PROFILE", "none")) not in ("", "none"):
        print(f"Using the Snakemake profile {own}, which SNAKEMAKE_PROFILE names.", file=sys.stderr)
        command += ["--profile", own, "--quiet", "host"]  # a quieter profile would hide what is to be done
    return command + ["--profile", str(profiles / "slurm")] * slurm


def _dry_run(command: list[str], environment: dict[str, str], show_all: bool) -> int:
    run = subprocess.run(
        command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace", check=False
    )
    if run.returncode and (errors := _marked_errors(run.stdout)):
        print(f"error: {errors[0]}", file=sys.stderr)
        return 2
    print(run.stdout if show_all or run.returncode else explain(run.stdout))
    return run.returncode


def _run_logged(command: list[str], environment: dict[str, str], show_all: bool) -> tuple[int, list[str]]:
    """Snakemake's status and lines. The lines are also kept in memory, for a disk too full to log them."""
    lines, shown_s = [], time.monotonic()
    LOG.parent.mkdir(parents=True, exist_ok=True)
    with (
        LOG.open("wb", buffering=0) as log,
        subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, errors="replace") as snakemake,
        _stopping_together(snakemake.pid),
    ):
        assert snakemake.stderr
        for line in snakemake.stderr:
            lines.append(line)
            with suppress(OSError):
                log.write(line.encode())
            if show_all or line.startswith(PROGRESS_MARK):
                print(line.removeprefix(PROGRESS_MARK), end="", file=sys.stderr, flush=True)
            elif line.startswith("Nothing to be done"):
                print("Nothing to be done: all is up to date.", file=sys.stderr)
            elif (steps := _STEPS_DONE.match(line)) and time.monotonic() - shown_s >= _STEPS_EVERY_S:
                print(steps[0], file=sys.stderr, flush=True)
                shown_s = time.monotonic()
    return snakemake.returncode, lines


@contextmanager
def _stopping_together(pid: int) -> Iterator[None]:
    """SIGTERM acts as Ctrl-C. Left alone, Snakemake would go on unseen and keep the next run out."""

    def stop(*_: object) -> None:
        import psutil

        with suppress(psutil.NoSuchProcess):
            family = [psutil.Process(pid), *psutil.Process(pid).children(recursive=True)]
            for number, wait_s in ((signal.SIGINT, _STOP_WAIT_S), (signal.SIGKILL, 0.0)):
                for process in family:
                    with suppress(psutil.NoSuchProcess):
                        process.send_signal(number)
                family = psutil.wait_procs(family, wait_s)[1]
        raise KeyboardInterrupt

    before = signal.signal(signal.SIGTERM, stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def _marked_errors(output: str) -> list[str]:
    """The lines of one error follow each other, and each has the mark."""
    blocks = re.findall(rf"(?:^{re.escape(ERROR_MARK)}.*\n?)+", output, re.MULTILINE)
    return [block.replace(ERROR_MARK, "").strip() for block in blocks]


def _explain_failure(folder: Path, lines: list[str], show_log: bool) -> int:
    errors = [path.read_text(encoding="utf-8") for path in sorted(ERRORS.glob("*.txt"))]  # from any machine
    errors += _marked_errors("".join(lines))
    if any(os.strerror(errno.ENOSPC) in line for line in lines):
        errors.append(f"{folder}: the disk is full. Free some space, as with `seaworth prune`.")
    if errors:
        print(f"error: {errors[0]}", file=sys.stderr)
        return 2
    if ended := _SLURM_FAILURE.search("".join(lines)):
        mend = f"Run again: finished shards are kept. The job's log is under {folder / '.snakemake' / 'slurm_logs'}"
        print(f"error: Slurm job {ended[1]} ended as {ended[2]}. {mend}", file=sys.stderr)
        return 1
    if show_log:
        print(*(line[:300].rstrip() for line in lines[-_LOG_TAIL_LINES:]), sep="\n", file=sys.stderr)
    print(f"error: the run failed, and earlier results are unchanged. The log is {folder / LOG}", file=sys.stderr)
    return 1
