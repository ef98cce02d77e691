import gc
import sys

from seaworth import __version__
from seaworth.errors import InputError
from seaworth.pipeline.cutoff import notice_changed_work
from seaworth.pipeline.locks import check_system, mark_busy
from seaworth.pipeline.params import Lookup, code, templates
from seaworth.pipeline.paths import CLIMATE_FILES, PUBLISHED, WORK
from seaworth.pipeline.publishing import notice_changed_downloads, notice_changed_results, working_files
from seaworth.pipeline.start import check_options, chosen_config, forget_unrecorded_work, leave_out_conda, say_warnings
from seaworth.pipeline.step import marked, system_fault
from seaworth.project.plan import make_plan
from seaworth.weather.limits import vessel_limits

# Seaworth reads the config itself, to name the line of a mistake. `--configfile` replaces the default file.
try:
    check_system()
    check_options(workflow)
    leave_out_conda(workflow.deployment_settings)
    PLAN = make_plan(chosen_config(workflow.overwrite_configfiles), workflow.config_settings.config)
except InputError as error:
    raise SystemExit(marked(error)) from None
except OSError as error:
    raise SystemExit(marked(system_fault(error))) from None

gc.freeze()  # as in `run_step`
if workflow.is_main_process:
    mark_busy()
    forget_unrecorded_work()
    notice_changed_work()
    notice_changed_results()
    notice_changed_downloads()
    say_warnings(PLAN)

# Jobs need these, but a change in them is no reason to rerun.
config["file"] = PLAN.config_name
config["cluster"] = PLAN.config.cluster.model_dump(mode="json")
config["downloads"] = PLAN.config.downloads.model_dump(mode="json")
config["lives_per_shard"] = PLAN.config.simulation.lives_per_shard
LOOKUP = Lookup(PLAN)
SEED = PLAN.config.seed
SIMULATION = PLAN.config.simulation
ANY_SHARDS = SIMULATION.model_copy(update={"lives_per_shard": 1})  # results do not depend on their size
SITE = f"{WORK}/sites/{{site}}"
LOGS = f"{WORK}/logs"
BENCHMARKS = f"{WORK}/benchmarks"
CLIMATE = [f"{SITE}/{name}" for name in CLIMATE_FILES]
# What a simulation takes from a site's data files, without and with what its farm has been through.
MODELLED = {
    "climate": CLIMATE,
    "fit": LOOKUP.if_set("scada", f"{SITE}/failures/fit.json"),
    "lightning": LOOKUP.if_set("lightning_series", f"{SITE}/weather/lightning.json"),
    "blade_loads": LOOKUP.if_set("blade_loads", f"{SITE}/blade_loads.json"),
    "wakes": LOOKUP.if_set("wake_inputs", f"{SITE}/wakes.npz"),
}
PREPARED = MODELLED | {"experience": LOOKUP.if_set("has_experience", f"{SITE}/experience.json")}
# Jobs run in Snakemake's own environment. This records what that holds.
ENVIRONMENT = "../../environment.yml"


def wanted_files(wildcards):
    try:
        check_options(workflow)
    except InputError as error:
        print(marked(error), file=sys.stderr)
        raise
    return working_files(workflow.rules)


wildcard_constraints:
    site=r"[^/]+",
    study=r"\w+",
    key=r"[0-9a-f]{64}",
    station=r"[0-9a-z]+",
    year=r"[0-9]{4}",
