rule model_wakes:
    output:
        tables=f"{SITE}/wakes.npz",
    log:
        f"{LOGS}/model_wakes/{{site}}.log",
    benchmark:
        f"{BENCHMARKS}/model_wakes/{{site}}.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        settings=LOOKUP.settings("wake_inputs"),
        code=code("model_wakes"),
    script:
        "../../scripts/model_wakes.py"


rule learn_from_records:
    input:
        **MODELLED,
        events=LOOKUP.if_set("scada", rules.extract_failures.output.events),
        monthly=LOOKUP.if_set("scada", rules.extract_failures.output.monthly),
        logbook=LOOKUP.if_set("scada", rules.extract_failures.output.logbook),
    output:
        experience=f"{SITE}/experience.json",
    log:
        f"{LOGS}/learn_from_records/{{site}}.log",
    benchmark:
        f"{BENCHMARKS}/learn_from_records/{{site}}.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        settings=LOOKUP.settings("baseline", "updating", "as_of", "scada", "farm_state", "production", "record_files"),
        seed=SEED,
        code=code("learn_from_records"),
    script:
        "../../scripts/learn_from_records.py"


rule review_scenarios:
    input:
        **PREPARED,
    output:
        reviews=f"{SITE}/reviews.json",
    log:
        f"{LOGS}/review_scenarios/{{site}}.log",
    benchmark:
        f"{BENCHMARKS}/review_scenarios/{{site}}.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        settings=LOOKUP.settings("physical_studies"),
        years=SIMULATION.years,
        code=code("review_scenarios"),
    script:
        "../../scripts/review_scenarios.py"


# It takes every core and comes last, so every site's input is checked before any site is simulated.
# Do not order jobs with `ancient` inputs: Snakemake then misses their own reasons to rerun.
rule simulate:
    input:
        **PREPARED,
        reviews=rules.review_scenarios.output.reviews,
    output:
        shards=f"{SITE}/shards.json",
    log:
        f"{LOGS}/simulate/{{site}}.log",
    benchmark:
        f"{BENCHMARKS}/simulate/{{site}}.tsv"
    priority: -1
    conda:
        ENVIRONMENT
    threads: workflow.cores
    resources:
        mem_mb=lambda wildcards, threads: 1000 + 700 * threads,
        runtime=240,
    params:
        settings=LOOKUP.settings("physical_studies", simulation=lambda site: ANY_SHARDS),
        years=SIMULATION.years,
        seed=SEED,
        code=code("simulate"),
    script:
        "../../scripts/simulate.py"


rule aggregate:
    input:
        # With these, a shard that has been lost or damaged since is computed again.
        **PREPARED,
        shards=rules.simulate.output.shards,
        study_rows=LOOKUP.study_files("csv"),
    output:
        summary=f"{SITE}/summary.csv",
        ledger=f"{SITE}/ledger.csv",
        spread=f"{SITE}/spread.json",
    log:
        f"{LOGS}/aggregate/{{site}}.log",
    benchmark:
        f"{BENCHMARKS}/aggregate/{{site}}.tsv"
    conda:
        ENVIRONMENT
    threads: workflow.cores
    resources:
        mem_mb=lambda wildcards, threads: 1000 + 700 * threads,
        runtime=60,
    params:
        settings=LOOKUP.settings("studies", of_studies=lambda site: site.settings.settings_of_studies("summary.py")),
        years=SIMULATION.years,
        seed=SEED,
        controlled=SIMULATION.control_variates,
        study_code=LOOKUP.study_code("summary.py"),
        code=code("aggregate"),
    script:
        "../../scripts/aggregate.py"
