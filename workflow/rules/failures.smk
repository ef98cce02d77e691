rule read_scada:
    output:
        table=f"{WORK}/read/scada/{{key}}.parquet",
    log:
        f"{LOGS}/read_scada/{{key}}.log",
    benchmark:
        f"{BENCHMARKS}/read_scada/{{key}}.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        settings=LOOKUP.raw_file,
        code=code("read_scada"),
    script:
        "../../scripts/read_scada.py"


rule extract_failures:
    input:
        tables=LOOKUP.read_scada,
    output:
        events=f"{SITE}/failures/events.parquet",
        monthly=f"{SITE}/failures/monthly.csv",
        quality=f"{SITE}/failures/quality.json",
        logbook=f"{SITE}/failures/logbook.json",
    log:
        f"{LOGS}/extract_failures/{{site}}.log",
    benchmark:
        f"{BENCHMARKS}/extract_failures/{{site}}.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        settings=LOOKUP.settings("scada", "scada_files", "as_of"),
        code=code("extract_failures"),
    script:
        "../../scripts/extract_failures.py"


rule fit_failures:
    input:
        events=rules.extract_failures.output.events,
        monthly=rules.extract_failures.output.monthly,
        # Unless the weather is the log's own, the fit must not depend on it.
        record=LOOKUP.if_set("hub_of_log", rules.clean_weather.output.record),
    output:
        fit=f"{SITE}/failures/fit.json",
    log:
        f"{LOGS}/fit_failures/{{site}}.log",
    benchmark:
        f"{BENCHMARKS}/fit_failures/{{site}}.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        settings=LOOKUP.settings("scada", "hub_of_log", "needs_fit"),
        seed=SEED,
        code=code("fit_failures"),
    script:
        "../../scripts/fit_failures.py"
