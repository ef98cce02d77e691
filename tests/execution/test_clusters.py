import os
from contextlib import contextmanager

import psutil
import pytest
from distributed import LocalCluster, Security

from seaworth.config.cluster import Cluster, JobQueue
from seaworth.errors import InputError
from seaworth.execution.clusters import _queue_cluster, connect
from seaworth.execution.listening import listening_options
from tests.cluster_cases import certificate, check_lives


@contextmanager
def scheduler(workers=1, **options):
    quiet = {"dashboard_address": "127.0.0.1:0", "dashboard": False}
    with LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        processes=False,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs=quiet,
        **{"protocol": "tcp://"} | options,
    ) as cluster:
        yield cluster


def test_a_running_scheduler_computes_the_shards_and_is_left_running(tmp_path):
    with scheduler() as cluster:
        for store in ("first", "second"):
            check_lives(tmp_path / store, Cluster(scheduler=cluster.scheduler_address))
        assert cluster.workers[0].state.executed_count >= 2


def test_a_scheduler_with_tls_serves_only_its_own_certificate(tmp_path):
    ours, other = certificate(tmp_path, "ours"), certificate(tmp_path, "other")
    files = {f"tls_{role}_cert": ours.cert_file for role in ("client", "scheduler", "worker")}
    files |= {f"tls_{role}_key": ours.key_file for role in ("client", "scheduler", "worker")}
    security = Security(require_encryption=True, tls_ca_file=ours.ca_file, **files)
    with scheduler(protocol="tls://", security=security) as cluster:
        check_lives(tmp_path / "ours", Cluster(scheduler=cluster.scheduler_address, tls=ours))
        with pytest.raises(InputError, match=r"cluster\.tls"):
            check_lives(tmp_path / "other", Cluster(scheduler=cluster.scheduler_address, tls=other))


def test_a_scheduler_without_workers_is_given_up(tmp_path):
    with scheduler(workers=0) as cluster, pytest.raises(InputError, match=r"no Dask worker for 0\.2 s"):
        check_lives(tmp_path, Cluster(scheduler=cluster.scheduler_address, wait_s=0.2))


def test_a_local_cluster_listens_on_loopback_only():
    with connect(Cluster(), cores=1, shards=1):
        processes = [psutil.Process(), *psutil.Process().children(recursive=True)]
        sockets = [one for process in processes for one in process.net_connections() if one.status == "LISTEN"]
    assert len(sockets) >= 4  # the scheduler and the worker, each with its status pages
    assert {one.laddr.ip for one in sockets} == {"127.0.0.1"}


def test_the_only_local_worker_is_replaced_when_it_dies_and_none_is_left_behind():
    with connect(Cluster(), cores=1, shards=1) as client:
        first = psutil.Process(client.submit(os.getpid, pure=False).result())
        first.kill()
        second = psutil.Process(client.submit(os.getpid, pure=False).result(timeout=120))
    assert first != second
    assert not second.is_running()


def test_a_local_cluster_uses_its_tls_files(tmp_path):
    with connect(Cluster(tls=certificate(tmp_path, "ours")), cores=1, shards=1) as client:
        addresses = [client.scheduler.address, *client.scheduler_info()["workers"]]
        assert client.submit(abs, -1).result() == 1
    assert [address.rpartition(":")[0] for address in addresses] == ["tls://127.0.0.1"] * 2


def merged(has_tls=False, interface=None, **options):
    return listening_options(JobQueue(interface=interface, options=options), has_tls)


@pytest.mark.parametrize(
    "scheduler", [None, {"idle_timeout": "1h"}, {"host": None, "interface": ""}, {"dashboard_address": None}]
)
def test_options_that_name_no_place_stay_on_loopback(scheduler):
    options = merged(scheduler_options=scheduler, worker_extra_args=["--lifetime", "1h"])
    kept = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "dashboard": False}
    assert options["scheduler_options"] == kept | {key: value for key, value in (scheduler or {}).items() if value}
    assert " ".join(options["worker_extra_args"]) == (
        "--no-dashboard --lifetime 1h --dashboard-address 127.0.0.1:0 --host 127.0.0.1"
    )


@pytest.mark.parametrize(
    ("given", "used"),
    [
        (":8787", "127.0.0.1:8787"),
        (8787, "127.0.0.1:8787"),
        ("node:1,:2", "node:1,127.0.0.1:2"),
        ("0.0.0.0:8787", "0.0.0.0:8787"),
    ],
)
def test_a_dashboard_leaves_loopback_only_by_name(given, used):
    scheduler, worker = {"dashboard_address": given}, [f"--dashboard-address {given}"]
    options = merged(interface="ib0", scheduler_options=scheduler, worker_extra_args=worker)
    assert options["scheduler_options"] == {"dashboard_address": used}
    assert " ".join(options["worker_extra_args"]).endswith(f"--dashboard-address {used}")


def test_a_named_place_is_honoured_for_what_it_names():
    for queue in (JobQueue(options={"interface": "ib0"}), JobQueue(interface="ib0", options={"interface": None})):
        options = listening_options(queue, False)
        assert options["interface"] == "ib0"
        assert not {"host", "--host"} & {*options["scheduler_options"], *options["worker_extra_args"]}
    options = merged(scheduler_options={"host": "login1"})
    assert (options["scheduler_options"]["host"], options["worker_extra_args"][-1]) == ("login1", "127.0.0.1")
    options = merged(worker_extra_args=["--interface=ib0"])
    assert (options["scheduler_options"]["host"], "--host" in options["worker_extra_args"]) == ("127.0.0.1", False)


@pytest.mark.parametrize(
    "options",
    [
        {"scheduler_options": {"host": ":8786"}},
        {"scheduler_options": {"host": "tcp://"}},
        {"worker_extra_args": ["--listen-address", "tcp://:9000"]},
        {"worker_extra_args": ["--host", "''"]},
    ],
)
def test_an_address_without_a_host_is_refused(options):
    with pytest.raises(InputError, match="names no host"):
        merged(**options)


@pytest.mark.parametrize(
    "options",
    [
        {"security": None},
        {"protocol": "tcp://"},
        {"scheduler_options": {"security": {}}},
        {"scheduler_options": {"protocol": ["tls", "tcp"]}},
        {"scheduler_options": {"host": "tcp://127.0.0.1"}},
        {"scheduler_options": {"jupyter": True}},
        {"worker_extra_args": ["--protocol=tcp"]},
    ],
)
def test_no_option_undoes_tls(options):
    assert "scheduler_options" in merged(**options)
    with pytest.raises(InputError, match=r"would undo `cluster\.tls`"):
        merged(has_tls=True, **options)


@pytest.mark.parametrize("protocol", ["tcp", "tls"])
def test_a_queue_with_a_users_options_listens_on_loopback_only(tmp_path, protocol):
    tls = certificate(tmp_path, "ours") if protocol == "tls" else None
    options = {"scheduler_options": {"idle_timeout": "1h"}, "worker_extra_args": ["--lifetime", "1h"]}
    queue = JobQueue(options=options | {"protocol": f"{protocol}://"})
    # Checked before anything is started, so that a fault cannot open a port.
    scheduler = listening_options(queue, bool(tls))["scheduler_options"]
    assert (scheduler["host"], scheduler["dashboard_address"]) == ("127.0.0.1", "127.0.0.1:0")
    with _queue_cluster(queue, tls, tmp_path) as cluster:
        sockets = [one for one in psutil.Process().net_connections() if one.status == "LISTEN"]
        script, idle_s = cluster.job_script(), cluster.scheduler.idle_timeout
    assert ({one.laddr.ip for one in sockets}, idle_s) == ({"127.0.0.1"}, 3600)
    assert f"{protocol}://127.0.0.1:" in script
    assert "--lifetime 1h --dashboard-address 127.0.0.1:0 --host 127.0.0.1" in script
    assert ("--tls-key" in script) == bool(tls)
