"""Where a cluster's scheduler and workers listen."""

import shlex
from collections.abc import Mapping
from typing import Any

from seaworth.config.base import as_list
from seaworth.config.cluster import JobQueue
from seaworth.errors import InputError

LOOPBACK = "127.0.0.1"
NO_DASHBOARD = {"dashboard_address": f"{LOOPBACK}:0", "dashboard": False}
_WHERE = "cluster.jobqueue.options"
_DROPPED_IF_EMPTY = ("host", "interface", "dashboard_address", "jupyter")
_WORKER_PLACES = ("--host", "--interface", "--listen-address")
_SECURITY = ("security", "jupyter", "--tls-ca-file", "--tls-cert", "--tls-key")  # Jupyter opens a plain port


def listening_options(queue: JobQueue, has_tls: bool) -> dict[str, Any]:
    """The user's `options`, merged so that all listens on loopback unless another place is named."""
    options, scheduler = dict(queue.options), queue.options.get("scheduler_options") or {}
    arguments = [str(argument) for argument in as_list(options.get("worker_extra_args") or [])]
    if not isinstance(scheduler, Mapping):
        raise InputError(_WHERE, "`scheduler_options` is not a mapping", "Write it like {port: 8786}")
    # To Dask, an empty host or interface means every address.
    scheduler = {key: value for key, value in scheduler.items() if value or key not in _DROPPED_IF_EMPTY}
    flags = _flags(arguments)
    for given in (options, scheduler, flags):
        _check_hosts_are_named(given)
        if has_tls:
            _check_tls_is_kept(given)
    # Not None, for which dask-jobqueue would take an interface from its own config files.
    interface = options.get("interface") or queue.interface or ""
    if not (interface or scheduler.keys() & {"host", "interface"}):
        scheduler["host"] = LOOPBACK
    if "dashboard_address" in scheduler:
        scheduler["dashboard_address"] = _dashboard_address(scheduler["dashboard_address"])
    else:
        scheduler = NO_DASHBOARD | scheduler
    # Of a flag that is given twice, the last counts.
    arguments = ["--no-dashboard", *arguments]
    if (dashboard := flags.get("--dashboard-address", ":0")) != (named := _dashboard_address(dashboard)):
        arguments += ["--dashboard-address", named]
    if not (interface or flags.keys() & set(_WORKER_PLACES)):
        arguments += ["--host", LOOPBACK]
    return options | {"interface": interface, "scheduler_options": scheduler, "worker_extra_args": arguments}


def _flags(arguments: list[str]) -> dict[str, str]:
    """Each flag with the word after it, as the job's shell will split them."""
    words = shlex.split(" ".join(arguments))
    return {
        word.partition("=")[0]: word.partition("=")[2] if "=" in word else following
        for word, following in zip(words, [*words, ""][1:], strict=True)
        if word.startswith("--")
    }


def _host(address: object) -> str:
    return str(address or "").rpartition("://")[2].partition(":")[0]


def _dashboard_address(given: object) -> str:
    """Dask opens a bare port on every address."""
    addresses = [part.strip() for item in as_list(given) for part in str(item).split(",")]
    return ",".join(
        address if _host(address) and not address.isdigit() else f"{LOOPBACK}:{address.rpartition(':')[2] or 0}"
        for address in addresses
    )


def _check_hosts_are_named(given: Mapping[str, Any]) -> None:
    for key in given.keys() & {"host", *_WORKER_PLACES}:
        if not all(map(_host, as_list(given[key]))):
            problem = f"`{key}` is {given[key]!r}, which names no host, so Dask would listen on every address"
            raise InputError(_WHERE, problem, "Name one, or leave it out")


def _check_tls_is_kept(given: Mapping[str, Any]) -> None:
    for key, value in given.items():
        texts = [str(item) for item in as_list(value)]
        is_plain = key in ("protocol", "--protocol") and any(text.removesuffix("://") != "tls" for text in texts)
        if key in ("host", *_WORKER_PLACES):
            is_plain = any("://" in text and not text.startswith("tls://") for text in texts)
        if is_plain or key in _SECURITY:
            raise InputError(_WHERE, f"`{key}` would undo `cluster.tls`", "Leave out one of the two")
