"""Keeps a number of jobs of workers in a batch system, through refusals, cancellations and wall times."""

import itertools
import math
import re
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from seaworth.errors import InputError
from seaworth.execution.batch_system import BatchSystem, RefusalError

_TICK_S = 0.2
_LOST_S = 10.0  # long enough for a worker that died to restart within its job
_ASK_S = (5.0, 60.0)  # the first and the longest pause between two listings
_RETRY_S = (1.0, 300.0)  # and between two submissions that come to nothing
_UNLISTED_S = 60.0  # a listing may lag behind a submission
_FIRST_S = 120.0  # for how long a first job is tried, unless the refusal is a lasting one
_LASTING = re.compile(
    r"invalid|unknown|unrecognized|illegal|no such|not found|not permitted|node configuration", re.IGNORECASE
)


@contextmanager
def jobs_kept_going(cluster: Any, system: str, count: int, wait_s: float, log_folder: Path) -> Iterator[None]:
    """Returns once a first job is accepted, which shows that the settings can be."""

    def note(text: str) -> None:
        with suppress(OSError), (log_folder / "jobs.log").open("a", encoding="utf-8") as log:
            print(time.strftime("%Y-%m-%d %H:%M:%S"), text, file=log)

    def keep() -> None:
        while not done.is_set():
            try:
                if not jobs.tend():
                    done.wait(_TICK_S)
            except Exception as error:  # nothing else would replace a job
                note(f"the jobs could not be looked after: {error!r}")
                done.wait(_ASK_S[0])

    jobs, done = Jobs(BatchSystem(cluster, system), count, note), threading.Event()
    keeper = threading.Thread(target=keep, daemon=True)
    try:
        jobs.submit_first(wait_s)
        keeper.start()
        try:
            yield
        except InputError as error:
            if jobs.refusal and not jobs.any_left:  # which is why no worker came
                raise _not_submitted(jobs.refusal) from error
            raise
    finally:
        done.set()
        if keeper.is_alive():
            keeper.join()  # so that a job on its way in is cancelled too
        jobs.cancel_all()


def _not_submitted(refusal: str) -> InputError:
    mend = "Correct the settings, or run on a machine that can submit jobs; finished shards are kept"
    return InputError("cluster.jobqueue", f"a job could not be submitted ({refusal})", mend)


class _BackOff:
    def __init__(self, first_s: float, longest_s: float) -> None:
        self._first_s, self._longest_s = first_s, longest_s
        self._pause_s, self.due_s = first_s, -math.inf

    def put_off(self) -> None:
        self.due_s, self._pause_s = time.monotonic() + self._pause_s, min(2 * self._pause_s, self._longest_s)

    def reset(self) -> None:
        self._pause_s, self.due_s = self._first_s, -math.inf


@dataclass
class _Job:
    id: str
    submitted_s: float
    at_work_s: float | None = None  # when it last had a worker
    should_be_listed: bool = False


class Jobs:
    def __init__(self, system: BatchSystem, count: int, note: Callable[[str], None]) -> None:
        self._system, self._count, self._note = system, count, note
        self._jobs, self._numbers = dict[str, _Job](), itertools.count()
        self._asking, self._submitting = _BackOff(*_ASK_S), _BackOff(*_RETRY_S)
        self._listing_shows_ours = False
        self.refusal: str | None = None  # of the last submission

    @property
    def any_left(self) -> bool:
        return bool(self._jobs)

    def submit_first(self, wait_s: float) -> None:
        last_s = time.monotonic() + min(_FIRST_S, wait_s)
        while refusal := self._submit():
            if _LASTING.search(refusal) or time.monotonic() >= last_s:
                raise _not_submitted(refusal)
            time.sleep(max(0.0, min(last_s, self._submitting.due_s) - time.monotonic()))

    def tend(self) -> bool:
        """Do what is due. Returns whether a job was submitted, after which another may be due at once."""
        if lost := self._lost():
            self._drop(lost, "has lost its workers")
            self._submitting.reset()  # a limit on jobs has room again
        if len(self._jobs) < self._count and time.monotonic() >= self._submitting.due_s:
            return self._submit() is None
        waiting = {name: job for name, job in self._jobs.items() if job.at_work_s is None}
        if waiting and time.monotonic() >= self._asking.due_s and (ended := self._ended(waiting)):
            self._drop(ended, "ended before it brought a worker")
            self._submitting.put_off()  # the next may end likewise
        return False

    def cancel_all(self) -> None:
        self._system.cancel([job.id for job in self._jobs.values()])

    def _submit(self) -> str | None:
        """Returns the refusal, if any. Each try has a new name, since one that timed out may yet run."""
        name = f"seaworth{next(self._numbers)}"
        try:
            self._jobs[name] = _Job(self._system.submit(name), time.monotonic())
        except RefusalError as refusal:
            self._note(f"a job was refused: {refusal}")
            self._submitting.put_off()
            self.refusal = str(refusal) or "no reason was given"
            return self.refusal
        self._note(f"job {self._jobs[name].id} was submitted")
        self._asking.reset()
        self.refusal = None
        return None

    def _lost(self) -> list[str]:
        now_s = time.monotonic()
        for name in self._system.at_work() & self._jobs.keys():
            if self._jobs[name].at_work_s is None:
                self._submitting.reset()
            self._jobs[name].at_work_s = now_s
        return [name for name, job in self._jobs.items() if job.at_work_s and now_s - job.at_work_s > _LOST_S]

    def _ended(self, waiting: dict[str, _Job]) -> list[str]:
        """While no listing has shown a job of ours, they may be pending where it does not reach, and are left alone."""
        listed = self._system.listed()
        self._asking.put_off()
        if listed is None:
            return []
        self._listing_shows_ours |= any(job.id in listed for job in self._jobs.values())
        for job in waiting.values():
            is_overdue = self._listing_shows_ours and time.monotonic() - job.submitted_s > _UNLISTED_S
            job.should_be_listed |= job.id in listed or is_overdue
        return [name for name, job in waiting.items() if listed.get(job.id, job.should_be_listed)]

    def _drop(self, names: list[str], why: str) -> None:
        """They are cancelled too, so that none can run beside its replacement."""
        ids = [self._jobs.pop(name).id for name in names]
        self._system.cancel(ids)
        for job in ids:
            self._note(f"job {job} {why}")
