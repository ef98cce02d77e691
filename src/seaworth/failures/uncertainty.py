"""What a fit leaves uncertain, drawn afresh for each life."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

from seaworth.arrays import FloatArray
from seaworth.calendar import MONTH_H, Span
from seaworth.config.scada import FittedRates
from seaworth.failures.hazards import fitted_rate_per_h
from seaworth.streams import stream_key


@dataclass(frozen=True)
class FitVariation:
    """Factors on the best estimates, for each of the fit's classes in its order."""

    fit: Mapping[str, Any]
    feed: FittedRates
    span: Span

    @property
    def months(self) -> int:
        return self.span.months

    def draw(self, seed: int, life: int) -> tuple[FloatArray, FloatArray]:
        """Factors on the rate, by [class, month], and on the mean work time."""
        rate, work = self._kept_parameters(self._draw_number(seed, life))
        if variance := self.fit.get("month_variance"):
            # Real failures come in bursts: each month has a factor of its own, common to the whole farm.
            generator = np.random.default_rng(stream_key(seed, life, "bursts") % 2**64)
            rate = rate * generator.gamma(1 / variance, variance, self.months)
        return rate, work

    def added_loads(self, seed: int, lives: int) -> FloatArray:
        """What drawn parameters add to a turbine's expected failures and repair hours, by [life, year, which]."""
        of_draw = cache(self._added_load)
        return np.array([of_draw(self._draw_number(seed, life)) for life in range(lives)])

    def load_surplus(self, rate: FloatArray, work: FloatArray) -> FloatArray:
        """What these factors add to a turbine's failures and repair hours in a life, beyond the mean of all draws."""
        return np.asarray(self._load_of(rate, work).sum(axis=0) - self._mean_load)

    @cached_property
    def _mean_load(self) -> FloatArray:
        draws = [None] if self._draw_number(0, 0) is None else range(len(self.fit["draws"]))
        return np.asarray(np.mean([self._added_load(draw).sum(axis=0) for draw in draws], axis=0))

    @cached_property
    def _kept_parameters(self) -> Callable[[int | None], tuple[FloatArray, FloatArray]]:
        return cache(self._parameters)

    @cached_property
    def _best_per_h(self) -> FloatArray:
        return fitted_rate_per_h(self.fit, self.feed, self.span)

    def _added_load(self, draw: int | None) -> FloatArray:
        return self._load_of(*self._kept_parameters(draw))

    def _load_of(self, rate: FloatArray, work: FloatArray) -> FloatArray:
        share, mean_h = (np.array([kind[key] for kind in self.fit["classes"]]) for key in ("share", "mean_h"))
        best = self._best_per_h * np.resize(MONTH_H, self.months)
        added = np.column_stack([share @ (rate - 1), (share * mean_h) @ (rate * work[:, None] - 1)]) * best[:, None]
        return np.asarray(added[self.span.first_month :].reshape(-1, 12, 2).sum(axis=1))

    def _draw_number(self, seed: int, life: int) -> int | None:
        draws = self.fit.get("draws")
        return stream_key(seed, life, "parameters") % len(draws) if draws and self.feed.parameters == "drawn" else None

    def _parameters(self, draw: int | None) -> tuple[FloatArray, FloatArray]:
        classes = self.fit["classes"]
        rate, work = np.ones((len(classes), self.months)), np.ones(len(classes))
        if draw is not None:
            drawn, best = self.fit["draws"][draw], self._best_per_h
            varied = fitted_rate_per_h({**self.fit, "model": drawn["model"]}, self.feed, self.span)
            shares = np.array(drawn["shares"]) / [kind["share"] for kind in classes]
            rate = np.outer(shares, np.divide(varied, best, out=np.ones(self.months), where=best > 0))
            work = np.array(drawn["mean_h"]) / [kind["mean_h"] for kind in classes]
        return rate, work
