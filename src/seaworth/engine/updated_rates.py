"""How each life draws the rates and work times that a log has updated."""

from collections.abc import Mapping
from dataclasses import dataclass
from statistics import NormalDist
from typing import Self

import numpy as np

from seaworth.arrays import FloatArray, IntArray, Records
from seaworth.calendar import Span
from seaworth.config.scenario import Scenario
from seaworth.engine.compiled.state import Life
from seaworth.engine.tables.causes import Cause
from seaworth.engine.unknowns import life_draws
from seaworth.streams import stream_key


@dataclass(frozen=True)
class UpdatedRates:
    clocks: IntArray
    clock_factors: FloatArray  # [draw, clock's mode]
    mode_of_clock: IntArray
    causes: IntArray
    jobs: IntArray
    work_factors: FloatArray  # [draw, job]
    month_variances: FloatArray
    month_factors: FloatArray  # [draw, month of the year]
    loads: FloatArray  # [draw, failures or hours], over their mean

    @classmethod
    def of(cls, scenario: Scenario, causes: list[Cause], clocks: Records, first_job: Mapping[str, int]) -> Self | None:
        update, failures = scenario.farm.experience.update, scenario.farm.failures
        if not update or not (kept := [n for n, name in enumerate(update.modes) if name in first_job]):
            return None
        names = [update.modes[number] for number in kept]
        rates, times = (np.array(table)[:, kept] for table in (update.rates, update.work_times))
        variances, seasons = np.array(update.month_variances), np.array(update.month_factors)
        seasons = np.roll(seasons, 6 * bool(scenario.fitted_rates.flip_seasons), axis=1)
        if scenario.fitted_rates.parameters == "fixed":
            rates, times, variances, seasons = (
                table.mean(axis=0, keepdims=True) for table in (rates, times, variances, seasons)
            )
        mode_of = np.array([names.index(c.task) if c.task in names and not c.set_off else -1 for c in causes])
        own = np.flatnonzero(mode_of[clocks["cause"]] >= 0)
        modes = [failures[name] for name in names]
        stated = np.array(
            [m.count * (m.rate_per_year or (1 / m.weibull.scale_years if m.weibull else 0)) for m in modes]
        )
        loads = np.column_stack([rates @ stated, (rates * times) @ (stated * [mode.work_h for mode in modes])])
        is_timed = [not mode.unbroken for mode in modes]  # one that grew longer might fit no shift
        return cls(
            own,
            rates,
            mode_of[clocks["cause"][own]],
            np.flatnonzero(mode_of >= 0),
            np.array([first_job[name] for name in names])[is_timed],
            times[:, is_timed],
            variances,
            seasons / seasons.mean(axis=1, keepdims=True),
            np.divide(loads, loads.mean(axis=0), out=np.ones_like(loads), where=loads.any(axis=0)),
        )

    def vary(self, life: Life, stated_rates: FloatArray, seed: int, number: int) -> None:
        draw = self._draw(seed, number)
        life.clocks["size"][self.clocks] *= self.clock_factors[draw, self.mode_of_clock]
        life.jobs["work_h"][self.jobs] *= self.work_factors[draw]
        life.causes.rate[self.causes] = stated_rates[self.causes] * self._by_month(seed, number, len(life.ledger))

    def surplus(self, seed: int, number: int, span: Span) -> FloatArray:
        """Of this life's expected failures and repair hours, as shares. Each averages exactly zero."""
        by_month = self._by_month(seed, number, span.months)[span.first_month :]
        return np.asarray(self.loads[self._draw(seed, number)] * by_month.mean() - 1)

    def _draw(self, seed: int, number: int) -> int:
        """The life's draw of `failure_rates` picks it, so that source is credited with the spread that results."""
        return min(
            int(NormalDist().cdf(life_draws(seed, number)["failure_rates"]) * len(self.loads)), len(self.loads) - 1
        )

    def _by_month(self, seed: int, number: int, months: int) -> FloatArray:
        draw, rng = self._draw(seed, number), np.random.default_rng(stream_key(seed, number, "bursts") % 2**64)
        variance = self.month_variances[draw]
        return np.resize(self.month_factors[draw], months) * rng.gamma(1 / variance, variance, months)
