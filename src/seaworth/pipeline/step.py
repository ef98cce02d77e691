"""The frame around each of the workflow's scripts: its log, its progress lines, and its way of failing."""

import errno
import gc
import sys
import time
import traceback
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from seaworth.errors import InputError
from seaworth.fingerprints import file_sha256
from seaworth.pipeline.locks import mark_busy
from seaworth.pipeline.paths import ERRORS
from seaworth.storage import write_text

PROGRESS_MARK = "[seaworth] "
ERROR_MARK = "[seaworth error] "
_PROGRESS_EVERY_S = 3.0


def marked(error: InputError) -> str:
    """So that `seaworth run` finds it among Snakemake's lines."""
    return ERROR_MARK + str(error).replace("\n", f"\n{ERROR_MARK}")


def system_fault(error: OSError) -> InputError:
    return InputError(error.filename or "seaworth", str(error.strerror), "Check the path and the disk")


def unchanged(name: str, sha256: str) -> Path:
    if not Path(name).is_file() or file_sha256(Path(name)) != sha256:
        raise InputError(name, "the file changed during the run", "Run again")
    return Path(name)


class Step:
    def __init__(self, snakemake: Any) -> None:
        self.input, self.output, self.params = snakemake.input, snakemake.output, snakemake.params
        self.wildcards, self.config = snakemake.wildcards, snakemake.config
        self.settings = SimpleNamespace(**snakemake.params.get("settings", {}))
        self.rule: str = snakemake.rule
        self.threads: int = snakemake.threads
        self.site: str = snakemake.wildcards.get("site", "")
        self.where = f"{snakemake.config['file']} (sites.{self.site})"
        self.log = Path(snakemake.log[0])
        self._last_progress_s = -_PROGRESS_EVERY_S

    def raw_file(self) -> tuple[Path, dict[str, Any]]:
        """The job's raw file and how to read it, if it still has the content that the job's output is named for."""
        return unchanged(self.settings.name, self.settings.sha256), self.settings.reading

    def say(self, message: str) -> None:
        print(f"{PROGRESS_MARK}{self.site or self.rule}: {message}", file=sys.stderr, flush=True)
        self.note(message)

    def note(self, message: str) -> None:
        with self.log.open("a", encoding="utf-8") as log:
            print(message, file=log)

    def progress(self, done: int, due: int | None) -> None:
        if done == due or time.monotonic() - self._last_progress_s >= _PROGRESS_EVERY_S:
            self._last_progress_s = time.monotonic()
            count = f"{done:,} of {due:,} lives ({done / due:.0%})" if due else f"{done:,} lives so far"
            self.say(f"simulated {count}")


def run_step(main: Callable[[Step], None], script_globals: Mapping[str, Any]) -> None:
    """Run a script's `main`. Bad input is left in a file for `seaworth run` to show, wherever the job ran."""
    gc.freeze()  # searching the imported modules for garbage, above all at exit, would take a fifth of a short step
    step = Step(script_globals["snakemake"])
    mark_busy()
    try:
        try:
            main(step)
        except OSError as error:
            if error.errno not in (errno.ENOSPC, errno.EDQUOT):
                raise
            raise InputError(Path.cwd(), "the disk is full", "Free some space, as with `seaworth prune`") from None
    except InputError as error:
        with suppress(OSError):
            write_text(ERRORS / f"{time.time_ns()}.txt", str(error))
            step.note(str(error))
        print(marked(error), file=sys.stderr)
        sys.exit(2)
    except Exception:
        step.note(traceback.format_exc())
        raise
