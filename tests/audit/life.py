"""One traced life, read back as jobs, visits and spells. Nothing here uses the engine's own tables."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from seaworth.calendar import YEAR_H, month_edges_h
from seaworth.config.scenario import Scenario
from seaworth.config.tasks import Service
from seaworth.engine.lives import Simulator, simulate
from seaworth.engine.results import Totals
from seaworth.engine.trace_table import trace_table
from seaworth.farm.fleet import QUAY, fleets_of
from tests.audit.random_farms import random_case
from tests.audit.random_states import running_case

SLACK_H = 1e-5
CLOSINGS = ("job_done", "job_superseded")
ENDS_OF_WORK = ("work_paused", "team_turned_back", *CLOSINGS)
WAITING_BEHIND = ("service_overdue", "failure_stacked")


@dataclass
class Visit:
    vessel: str  # empty without logistics
    assigned_h: float
    start_h: float = math.inf
    end_h: float = math.inf

    @property
    def fleet(self):
        return self.vessel.split(" ")[0]


@dataclass
class Job:
    name: str
    task: object
    asset: str
    copy: int
    opened_h: float
    work_h: float
    stocked_h: float = math.inf
    ready_h: float = 0.0
    parts_h: float = math.inf
    finished_h: float = math.inf  # its hands-on work
    closed_h: float = math.inf
    is_superseded: bool = False
    undone_h: float = 0.0
    visits: list = field(default_factory=list)

    @property
    def months(self):
        return (self.task.months if isinstance(self.task, Service) else None) or range(1, 13)

    def is_begun(self, time_h):
        return any(visit.assigned_h <= time_h for visit in self.visits)


@dataclass
class Stay:
    """A turbine's time away."""

    job: Job
    tow_in: Visit
    tow_back: Visit = field(default_factory=lambda: Visit("", math.inf))


class Life:
    """The second life of a random farm, so that whatever the first leaves behind shows. Hours include the warm-up."""

    def __init__(self, seed, is_running=False):
        case, _, self.model = (running_case if is_running else random_case)(seed)
        model, self.scenario = self.model, case if is_running else Scenario(**case)
        self.farm, self.logistics, self.tasks = model.farm, model.farm.logistics, model.tasks
        self.fleets = fleets_of(self.logistics) if self.logistics else {}
        self.state = state = self.farm.start
        # A running farm's hours count from the start of the year before that of its first month.
        self.first_month = 12 + state.first_month % 12 if state else 12 * self.farm.warm_up_years
        self.year_one = state.year_one - (state.first_month // 12 - 1) if state else self.farm.warm_up_years
        self.edges_h = month_edges_h(model.years + 2)[self.first_month :][: 12 * model.years + 1]
        self.start_h, self.known_h = int(self.edges_h[0]), self.hour_of(state.day) if state and state.known_on else 0
        self.end_h = self.start_h + YEAR_H * model.years
        self.month = np.repeat(np.arange(12), np.diff(month_edges_h(1)))[np.arange(self.end_h) % YEAR_H] + 1
        lives = simulate(model, seed, range(2))
        self.ledger, self.by_turbine = Totals(lives.columns, lives.by_year[1].sum(axis=0)), lives.by_turbine[1]
        trace = trace_table(model, seed, 1)
        task = trace.cause.map({"": ""} | {cause.name: cause.task for cause in model.causes})
        fleet, copy = trace.vessel.str.split(" ").str[0], trace["copy"].fillna(0).astype(int)
        self.rows = list(
            trace.assign(time_h=trace.time_h + self.start_h, task=task, fleet=fleet, copy=copy).itertuples()
        )
        self.months = Totals(lives.columns, Simulator(model, seed).run(1).reshape(12 * model.years, -1))
        self.rows_of_weather = (weather := Simulator(model, seed).draw_weather(1)).wind_row[: self.end_h]
        errors, draws = model.unknowns and model.unknowns.errors, dict(zip(lives.sources, lives.draws[1], strict=True))
        self.rougher = [_drawn_factor(sds, draws) for sds in (errors.wind, errors.waves)] if errors else [1, 1]
        self.wind_at = lambda height_m: model.climate.wind_at(height_m)[self.rows_of_weather]
        self.wave_m = model.climate.wave_m[weather.wave_row[: self.end_h]]
        self.thunder = weather.flashes_per_km2[: self.end_h] > 0
        self.jobs, self.job_of_row = [], {}
        self.shelves = {name: self._first_units_h(name) for name in self.farm.spares}  # when each unit comes
        self.taken = defaultdict(list)
        self._read_jobs()

    def hour_of(self, day):
        return YEAR_H * (day.year - self.state.first_month // 12 + 1) + 24 * (day.timetuple().tm_yday - 1)

    def _first_units_h(self, name):
        spare, found = self.farm.spares[name], self.state and self.state.stock.get(name)
        if not found:
            return [0.0] * spare.stock
        units_h = [0.0] * found.units + [self.hour_of(day) for day in found.due]
        ordered = spare.stock - len(units_h) if len(units_h) <= spare.reorder_point else 0
        return sorted(units_h + [self.known_h + self.farm.lead_time_factor * spare.lead_time_h] * ordered)

    def _unit_due_h(self, name, now_h):
        """A store with a reorder point, from the manual."""
        if not name:
            return now_h
        spare, shelf = self.farm.spares[name], self.shelves[name]
        if len(shelf) - 1 <= spare.reorder_point:
            shelf += [now_h + self.farm.lead_time_factor * spare.lead_time_h] * (spare.stock + 1 - len(shelf))
        self.taken[name].append((shelf.pop(0), now_h))
        return max(self.taken[name][-1])

    def _read_jobs(self):
        open_jobs = {}
        for row in self.rows:
            key = row.asset, row.task, row.copy
            if row.event == "job_opened":
                assert key not in open_jobs, "a part has two open jobs"
                task = self.tasks[row.task]
                open_jobs[key] = Job(row.task, task, row.asset, row.copy, row.time_h, row.work_h)
                stocked_h = self._unit_due_h(task.spare if row.time_h >= self.known_h else None, row.time_h)
                if row.time_h < self.known_h:  # a known fault has its spare, and waits for the day
                    (fault,) = (fault for fault in self.state.faults if fault.asset == row.asset)
                    open_jobs[key].ready_h = self.hour_of(fault.not_before or self.state.day)
                open_jobs[key].stocked_h = stocked_h
                waits = task.lead_time_h or max(stocked_h, open_jobs[key].ready_h) > row.time_h
                open_jobs[key].parts_h = math.inf if waits else row.time_h
                self.jobs.append(open_jobs[key])
            if row.copy and row.event not in (*WAITING_BEHIND, "stacked_failure_ended"):
                self.job_of_row[row.Index] = job = open_jobs[key]
                self._note(job, row)
                if row.event in CLOSINGS:
                    del open_jobs[key]

    def _note(self, job, row):
        is_under_way = bool(job.visits) and job.visits[-1].end_h == math.inf
        if row.event == "parts_arrived":
            job.parts_h = row.time_h
        elif row.event == "team_assigned":
            assert not is_under_way, "a job has two teams"
            job.visits.append(Visit(row.vessel, row.time_h))
        elif row.event == "work_started" and job.finished_h == math.inf and not is_under_way:
            job.visits.append(Visit("", row.time_h, row.time_h))
        elif row.event == "work_started" and is_under_way:
            job.visits[-1].start_h = row.time_h
        elif row.event in ENDS_OF_WORK:
            if is_under_way:
                job.visits[-1].end_h = row.time_h
            if row.event == "team_turned_back":
                job.visits[-1].start_h = row.time_h
            if row.event in CLOSINGS or not row.work_h:
                job.finished_h = min(job.finished_h, row.time_h)
            if row.event in CLOSINGS:
                job.closed_h, job.is_superseded = row.time_h, row.event == "job_superseded"
                job.undone_h = row.work_h if job.is_superseded else 0.0

    @cached_property
    def jobs_at(self):
        jobs = defaultdict(list)
        for job in self.jobs:
            jobs[job.asset].append(job)
        return jobs

    @cached_property
    def stays(self):
        """By turbine, in order."""
        stays = defaultdict(list)
        for job in self.jobs:
            if tows := [visit for visit in job.visits if self.is_tow(visit)]:
                stays[job.asset].append(Stay(job, *tows))
        return defaultdict(list, {name: sorted(own, key=lambda s: s.tow_in.assigned_h) for name, own in stays.items()})

    @cached_property
    def local_hour(self):
        hours = pd.date_range("2025", periods=YEAR_H, freq="h", tz="UTC")
        return np.resize(hours.tz_convert(self.scenario.time_zone or "UTC").hour.to_numpy(), self.end_h)

    def days_in(self, seasons):
        """By day of the life, from the calendar."""
        dates, inside = pd.date_range("2001", periods=365).strftime("%m-%d"), np.zeros(self.end_h // 24 + 800, bool)
        for season in seasons:
            first, last = dates.get_loc(season.first_day), dates.get_loc(season.last_day)
            years = getattr(season, "years", None)
            for year in [self.year_one + y - 1 for y in years] if years else range(-1, len(inside) // 365):
                inside[max(365 * year + first, 0) : max(365 * (year + (last < first)) + last + 1, 0)] = True
        return inside

    def hired_hours(self, vessel):
        if vessel.charters:
            return np.repeat(self.days_in(vessel.charters), 24)[: self.end_h]
        return np.isin(self.month, vessel.months or range(1, 13))

    def is_closed(self, name, time_h):
        return self._closed_days[name][int(time_h / 24)]

    @cached_property
    def _closed_days(self):
        return {name: self.days_in(vessel.closed) for name, vessel in self.fleets.items()}

    def distance_km(self, vessel):
        return self.logistics.distance_km if vessel.distance_km is None else vessel.distance_km

    def shift_of(self, name):
        return (self.logistics.port_shift if name == QUAY else self.fleets[name].shift) or self.logistics.shift

    def is_tow(self, visit):
        return bool(visit.vessel) and self.fleets[visit.fleet].type == "tug"

    def is_at_sea(self, visit):
        return not self.is_tow(visit) and visit.fleet != QUAY

    def needs_tow(self, task):
        return bool(self.logistics) and any(self.logistics.vessels[name].type == "tug" for name in task.vessel)

    def stay_at(self, turbine, time_h):
        return next((s for s in self.stays[turbine] if s.tow_in.assigned_h <= time_h < s.tow_back.end_h), None)

    def in_season_from_h(self, job):
        if self.month[int(job.parts_h)] in job.months:
            return job.parts_h
        return int(job.parts_h) + np.argmax(np.isin(self.month[int(job.parts_h) :], job.months))

    def may_start(self, job, time_h):
        return job.is_begun(time_h) or self.month[min(int(time_h), self.end_h - 1)] in job.months

    def counted_h(self, start_h, end_h):
        return max(min(end_h, self.end_h), self.start_h) - max(min(start_h, self.end_h), self.start_h)

    def count(self, event, **equal):
        rows = (row for row in self.rows if row.event == event and row.time_h >= self.start_h)
        return sum(all(getattr(row, key) == value for key, value in equal.items()) for row in rows)

    def spells(self, opening, closing):
        """Each vessel's spans from one event to the other, which must take turns."""
        since, spans = {}, []
        for row in self.rows:
            if row.event == opening:
                assert row.vessel not in since
                since[row.vessel] = row.time_h
            elif row.event == closing:
                spans.append((row.vessel, since.pop(row.vessel), row.time_h))
        return spans + [(vessel, start_h, self.end_h) for vessel, start_h in since.items()]

    def calm(self, limits):
        """By hour: whether the weather is within a vessel's limits."""
        if not self.farm.weather_effects.repair_delay:
            return np.ones(self.end_h, bool)
        wind_ms, wave_m = self.rougher[0] * self.wind_at(limits.wind_height_m), self.rougher[1] * self.wave_m
        return (
            (wind_ms <= (limits.max_wind_ms or math.inf)) & (wave_m <= (limits.max_wave_m or math.inf)) & ~self.thunder
        )


def _drawn_factor(sds, draws):
    """Lognormal, with a mean of 1."""
    return math.prod(
        (1 + sd**2) ** -0.5 * math.exp(draws[name] * math.log(1 + sd**2) ** 0.5) for name, sd in sds.items()
    )


def hours_of(start_h, end_h):
    return slice(int(start_h + SLACK_H), math.ceil(end_h - SLACK_H))
