from dataclasses import replace
from threading import Timer

import pandas as pd
import pytest

from seaworth.config.cluster import Cluster
from seaworth.errors import InputError
from seaworth.execution import runner as runner_module
from seaworth.execution.experiment import FarmExperiment
from seaworth.execution.runner import Runner
from seaworth.execution.shards import plan_shards
from seaworth.project.steps.aggregate import aggregate
from tests.builders import scenario, synthetic_climate


def experiment():
    return FarmExperiment(scenario(), synthetic_climate(), None, years=12, seed=5)


def summary(store, lives, lives_per_shard, workers, progress=lambda done, due: None, cluster=None):
    with Runner(store, cluster or Cluster(), workers, progress) as runner:
        runner.compute([experiment()], lives, lives_per_shard)
        found = aggregate({"baseline": {"baseline": experiment()}}, {}, runner, lives, lives_per_shard, True)
    assert found.spread["controls"]
    return pd.concat([found.summary, found.ledger])


def test_results_are_identical_for_any_workers_and_shards_and_stored_lives_are_kept(tmp_path, monkeypatch):
    whole = summary(tmp_path / "a", 60, 100, workers=1)
    monkeypatch.setattr("seaworth.project.steps.reduce.LIVES_WORTH_WORKERS", 0)
    monkeypatch.setattr("seaworth.execution.runner._BRANCH_LIVES", 9)
    monkeypatch.setattr("seaworth.execution.runner._BRANCHES_AHEAD", 2)
    pd.testing.assert_frame_equal(summary(tmp_path / "b", 60, 1, workers=2), whole, check_exact=True)
    summary(tmp_path / "c", 54, 5, workers=2)
    seen = []
    grown = summary(tmp_path / "c", 60, 20, workers=3, progress=lambda *counts: seen.append(counts))
    pd.testing.assert_frame_equal(grown, whole, check_exact=True)
    assert seen == [(0, 6), (6, 6)]


def test_stored_lives_are_reduced_here_if_their_scheduler_has_stopped(tmp_path, monkeypatch):
    whole, real = summary(tmp_path, 50, 50, workers=1), runner_module.connect

    def connect(cluster, *others):
        if cluster.scheduler:
            raise InputError(cluster.scheduler, "no Dask scheduler answers", "Start it")
        return real(cluster, *others)

    monkeypatch.setattr(runner_module, "connect", connect)
    monkeypatch.setattr("seaworth.project.steps.reduce.LIVES_WORTH_WORKERS", 0)
    again = summary(tmp_path, 50, 50, workers=1, cluster=Cluster(scheduler="tcp://127.0.0.1:1"))
    pd.testing.assert_frame_equal(again, whole, check_exact=True)


@pytest.mark.parametrize("arrives", [True, False])
def test_a_shard_from_another_node_is_waited_for(tmp_path, monkeypatch, arrives):
    """As over NFS: the worker has answered, but its file is not yet to be seen."""

    def submit(runner, experiments, shards):
        (shard,) = shards
        shard.compute(experiment())
        Timer(0.2, shard.path.rename(tmp_path / "unseen").rename, [shard.path if arrives else tmp_path / "x"]).start()

    monkeypatch.setattr(Runner, "_submit", submit)
    cluster = Cluster(scheduler="tcp://127.0.0.1:1", wait_s=60 if arrives else 1)
    with Runner(tmp_path / "store", cluster, 1, lambda done, due: None) as runner:
        if arrives:
            assert runner.compute([experiment()], 2, 2)[0].is_sound()
        else:
            with pytest.raises(InputError, match="did not arrive"):
                runner.compute([experiment()], 2, 2)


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
