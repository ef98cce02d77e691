"""From gross energy to the meter. Stated losses are applied to finished ledgers, so a new one simulates nothing."""

import numpy as np

from seaworth.arrays import FloatArray, IntArray
from seaworth.config.farm import Farm
from seaworth.config.losses import KINDS
from seaworth.engine.results import Totals
from seaworth.farm.tasks import farm_tasks, task_of

# The export cable counts as grid, since in most offshore markets the grid's operator owns it.
_AVAILABILITY_OF = {"turbine": "turbine", "cable": "plant", "substation": "plant", "export_cable": "grid"}


def _before_stated_losses(ledger: Totals) -> FloatArray:
    return ledger["gross_mwh"] - ledger.total("wake_mwh") + ledger.total("error_mwh") - ledger.total("aged_mwh")


def aged(columns: list[str], ledger: FloatArray, year: IntArray, farm: Farm) -> tuple[list[str], FloatArray]:
    """A ledger by [..., period, column] after degradation. `year` of each period counts from 0."""
    age_years = farm.start.age_years if farm.start else 0.0
    if not farm.losses.degradation_per_year:
        return columns, ledger
    kept = (1 - farm.losses.degradation_per_year) ** (age_years + year + 0.5)
    aged_mwh = (1 - kept) * _before_stated_losses(Totals(columns, ledger))
    factor = np.where([name.startswith("lost_mwh:") for name in columns], kept[:, None], 1.0)
    return [*columns, "aged_mwh:all"], np.concatenate([ledger * factor, aged_mwh[..., None]], axis=-1)


def energy_mwh(ledger: Totals, farm: Farm) -> dict[str, FloatArray]:
    """Gross energy, and after all other losses: with no failures, lost to them, and delivered."""
    potential, lost = (farm.losses.net_share * mwh for mwh in (_before_stated_losses(ledger), ledger.total("lost_mwh")))
    return {
        "gross_energy": ledger["gross_mwh"],
        "potential_energy": potential,
        "lost_energy": lost,
        "energy": potential - lost,
    }


def waterfall_mwh(ledger: Totals, farm: Farm) -> dict[str, FloatArray]:
    """What each step takes of what is left. With `drawn_error`, which averages zero, they add up to gross less net."""
    possible, aged_mwh = _before_stated_losses(ledger), ledger.total("aged_mwh")
    shares: dict[str, FloatArray | float] = {name: share for name, share in farm.losses.shares.items() if share}
    if farm.wakes:
        shares["wake"] = share_of(ledger.total("wake_mwh"), ledger["gross_mwh"])
    if farm.losses.degradation_per_year:
        shares["degradation"] = share_of(aged_mwh, possible + aged_mwh)
    for name, lost_mwh in _unavailable_mwh(ledger, farm).items():
        shares[name], possible = share_of(lost_mwh, possible), possible - lost_mwh
    steps, left = {}, ledger["gross_mwh"]
    for name in (name for name in KINDS if name in shares):
        steps[name] = left * shares[name]
        left = left - steps[name]
    return steps | ({"drawn_error": left - energy_mwh(ledger, farm)["energy"]} if ledger.each("error_mwh") else {})


def _unavailable_mwh(ledger: Totals, farm: Farm) -> dict[str, FloatArray]:
    """A place at which nothing can fail was not assessed, and is left out."""
    lost, tasks = {"turbine": ledger.zero}, farm_tasks(farm)
    for cause, mwh in ledger.each("lost_mwh").items():
        task = task_of(cause, tasks)
        place = _AVAILABILITY_OF[task.at if task else "turbine"]
        lost[place] = lost.get(place, ledger.zero) + mwh
    return {f"{place}_availability": lost[place] for place in _AVAILABILITY_OF.values() if place in lost}


def share_of(part: FloatArray, whole: FloatArray | float) -> FloatArray:
    return np.asarray(np.divide(part, whole, out=np.zeros_like(part), where=np.asarray(whole) > 0))
