"""Copy a finished run into `results`, all of it or none."""

import os
import shutil
from collections.abc import Iterable, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

from seaworth.errors import InputError
from seaworth.fingerprints import file_sha256
from seaworth.pipeline.manifest import MANIFEST, differences, manifest_text, read_manifest
from seaworth.pipeline.paths import PUBLISHED, RESULTS, TARGET_VARIABLE, WORK
from seaworth.project.folders import FORECASTS
from seaworth.storage import atomic, read_json, write_json

_ROW_ACCOUNT = ("rows_read", "rows_kept", "rows_dropped", "values_removed")


def publish(
    names: list[str], run: dict[str, Any], downloads: Mapping[str, list[str]], issued: Mapping[str, str]
) -> None:
    """`names` are under both the working sites and `results`. `run` is the part of the manifest that the plan gives.

    `issued` has the day of each site's forecast, which is also kept among the inputs of later runs.
    """
    outputs = {name: file_sha256(WORK / "sites" / name) for name in names}
    for site, described in run["sites"].items():
        listed = [file for listing in downloads[site] for file in read_json(listing)["files"]]
        run["inputs"] |= {file["name"]: file["sha256"] for file in listed}
        _add_findings(described, WORK / "sites" / site)
    outdated = _earlier_outputs(run["sites"]) - outputs.keys()
    # Every copy is made before any takes its place, so a full disk changes nothing. The manifest moves last.
    with ExitStack() as copies:
        copies.enter_context(atomic(RESULTS / MANIFEST)).write_bytes(
            manifest_text({**run, "outputs": outputs}).encode()
        )
        for name in differences(RESULTS, outputs):
            shutil.copyfile(WORK / "sites" / name, copies.enter_context(atomic(RESULTS / name)))
        for site, day in issued.items():
            kept = FORECASTS / site / f"{day}.json"
            # A back-test must not replace what was forecast at the time.
            if not kept.exists() or kept == max(kept.parent.glob("????-??-??.json")):
                shutil.copyfile(WORK / "sites" / site / "forecast.json", copies.enter_context(atomic(kept)))
    for name in outdated:
        (RESULTS / name).unlink(missing_ok=True)
    write_json(PUBLISHED, {"outputs": {**outputs, MANIFEST: file_sha256(RESULTS / MANIFEST)}})


def notice_changed_results() -> None:
    """Snakemake knows only the record of the last copy, so take that away if `results` no longer matches it."""
    if PUBLISHED.exists() and differences(RESULTS, read_json(PUBLISHED)["outputs"]):
        PUBLISHED.unlink(missing_ok=True)


def notice_changed_downloads() -> None:
    """Nor does it know the downloaded files, only their listing."""
    for listing in WORK.glob("read/downloads/*.json"):
        if differences(Path(), {file["name"]: file["sha256"] for file in read_json(listing)["files"]}):
            listing.unlink(missing_ok=True)


def working_files(rules: Iterable[Any]) -> list[str]:
    """Every file that the results, or another target, are made from, directly or not.

    A failed step loses its outputs. Unless they are asked for, Snakemake takes the files made from their earlier
    versions for current, and old results would be published under new settings.
    """
    rules, found, pending = list(rules), set[str](), [os.environ.get(TARGET_VARIABLE) or str(PUBLISHED)]
    while pending:
        if (file := pending.pop()) not in found:
            found.add(file)
            for rule in rules:
                if rule.is_producer(file):
                    pending += map(str, rule.expand_input(rule.get_wildcards(file))[0])
    return sorted(found)


def _earlier_outputs(sites: Mapping[str, Any]) -> set[str]:
    """Of these sites, and of the project. The folders of another config's sites are the user's to keep."""
    with suppress(InputError, OSError):
        paths = [Path(name) for name in read_manifest(RESULTS)["outputs"]]
        ours = [path for path in paths if path.parts[0] in sites or path.parts == ("comparison.html",)]
        return {path.as_posix() for path in ours if ".." not in path.parts}
    return set()


def _add_findings(site: dict[str, Any], work: Path) -> None:
    accounts, given = {"weather": read_json(work / "weather/quality.json")}, site.pop("given")
    origins: dict[str, Any] = {"measured": [], "synthetic": [], "fitted": ["weather states and transitions"]}
    if "scada" in given:
        accounts["scada"] = read_json(work / "failures/quality.json")
    if "fitted_rates" in given:
        origins["fitted"].append("failure rates and repair times of the log's classes")
    if "lightning_series" in given:
        accounts["lightning"] = read_json(work / "weather/lightning.json")["quality"]
    if "blade_loads" in given:
        origins["fitted"].append("blade load table, from the user's simulations")
    for kind, account in accounts.items():
        origins["synthetic" if account["synthetic"] else "measured"].append(kind)
    if "production" in given:
        origins["synthetic" if read_json(work / "experience.json")["synthetic_meter"] else "measured"].append(
            "production"
        )
        origins["fitted"].append("level of the energy, to the meter")
    spread = read_json(work / "spread.json")
    site["origins"] = origins | site["origins"]
    site["rows"] = {
        kind: {key: account[key] for key in _ROW_ACCOUNT if key in account} for kind, account in accounts.items()
    }
    site["lives"], site["sampled_lives"] = spread["lives"], spread["sampled_lives"]
