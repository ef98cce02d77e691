from seaworth.execution.allocation import LIVES_WORTH_WORKERS

MOST_LIVES = (SIMULATION.max_lives if SIMULATION.target_se else SIMULATION.lives) * max(
    sum(map(len, site.studies.values())) for site in PLAN.sites.values()
)
HEAVY = ["simulate", "assess_study"] + ["aggregate"] * (MOST_LIVES >= LIVES_WORTH_WORKERS)

# A Slurm job takes seconds to start, so only the rules that start workers are submitted. If Dask brings its own workers,
# those rules only wait for them, and stay local too.
SUBMITTED = HEAVY if PLAN.config.cluster.is_local else []
workflow.localrules(*(rule.name for rule in workflow.rules if rule.name not in SUBMITTED))
