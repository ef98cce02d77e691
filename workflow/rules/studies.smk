# Any study whose folder has a `step.py`.
rule assess_study:
    input:
        unpack(LOOKUP.study_inputs(PREPARED)),
    output:
        rows=f"{SITE}/studies/{{study}}.csv",
        details=f"{SITE}/studies/{{study}}.json",
    log:
        f"{LOGS}/assess_study/{{site}}/{{study}}.log",
    benchmark:
        f"{BENCHMARKS}/assess_study/{{site}}/{{study}}.tsv"
    priority: -1
    conda:
        ENVIRONMENT
    threads: workflow.cores
    resources:
        mem_mb=lambda wildcards, threads: 2000 + 700 * threads,
        runtime=240,
    params:
        settings=LOOKUP.study,
        seed=SEED,
        study_code=LOOKUP.study_code("step.py"),
        code=code("assess_study"),
    script:
        "../../scripts/assess_study.py"
