"""Weights for a site's lives that cancel their luck: control variates, fitted to all lives but the one they correct.

A life's figure y is corrected to y - b·c. Its controls c have a mean of zero, and the slopes b come from the other
lives, so the correction has a mean of zero too. The mean of the corrected figures is linear in y. It can therefore be
written as one weight for each life, whatever the figure, and parts add up to their totals.
"""

import numpy as np

from seaworth.arrays import FloatArray

FEWEST_LIVES = 50  # with fewer, the errors come out too small
_LIVES_PER_CONTROL = 5
_FEWEST_EVENTS = 20  # in all lives, for a slope to be worth fitting
_RIDGE = 1e-6  # controls may repeat each other


class Weighting:
    """With no controls, it gives the plain mean and its standard error."""

    def __init__(self, controls: FloatArray) -> None:
        """`controls` is by [life, control]."""
        lives = len(controls)
        centre, scale = controls.mean(axis=0), controls.std(axis=0)
        scale[scale == 0] = np.inf
        standard = controls - centre
        standard /= scale
        variances, axes = np.linalg.eigh(standard.T @ standard)
        whiten = axes / np.sqrt(np.maximum(variances, 0) + _RIDGE * lives)
        self._basis = basis = (whiten.T @ standard.T).T
        del standard
        luck = centre / scale @ whiten
        leverage = np.einsum("ij,ij->i", basis, basis)
        self._unfitted = np.maximum(1 - 1 / lives - leverage, _RIDGE)
        own = (leverage + basis @ luck) / self._unfitted  # takes a life's own part out of the slopes
        self.weights = _not_negative((1 + self._residuals(own)) / lives - basis @ luck, basis)

    @classmethod
    def plain(cls, lives: int) -> "Weighting":
        return cls(np.zeros((lives, 0)))

    @classmethod
    def of_usable(cls, controls: FloatArray, events: FloatArray) -> "Weighting":
        """`events` are each control's in a mean life. The choice looks at no life, since that would bias it."""
        lives = len(controls)
        most = lives // _LIVES_PER_CONTROL if lives >= FEWEST_LIVES else 0
        return cls(controls[:, np.flatnonzero(events * lives >= _FEWEST_EVENTS)[:most]])

    @property
    def controls(self) -> int:
        return int(self._basis.shape[1])

    def mean(self, values: FloatArray) -> float:
        plain = values.mean()
        if not self.controls:
            return float(plain)
        return float(np.clip(plain + self.weights @ (values - plain), values.min(), values.max()))  # against rounding

    def se(self, values: FloatArray) -> float:
        """From each life's residual, enlarged by as much as the fit shrinks it (HC2 of MacKinnon and White 1985)."""
        errors = self.weights * self._residuals(values)
        fitted = float(np.sqrt(errors @ (errors / self._unfitted)))
        return max(fitted, _one_departure(values) / len(values)) if self.controls else fitted

    def _residuals(self, values: FloatArray) -> FloatArray:
        centred = values - values.mean()
        return np.asarray(centred - self._basis @ (centred @ self._basis) if self.controls else centred)


def _one_departure(values: FloatArray) -> float:
    """A figure may follow its control in every life of a run, and yet depart from it in a rare one.

    This is a size for that: the standard deviation, or for a count of rare events, one of them (Poisson's m3 / m2).
    """
    centred = values - values.mean()
    squares = centred * centred
    total = float(squares.sum())
    return max((total / len(values)) ** 0.5, abs(float(squares @ centred)) / total) if total else 0.0


def _not_negative(weights: FloatArray, basis: FloatArray) -> FloatArray:
    """The nearest weights that cancel the same luck. A negative one could make the mean of a rare count negative."""
    if weights.min() >= 0:
        return weights
    design = np.column_stack([np.ones(len(weights)), basis])
    target, moved = weights @ design, weights
    while moved.min() < 0 and (kept := moved > 0).sum() > design.shape[1]:
        moved = np.where(kept, moved, 0.0)
        moved[kept] += np.linalg.lstsq(design[kept].T, target - moved @ design)[0]
    moved = np.maximum(moved, 0.0)
    return np.asarray(moved / moved.sum())
