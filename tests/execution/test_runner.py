from dataclasses import replace

import pandas as pd
import pytest

from seaworth.config.cluster import Cluster
from seaworth.execution.experiment import FarmExperiment
from seaworth.execution.runner import Runner
from seaworth.execution.shards import plan_shards
from seaworth.outcomes.reduction import reduce_shards
from seaworth.outcomes.summary import summarise
from tests.builders import scenario, synthetic_climate


def experiment():
    return FarmExperiment(scenario(), synthetic_climate(), None, years=12, seed=5)


def summary(store, lives, lives_per_shard, workers, progress=lambda done, due: None):
    with Runner(store, Cluster(), workers, progress) as runner:
        outcome = reduce_shards([*runner.results(experiment(), lives, lives_per_shard)], scenario().farm)
    return summarise({"baseline": {"baseline": outcome}})


def test_results_are_identical_for_any_workers_and_shards_and_stored_lives_are_kept(tmp_path):
    whole = summary(tmp_path / "a", 20, 100, workers=1)
    pd.testing.assert_frame_equal(summary(tmp_path / "b", 20, 1, workers=2), whole, check_exact=True)
    summary(tmp_path / "c", 14, 5, workers=2)
    seen = []
    grown = summary(tmp_path / "c", 20, 7, workers=3, progress=lambda *counts: seen.append(counts))
    pd.testing.assert_frame_equal(grown, whole, check_exact=True)
    assert seen == [(0, 6), (6, 6)]


@pytest.mark.parametrize("place", [0.1, 0.5, 0.9, None])
def test_a_damaged_shard_is_noticed(tmp_path, place):
    (shard,) = plan_shards(tmp_path, "key", 2, 2)
    shard.compute(experiment())
    assert shard.is_sound()
    content = bytearray(shard.path.read_bytes())
    if place:
        content[int(place * len(content))] ^= 1
    shard.path.write_bytes(content if place else content[:-100])
    assert not shard.is_sound()


def test_the_key_changes_with_whatever_decides_a_life_and_not_with_a_price():
    changes = [
        {},
        {"seed": 6},
        {"years": 13},
        {"fit": {"model": 1}},
        {"climate": synthetic_climate(seed=1)},
        {"scenario": scenario(farm={"repair": {"travel_h": 2}})},
    ]
    assert len({replace(experiment(), **change).key() for change in changes}) == len(changes)
    priced = scenario(farm={"currency": "EUR", "price_per_mwh": 80})
    assert replace(experiment(), scenario=priced).key() == experiment().key()
