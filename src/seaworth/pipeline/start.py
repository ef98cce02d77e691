"""What the Snakefile does before any rule."""

import os
import shutil
import sys
from collections.abc import Iterable, Sequence
from enum import Enum
from pathlib import Path
from typing import Any

from seaworth.errors import InputError
from seaworth.pipeline.paths import CONFIG_VARIABLE, PUBLISHED, WORK
from seaworth.pipeline.step import PROGRESS_MARK
from seaworth.project.folders import CONFIG
from seaworth.project.plan import Plan


def check_options(workflow: Any) -> None:
    """Refuse the options of Snakemake under which old results could pass for new ones.

    Snakemake sets some of them only after it has read the rules, so this is called again as it plans the jobs.
    """
    if not workflow.is_main_process:
        return
    mend = "Leave it out of the command, and out of any profile that --profile or SNAKEMAKE_PROFILE names"
    if workflow.workflow_settings.persistence_backend.name != "FILE":
        problem = "Seaworth tells what is out of date from Snakemake's files, and cannot from its database"
        raise InputError("--persistence-backend", problem, mend)
    problem = "a changed setting or file would go unnoticed"
    if workflow.execution_settings and not workflow.execution_settings.keep_metadata:
        raise InputError("--drop-metadata", problem, mend)
    if workflow.dag_settings and not _names(workflow.dag_settings.rerun_triggers) >= {"MTIME", "PARAMS", "INPUT"}:
        raise InputError("--rerun-triggers", f"without mtime, params and input, {problem}", mend)


def leave_out_conda(deployment: Any) -> None:
    """An environment built from `environment.yml` would lack Seaworth itself."""
    if "CONDA" in _names(deployment.deployment_method):
        deployment.deployment_method = frozenset(way for way in deployment.deployment_method if way.name != "CONDA")
        note = "--sdm conda (or --use-conda) has no effect: steps run in the environment that Seaworth is installed in."
        print(f"{PROGRESS_MARK}warning: {note}", file=sys.stderr, flush=True)


def _names(choices: Iterable[Enum]) -> set[str]:
    return {choice.name for choice in choices}


def chosen_config(given_to_snakemake: Sequence[Path]) -> Path:
    if given_to_snakemake:
        return Path(os.path.relpath(given_to_snakemake[-1]))
    return Path(os.environ.get(CONFIG_VARIABLE, CONFIG))


def forget_unrecorded_work() -> None:
    """Without its record of past params, Snakemake would not notice a changed setting. Shards are safe to keep."""
    if not any(Path(".snakemake", "metadata").glob("*")):
        for folder in ("read", "sites"):
            shutil.rmtree(WORK / folder, ignore_errors=True)
        PUBLISHED.unlink(missing_ok=True)


def say_warnings(plan: Plan) -> None:
    """Before anything is simulated, and on every run."""
    for name, site in plan.sites.items():
        for warning in site.warnings:
            print(f"{PROGRESS_MARK}{name}: warning: {warning}", file=sys.stderr, flush=True)
