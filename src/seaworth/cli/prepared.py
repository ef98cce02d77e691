"""A site's experiments, rebuilt outside the workflow from the files that it prepares."""

from pathlib import Path
from types import SimpleNamespace

from seaworth.cli.run import run_project
from seaworth.pipeline.paths import CLIMATE_FILES, WORK
from seaworth.pipeline.simulating import load_experiments
from seaworth.project.plan import Plan
from seaworth.project.steps.simulate import Experiments


def site_experiments(folder: Path, config: Path, plan: Plan, name: str) -> Experiments | int:
    """From the inputs as they are now; or the status of the run that failed to prepare them."""
    work = WORK / "sites" / name
    passed_on = ["--config", *(f"{key}={value}" for key, value in plan.overrides.items())] if plan.overrides else []
    if status := run_project(folder, config, 1, False, passed_on, target=str(work / "reviews.json")):
        return status
    years, seed = plan.config.simulation.years, plan.config.seed
    return load_experiments(plan.sites[name].studies, prepared_files(folder, plan, name), years, seed)


def prepared_files(folder: Path, plan: Plan, name: str) -> SimpleNamespace:
    """As the workflow's `PREPARED`."""
    site, work = plan.sites[name].settings, WORK / "sites" / name
    return SimpleNamespace(
        climate=[folder / work / file for file in CLIMATE_FILES],
        fit=[folder / work / "failures/fit.json"] * bool(site.scada),
        lightning=[folder / work / "weather/lightning.json"] * bool(site.lightning_series),
        blade_loads=[folder / work / "blade_loads.json"] * bool(site.blade_loads),
        wakes=[folder / work / "wakes.npz"] * bool(plan.sites[name].wake_inputs),
        experience=[folder / work / "experience.json"] * plan.sites[name].has_experience,
    )
