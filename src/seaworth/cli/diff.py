"""`seaworth diff`."""

import math
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from seaworth.config.merging import leaves
from seaworth.errors import InputError
from seaworth.outcomes.summary import read_summary
from seaworth.pipeline.manifest import differences, find_results, read_manifest
from seaworth.report.assessment import Estimate, estimates_of
from seaworth.report.numbers import with_error

_ERRORS = 2.0
_MOST_LINES = 40
_QUANTILE_SE = {"q10": 1.71, "q50": 1.25, "q90": 1.71}  # in standard errors of a plain mean, for normal values


def diff_results(first: Path, second: Path, show_all: bool) -> None:
    folders = [find_results(first), find_results(second)]
    old, new = map(read_manifest, folders)
    sections = {
        "Input files": list(_changes(old["inputs"], new["inputs"], hide_values=True)),
        "Settings": list(_changes(dict(leaves(old["config"])), dict(leaves(new["config"])))),
        "Software": list(_changes(dict(leaves(old["software"])), dict(leaves(new["software"])))),
    }
    for site in (site for site in old["sites"] if site in new["sites"]):
        name = f"{site}/summary.csv"
        for folder, manifest in zip(folders, (old, new), strict=True):
            if differences(folder, {name: manifest["outputs"][name]}):
                raise InputError(folder / name, "does not match its manifest", "Restore it, or run again")
        sections[f"Figures of {site} that moved by over {_ERRORS:g} standard errors"] = _moved(
            [folder / name for folder in folders], [manifest["sites"][site]["lives"] for manifest in (old, new)]
        )
    for title, lines in sections.items():
        print(f"{title}: {len(lines) or 'none'}")
        for line in lines if show_all else lines[:_MOST_LINES]:
            print(f"  {line}")
        if len(lines) > _MOST_LINES and not show_all:
            print(f"  and {len(lines) - _MOST_LINES} more; --all shows them")


def _changes(old: Mapping[str, Any], new: Mapping[str, Any], hide_values: bool = False) -> Iterator[str]:
    for key in {**old, **new}:
        if key not in old or key not in new:
            yield f"{'added' if key in new else 'removed'}: {key}"
        elif old[key] != new[key]:
            was, now = str(old[key]), str(new[key])
            alike = next((n for n, (a, b) in enumerate(zip(was, now, strict=False)) if a != b), min(len(was), len(now)))
            start = max(0, alike - 40)  # long lists are shown where they part
            yield f"changed: {key}" + ("" if hide_values else f": {was[start:]:.70} -> {now[start:]:.70}")


def _moved(paths: list[Path], lives: list[int]) -> list[str]:
    """The errors are combined as if the runs were independent. With one seed they are not, and this is cautious."""
    summaries = [read_summary(path) for path in paths]
    old, new = map(estimates_of, summaries)
    old_units, new_units = (dict(zip(e, s["unit"], strict=True)) for e, s in zip((old, new), summaries, strict=True))
    lines = []
    for key in (key for key in old if key in new):
        beyond = abs(new[key].mean - old[key].mean) - _ERRORS * math.hypot(old[key].se, new[key].se)
        if beyond > 1e-9 * abs(old[key].mean) or old_units[key] != new_units[key]:
            was, now = f"{with_error(old[key])} {old_units[key]}", f"{with_error(new[key])} {new_units[key]}"
            lines.append(f"{'/'.join(key)}: {was} -> {now}")
        elif key[2].startswith("energy") and not key[2].endswith("_change"):
            lines += _moved_quantiles("/".join(key), [old[key], new[key]], lives)
    old_scenarios, new_scenarios = ({"/".join(key[:2]): None for key in estimates} for estimates in (old, new))
    return lines + list(_changes(old_scenarios, new_scenarios))


def _moved_quantiles(title: str, estimates: list[Estimate], lives: list[int]) -> Iterator[str]:
    for name, factor in _QUANTILE_SE.items():
        was, now = (
            one._replace(mean=getattr(one, name), se=factor * one.plain_se(count))
            for one, count in zip(estimates, lives, strict=True)
        )
        if abs(now.mean - was.mean) - _ERRORS * math.hypot(was.se, now.se) > 1e-9 * abs(was.mean):
            yield f"{title}, {name}: {with_error(was)} -> {with_error(now)}"
