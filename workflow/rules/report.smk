rule write_report:
    input:
        **PREPARED,
        summary=rules.aggregate.output.summary,
        details=LOOKUP.study_files("json"),
        ledger=rules.aggregate.output.ledger,
        spread=rules.aggregate.output.spread,
        reviews=rules.review_scenarios.output.reviews,
        synthetic=rules.generate_weather.output.record,
        weather_check=rules.check_weather.output.check,
        access=rules.check_weather.output.access,
        downloads=LOOKUP.downloads,
        weather_quality=rules.clean_weather.output.quality,
        monthly=LOOKUP.if_set("scada", rules.extract_failures.output.monthly),
        log_quality=LOOKUP.if_set("scada", rules.extract_failures.output.quality),
    output:
        report=f"{SITE}/report.html",
        workbook=f"{SITE}/tables.xlsx",
        cash=f"{SITE}/cash.csv",  # not published unless the farm has a currency
        handover=f"{SITE}/eya_def.json",  # empty, and not published, unless the site asks for it
        forecast=f"{SITE}/forecast.csv",  # likewise these two, unless it has `as_of`
        issued=f"{SITE}/forecast.json",
    log:
        f"{LOGS}/write_report/{{site}}.log",
    benchmark:
        f"{BENCHMARKS}/write_report/{{site}}.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        settings=LOOKUP.settings(
            "studies",
            "scada",
            "handover",
            "origins",
            "warnings",
            "stated",
            "raw_files",
            names=lambda site: [study.name for study in site.settings.chosen],
        ),
        target=[SIMULATION.target_metric, SIMULATION.target_se],
        years=SIMULATION.years,
        seed=SEED,
        templates=templates(),
        study_code=LOOKUP.study_code("figures.py", "*.html"),
        version=__version__,
        code=code("write_report"),
    script:
        "../../scripts/write_report.py"


rule compare_sites:
    input:
        reports=expand(rules.write_report.output.report, site=PLAN.sites),
        compared=LOOKUP.compared_files,
    output:
        page=f"{WORK}/sites/comparison.html",
    log:
        f"{LOGS}/compare_sites/all.log",
    benchmark:
        f"{BENCHMARKS}/compare_sites/all.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        sites=LOOKUP.compared_sites,
        templates=templates(),
        code=code("compare_sites"),
    script:
        "../../scripts/compare_sites.py"


# Snakemake deletes a job's outputs before it runs, so the files in `results` are not declared.
rule publish:
    input:
        finished=[f"{WORK}/sites/{name}" for name in LOOKUP.result_names()],
    output:
        record=PUBLISHED,
    log:
        f"{LOGS}/publish/all.log",
    benchmark:
        f"{BENCHMARKS}/publish/all.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=500,
        runtime=10,
    params:
        settings=LOOKUP.publication,
        code=code("publish"),
    script:
        "../../scripts/publish.py"
