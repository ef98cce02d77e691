"""Jobs are done when and where they may be, and heed each other. Each rule takes a traced life, and asserts."""

import math
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest

from seaworth.config.tasks import Service
from seaworth.farm.fleet import QUAY
from tests.audit.life import SLACK_H, hours_of


def near(value):
    return pytest.approx(value, abs=SLACK_H)


def no_work_comes_before_its_parts(life):
    for job in life.jobs:
        if job.parts_h < math.inf and not job.task.lead_time_cv:
            assert job.parts_h == near(max(job.stocked_h + job.task.lead_time_h, job.ready_h))
        assert all(visit.assigned_h >= job.parts_h for visit in job.visits)
        assert job.is_superseded or job.finished_h >= job.parts_h


def _own_crews_progress(life):
    """Hours of work that a crew of its own could have done by each hour, under the rule `accumulate`."""
    repair, calm = life.farm.repair, life.calm(life.farm.repair)
    edges = np.flatnonzero(np.diff(calm, prepend=False, append=False)).reshape(-1, 2)
    for start, end in edges:
        calm[start:end] = end - start >= (repair.window_h or 12) or end == life.end_h
    slowdown = 1 + repair.slowdown_per_ms * np.maximum(life.wind_at(repair.wind_height_m) - repair.slow_above_ms, 0)
    factors = [getattr(repair.season_factors, season) for season in ("winter", "spring", "summer", "autumn")]
    return np.cumsum([0, *(calm / slowdown / np.array(factors)[life.month % 12 // 3])])


def the_work_done_is_the_work_drawn(life):
    is_delayed = not life.logistics and life.farm.weather_effects.repair_delay
    progress = _own_crews_progress(life) if is_delayed and life.farm.repair.rule == "accumulate" else None
    for job in (job for job in life.jobs if job.finished_h < math.inf and not job.is_superseded):
        task = job.task
        if job.closed_h == math.inf and life.stay_at(job.asset, job.finished_h):
            continue  # it may have been superseded, which shows only once it is back
        if task.remote or not (life.logistics or is_delayed):
            assert job.finished_h - life.in_season_from_h(job) == near(job.work_h)
        elif life.logistics:
            worked = [visit for visit in job.visits if not life.is_tow(visit)]
            assert sum(visit.end_h - visit.start_h for visit in worked) == near(job.work_h)
            assert len(worked) == 1 or not task.unbroken
        elif progress is not None:
            _check_own_crew(life, job, progress)
        else:
            assert all(visit.end_h - visit.start_h <= job.work_h + SLACK_H for visit in job.visits)


def _check_own_crew(life, job, progress):
    from_h = life.in_season_from_h(job)
    leaves_h = max(from_h, int(from_h) + np.argmax(np.diff(progress)[int(from_h) :] > 0))
    span_h = [leaves_h + life.farm.repair.travel_h, job.finished_h]
    assert np.diff(np.interp(span_h, np.arange(len(progress)), progress))[0] == near(job.work_h)
    stops, is_service = life.farm.stops, isinstance(job.task, Service)
    derates = getattr(job.task, "output_lost", 1) < 1 and stops.paused_repair == "as_failed"
    runs_between = stops.service == "during_work" and job.task.output_lost < 1 if is_service else derates
    runs_between = runs_between and job.task.output_lost_working is None
    for visit in job.visits if runs_between else ():
        assert np.diff(progress)[hours_of(visit.start_h, visit.end_h)].all(), "it stands still while nobody works"


def a_test_follows_the_work_or_the_tow_back(life):
    back_h = {id(stay.job): stay.tow_back.end_h for stays in life.stays.values() for stay in stays}
    for job in (job for job in life.jobs if job.closed_h < math.inf and not job.is_superseded):
        assert job.closed_h == near(back_h.get(id(job), job.finished_h) + job.task.test_h)


def no_vessel_begins_a_service_out_of_season(life):
    for job in life.jobs:
        if job.visits and job.visits[0].vessel and job.visits[0].fleet != QUAY:
            assert life.month[int(job.visits[0].assigned_h)] in job.months


def a_turbine_is_in_one_place(life):
    for name, jobs in life.jobs_at.items():
        stays = life.stays[name]
        assert all(earlier.tow_back.end_h <= later.tow_in.assigned_h for earlier, later in pairwise(stays))
        for visit in (visit for job in jobs for visit in job.visits if visit.vessel):
            if visit.fleet == QUAY:
                assert any(s.tow_in.end_h <= visit.assigned_h and visit.end_h <= s.tow_back.assigned_h for s in stays)
            elif life.is_at_sea(visit):
                assert all(visit.end_h <= s.tow_in.assigned_h or visit.assigned_h >= s.tow_back.end_h for s in stays)


def a_tow_starts_when_the_tug_has_come(life):
    for stay in (stay for stays in life.stays.values() for stay in stays):
        tug = life.fleets[stay.tow_in.fleet]
        km = life.distance_km(tug)
        sail_h = km / (1.852 * tug.speed_knots)
        for tow, way_out_h in ((stay.tow_in, sail_h), (stay.tow_back, 0)):
            if tow.end_h < math.inf:
                # It may first have to come home from bringing another turbine back.
                assert tow.start_h - tow.assigned_h in (near(way_out_h), near(sail_h + way_out_h))
                assert tow.end_h - tow.start_h == near(max(tug.transfer_h + km / (1.852 * tug.tow_speed_knots), 0.01))


def a_turbine_leaves_port_with_nothing_left_that_could_be_done_there(life):
    for name, stays in life.stays.items():
        for left_h in (stay.tow_back.assigned_h for stay in stays if stay.tow_back.vessel):
            for job in life.jobs_at[name]:
                task, logistics = job.task, life.logistics
                if not job.opened_h <= left_h < job.finished_h or task.remote or not life.may_start(job, left_h):
                    continue
                fits_a_shift = life.shift_of(QUAY).length_h >= min(24, task.work_h if task.unbroken else 2)
                assert job.parts_h > left_h or task.technicians > logistics.technicians_ashore or not fits_a_shift
                assert not (life.needs_tow(task) and getattr(task, "output_lost", 0) == 1)


def a_replacement_ends_the_repairs_of_its_part(life):
    for jobs in life.jobs_at.values():
        ended = set()
        for new in jobs:
            is_whole = getattr(new.task, "destroys_turbine", False)
            if not is_whole and (not new.task.replacement or new.finished_h == math.inf or new.is_superseded):
                continue
            new_h = new.opened_h if is_whole else new.finished_h
            if not is_whole and new.closed_h == math.inf and life.stay_at(new.asset, new_h):
                return  # it may have been superseded itself, which shows only once it is back
            for old in (job for job in jobs if job is not new and job.opened_h <= new_h <= job.finished_h):
                same = (old.task.subassembly or old.name, old.copy) == (new.task.subassembly or new.name, new.copy)
                is_repair = not isinstance(old.task, Service) and not getattr(old.task, "destroys_turbine", False)
                if is_whole or (same and is_repair):
                    ended.add(id(old))
                    worked = [visit for visit in old.visits if not life.is_tow(visit)]
                    assert old.opened_h == new_h or all(visit.end_h <= new_h for visit in worked)
                    assert old.opened_h == new_h or old.finished_h == new_h or life.stay_at(old.asset, new_h).job is old
        assert all(id(job) in ended for job in jobs if job.is_superseded), "a job was dropped for no reason"


def a_job_is_only_where_its_part_is(life):
    layout = life.farm.layout
    for job in life.jobs:
        assert not job.task.turbine_types or layout.types.get(job.asset, "turbine") in job.task.turbine_types
        assert job.task.at != "export_cable" or job.asset in (layout.export_from or [job.asset])


def a_dated_service_falls_due_on_its_dates(life):
    for row in life.rows:
        task = life.tasks.get(row.task)
        if row.event in ("job_opened", "service_overdue") and getattr(task, "on_date", None) and not life.state:
            year = life.farm.warm_up_years + (task.first_year or math.ceil(task.every_years))
            first_h = 8760 * (year - 1) + 24 * (pd.Timestamp(f"2001-{task.on_date}").day_of_year - 1)
            intervals = (row.time_h - first_h) / (8760 * task.every_years)
            closes = any(job.closed_h == row.time_h for job in life.jobs_at[row.asset])  # and the next in line opens
            assert closes or intervals == near(max(round(intervals), 0))
