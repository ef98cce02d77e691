import os
from pathlib import Path

import pytest
from snakemake.iocontainers import Namedlist

from seaworth.pipeline import cutoff
from seaworth.pipeline.jobs import Jobs
from seaworth.pipeline.paths import PUBLISHED, RECEIPTS, SET_ASIDE, WORK

GIVEN, MADE, LOG = WORK / "given", WORK / "made", WORK / "step.log"


class Doubling:
    """A step, handled as Snakemake does: its files are deleted before it runs."""

    def __init__(self):
        self.rule, self.config, self.log, self.runs = "double", {"file": "config.yaml"}, [str(LOG)], 0
        self.input, self.output = Namedlist(fromdict={"text": str(GIVEN)}), [str(MADE)]
        self.params = Namedlist(fromdict={"times": 2})

    def compute(self):
        self.runs += 1
        LOG.write_text("a warning\n")
        Path(self.output[0]).write_text(GIVEN.read_text() * self.params.times)

    def run(self):
        jobs = Jobs(None, cores=1)
        cutoff.set_aside([self])
        for file in (*self.output, *self.log):
            Path(file).unlink(missing_ok=True)
        try:
            jobs.run(self, self.compute)
        finally:
            jobs.end()
        return self.runs, Path(self.output[0]).read_text()


@pytest.fixture
def step(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    WORK.mkdir()
    GIVEN.write_text("a")
    step = Doubling()
    assert step.run() == (1, "aa")
    return step


def change_under_the_old_date(path, text):
    before = path.stat()
    path.write_text(text)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def test_an_input_written_again_with_the_same_bytes_spares_the_step(step):
    GIVEN.write_text("a")
    assert step.run() == (1, "aa")
    assert LOG.read_text().startswith("a warning\nNot run again")
    assert not SET_ASIDE.exists()


def test_other_bytes_settings_or_libraries_run_it_again(step, monkeypatch):
    change_under_the_old_date(GIVEN, "b")
    assert step.run() == (2, "bb")
    step.params = Namedlist(fromdict={"times": 3})
    assert step.run() == (3, "bbb")
    monkeypatch.setattr(cutoff, "_surroundings", lambda: ["another numpy"])
    assert step.run() == (4, "bbb")


@pytest.mark.parametrize("file", [MADE, RECEIPTS / "made.json"], ids=["output", "receipt"])
@pytest.mark.parametrize("text", [None, "", "[]", "{}", "xx"])
def test_a_lost_or_damaged_file_runs_it_again(step, file, text):
    file.unlink() if text is None else change_under_the_old_date(file, text)
    cutoff.notice_changed_work()
    assert step.run() == (2, "aa")


def test_an_altered_working_file_is_taken_away_so_that_snakemake_misses_it(step):
    cutoff.notice_changed_work()
    assert MADE.exists()
    change_under_the_old_date(MADE, "xx")
    cutoff.notice_changed_work()
    assert not MADE.exists()


def test_a_step_that_failed_is_not_spared_next_time(step):
    GIVEN.write_text("b")
    with pytest.MonkeyPatch.context() as broken:
        broken.setattr(step, "compute", lambda: (MADE.write_text("b"), 1 / 0))
        with pytest.raises(ZeroDivisionError):
            step.run()
    assert step.run() == (2, "bb")


def test_steps_that_read_or_write_the_users_files_always_run(step):
    step.input = Namedlist()
    assert [step.run(), step.run()] == [(2, "aa"), (3, "aa")]
    step.input, step.output = Doubling().input, [str(PUBLISHED)]
    assert [step.run(), step.run()] == [(4, "aa"), (5, "aa")]
