"""The search of the `optimise` study against a full search of the same 1,000 designs, in synthetic weather.

python -m validation.optimise
"""

from itertools import product

import numpy as np
from threadpoolctl import threadpool_limits

from seaworth.config.document import Given
from seaworth.config.overrides import override
from seaworth.execution.experiment import FarmExperiment
from seaworth.outcomes.reduction import reduce_shards
from seaworth.studies.optimise.samples import sample_of
from seaworth.studies.optimise.settings import OptimiseStudy
from tests.builders import scenario, synthetic_climate
from tests.searches import searched

LIVES, YEARS, SEEDS, MARGIN = 400, 3, range(21, 41), 0.005
FULL_SEED, CLOSE_SEED, CLOSE_LIVES, CLOSE_DESIGNS = 100, 101, 3000, 10
RANGES = {
    "farm.logistics.vessels.ctv.count": {"from": 1, "to": 5},
    "farm.logistics.technicians": {"from": 6, "to": 24, "step": 2},
    "farm.logistics.vessels.hlv.on_call.after_requests": {"from": 1, "to": 5},
    "farm.logistics.vessels.hlv.on_call.charter_days": {"from": 2, "to": 23, "step": 7},
}
GRID = [*product(*(range(one["from"], one["to"] + 1, one.get("step", 1)) for one in RANGES.values()))]


def farm():
    return scenario("dinwoodie2015", uncertainty={}, farm={"layout": {"strings": 5}})


def sample(design, seed, lives):
    boats, technicians, requests, days = design
    vessels = {"ctv": {"count": boats}, "hlv": {"on_call": {"after_requests": requests, "charter_days": days}}}
    changes = {"farm": {"logistics": {"technicians": technicians, "vessels": vessels}}}
    case = override(farm(), changes, Given("design", {}), [])
    shard = FarmExperiment(case, synthetic_climate(2), None, YEARS, seed, controlled=False).run(range(lives))
    return sample_of(reduce_shards([shard], case.farm), OptimiseStudy(), caution=1)


def excesses(samples):
    """Over the cheapest design that gets its work done, as a share."""
    costs = {design: np.inf if one.undone else one.cost.mean() for design, one in samples.items()}
    least = min(costs.values())
    return {design: cost / least - 1 for design, cost in costs.items()}


def search(seed):
    """Its winner, the designs that it tried, and all its lives, the fresh ones included."""
    _, details = searched(farm(), LIVES, YEARS, seed=seed, ranges=RANGES)
    (winner,) = (tuple(one["values"]) for one in details["designs"] if one["scenario"] == "best")
    return winner, len(details["designs"]), details["search_lives"] + len(details["finalists"]) * LIVES


def main():
    with threadpool_limits(1):
        full = excesses({design: sample(design, FULL_SEED, LIVES) for design in GRID})
        ranked, usable = sorted(full, key=full.get), [excess for excess in full.values() if np.isfinite(excess)]
        print(f"Full search: {len(GRID):,} designs, {len(GRID) * LIVES:,} lives; the best is {ranked[0]}.")
        near = sum(excess <= MARGIN for excess in usable)
        print(f"{len(usable)} get their work done, and {near} lie within {MARGIN:.1%} of the best.")
        print(f"One of those {len(usable)} picked at random costs {np.mean(usable):.1%} more.", flush=True)
        found = {seed: search(seed) for seed in SEEDS}
        # The full search has an error of its own, so its best and the winners are measured again more closely.
        again = {*ranked[:CLOSE_DESIGNS], *(winner for winner, _, _ in found.values())}
        close = excesses({design: sample(design, CLOSE_SEED, CLOSE_LIVES) for design in again})
    print(f"\n| seed | winner | designs | lives | excess in the full search | on {CLOSE_LIVES:,} other lives |")
    print("| --- " * 6 + "|")
    for seed, (winner, tried, lives) in found.items():
        print(f"| {seed} | {winner} | {tried} | {lives:,} | {full[winner]:.2%} | {close[winner]:.2%} |")
    for title, excess in (("the full search", full), (f"{CLOSE_LIVES:,} other lives", close)):
        hits = sum(excess[winner] <= MARGIN for winner, _, _ in found.values())
        print(f"Within {MARGIN:.1%} by {title}: {hits} of {len(found)} seeds.")
    print(f"The full search's own choice lies {close[ranked[0]]:.2%} above the best on those lives.")
    most = max(lives for _, _, lives in found.values())
    print(f"The longest search took {most / (len(GRID) * LIVES):.1%} of the full search's lives.")


if __name__ == "__main__":
    main()
