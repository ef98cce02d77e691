import inspect
from types import SimpleNamespace

from snakemake.benchmark import benchmarked
from snakemake.script import script as script_in_new_python

from seaworth.pipeline.jobs import CAN_FORK, Jobs

JOBS = Jobs(PLAN, workflow.cores)


def script(*arguments):
    """What Snakemake calls for a `script` directive. Without this, each script still runs, only more slowly."""
    given = SimpleNamespace(**inspect.signature(script_in_new_python).bind(*arguments).arguments)
    names = ("input", "output", "params", "wildcards", "threads", "resources", "log", "config")
    job = SimpleNamespace(rule=given.rulename, **{name: getattr(given, name) for name in names})
    record = given.bench_record
    record.running_time, record.process_gone = 0.0, True  # for a step that is spared, or too short to measure

    def compute():
        if CAN_FORK and not (given.container_img or given.env_modules or given.shadow_dir):
            record.running_time = JOBS.fork(given.path, job, lambda pid: benchmarked(pid, record))
        else:
            script_in_new_python(*arguments)

    JOBS.run(job, compute)


onstart:
    JOBS.begin(workflow.dag)


onsuccess:
    JOBS.end()


onerror:
    JOBS.end()
