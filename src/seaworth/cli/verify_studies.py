"""What makes `seaworth verify --recompute` reach every study."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from seaworth.cli.prepared import prepared_files
from seaworth.execution.callers import CallersRunner
from seaworth.outcomes.summary import COLUMNS, read_summary
from seaworth.pipeline.inputs import load_blade_loads, load_climate
from seaworth.pipeline.paths import RESULTS
from seaworth.pipeline.simulating import load_farm
from seaworth.project.plan import Plan
from seaworth.studies.bench import Bench
from seaworth.studies.registry import STUDIES

_NAMES, _FIGURES = COLUMNS[1:4], COLUMNS[4:]
_TOLERANCE = 1e-9

Sample = Mapping[str, Any]


def from_every_study(samples: Sequence[Sample], count: int) -> list[Sample]:
    """`count` of the sampled scenarios, dealt in turn from each study; more if a study would else have none."""
    by_study: dict[str, list[Sample]] = {}
    for sample in samples:
        by_study.setdefault(sample["study"], []).append(sample)
    dealt = [sample for turn in zip_longest(*by_study.values()) for sample in turn if sample]
    return dealt[: max(count, len(by_study))]


def own_step_faults(project: Path, plan: Plan, name: str) -> Iterator[str]:
    """Run afresh each study of this site that has a step of its own. The site's inputs must have been prepared."""
    site, files = plan.sites[name].settings, prepared_files(project, plan, name)
    for study_name, settings in site.settings_of_studies("step.py").items():
        study, seed, size = STUDIES[study_name], plan.config.seed, plan.config.simulation.lives_per_shard
        climate, loads = load_climate(files.climate), load_blade_loads(files.blade_loads)
        farm = load_farm(plan.sites[name].baseline, files, plan.config.simulation, seed) if study.needs_farm else None
        with CallersRunner() as shards:
            bench = Bench(settings, study.takes(site), seed, climate, loads, shards, size, name, farm)
            rows, _ = study.part("step").assess(bench)
        summary = read_summary(project / RESULTS / name / "summary.csv")
        print(f"Recomputed the {study_name} study of {name}: {len(rows):,} rows.")
        if differing := _differing(rows, summary[summary["study"] == study_name], is_all=not study.scenarios):
            more = f", and {len(differing) - 1:,} more" * (len(differing) > 1)
            yield f"differs: {name}, {study_name}/{differing[0]}{more}"


def _differing(rows: pd.DataFrame, published: pd.DataFrame, is_all: bool) -> list[str]:
    """`is_all` says that the study has no rows but these."""
    ours, theirs = _by_name(rows), _by_name(published)
    return [
        "/".join(key[:2])
        for key in (ours | theirs if is_all else ours)
        if key not in ours or key not in theirs or not _agree(ours[key], theirs[key])
    ]


def _by_name(rows: pd.DataFrame) -> dict[tuple[str, ...], Any]:
    figures = rows[_FIGURES].apply(pd.to_numeric, errors="coerce").to_numpy(float)
    # In the file, a quote stands before a name that a spreadsheet would take for a formula.
    names = (tuple(str(part).lstrip("'") for part in key) for key in rows[_NAMES].to_numpy())
    return dict(zip(names, figures, strict=True))


def _agree(ours: Any, theirs: Any) -> bool:
    """Against the row's largest figure, since an error of nought is only rounding."""
    scale = np.abs(ours[np.isfinite(ours)]).max(initial=0.0)
    return bool(np.allclose(theirs, ours, rtol=0, atol=_TOLERANCE * scale, equal_nan=True))
