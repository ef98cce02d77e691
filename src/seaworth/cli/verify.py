"""`seaworth verify`."""

from contextlib import chdir
from pathlib import Path
from typing import Any

import numpy as np

from seaworth.errors import InputError
from seaworth.pipeline.manifest import differences, find_results, read_manifest, software

_MOST_SCENARIOS = 12  # recomputed at each site, unless it has more studies


def verify(folder: Path, recompute: bool) -> int:
    results = find_results(folder)
    project = results.resolve().parent if results == folder else folder
    try:
        manifest = read_manifest(results)
    except InputError as error:
        print(f"changed: {error.where}")
        return 1
    inputs = {**manifest["config_file"], **manifest["inputs"]}
    faults = [f"{fault}: {project / name}" for name, fault in differences(project, inputs).items()]
    faults += [f"{fault}: {results / name}" for name, fault in differences(results, manifest["outputs"]).items()]
    for other in sorted(path for path in results.iterdir() if path.is_dir() and path.name not in manifest["sites"]):
        print(f"note: {other} is from another config, and is not covered")
    if recompute and not faults:
        faults += _recompute(project, manifest)
    print("\n".join(faults) or f"Verified: {len(inputs)} inputs and {len(manifest['outputs'])} outputs are unchanged.")
    return 1 if faults else 0


def _is_reproduced(experiment: Any, lives: range, values: dict[str, list[float]]) -> bool:
    """With a shard's rounding of years, or without it, as earlier releases had none."""
    from seaworth.execution.digest import Digest
    from seaworth.outcomes.ledgers import Ledgers
    from seaworth.outcomes.metrics import life_metrics

    exact = experiment.digest(lives)
    each = (life_metrics(Ledgers(one, experiment.scenario.farm)) for one in (Digest.unpacked(exact.packed()), exact))
    return any(all(np.allclose(got[n].values, v, rtol=1e-9, atol=0) for n, v in values.items()) for got in each)


def _recompute(project: Path, manifest: dict[str, Any]) -> list[str]:
    """Simulate each sampled stretch of lives afresh, and compare it with what went into the summary."""
    from seaworth.cli.prepared import site_experiments
    from seaworth.cli.verify_studies import from_every_study, own_step_faults
    from seaworth.project.plan import make_plan

    if software() != manifest["software"]:
        print("note: the code or its packages differ from those of the run, and may give other lives for its seed")
    config, faults, count = Path(*manifest["config_file"]), [], 0
    with chdir(project):
        plan = make_plan(config, manifest["overrides"])
    for site, described in manifest["sites"].items():
        experiments, samples = site_experiments(project, config, plan, site), described["sampled_lives"]
        if isinstance(experiments, int):
            return [f"not recomputed: the inputs of {site} could not be prepared"]
        for sample in from_every_study(samples, _MOST_SCENARIOS):
            experiment, lives = experiments[sample["study"]][sample["scenario"]], range(*sample["lives"])
            count += len(lives)
            if not _is_reproduced(experiment, lives, sample["values"]):
                faults.append(f"differs: {site}, {sample['study']}/{sample['scenario']}, lives from {lives.start}")
        faults += own_step_faults(project, plan, site)
    print(f"Recomputed {count} lives.")
    return faults
