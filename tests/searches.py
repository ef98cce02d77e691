"""The optimise study on a synthetic climate, without a project."""

from functools import partial

import yaml

from seaworth.config.document import Given
from seaworth.config.overrides import override
from seaworth.config.site import Simulation
from seaworth.execution.callers import CallersRunner
from seaworth.project.completion import completed
from seaworth.project.steps.farm_bench import SiteFarm
from seaworth.studies.bench import Bench
from seaworth.studies.optimise.settings import OptimiseStudy
from seaworth.studies.optimise.step import assess
from tests.builders import synthetic_climate


def searched(case, lives, years, seed=1, lives_per_shard=100, climate=None, fit=None, wakes=None, **settings):
    """The study's rows by scenario and metric, and its details."""
    climate, complete = climate or synthetic_climate(2), partial(completed, lightning=None, blade_loads=None)
    tables = {("baseline", "baseline"): wakes} if wakes else {}
    farm = SiteFarm(case, complete, climate, fit, tables, Simulation(lives=lives, years=years), seed)
    with CallersRunner(show_progress=False) as shards:
        bench = Bench(OptimiseStudy(**settings), {}, seed, climate, None, shards, lives_per_shard, "test", farm)
        rows, details = assess(bench)
    return rows.set_index(["scenario", "metric"]).sort_index(), details


def pasted(case, details):
    return override(case, yaml.safe_load(details["scenario"])["scenarios"]["best"], Given("pasted", {}), [])
