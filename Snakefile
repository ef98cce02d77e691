from snakemake.utils import min_version

min_version("9.27")


include: "workflow/rules/common.smk"
include: "workflow/rules/jobs.smk"
include: "workflow/rules/downloads.smk"
include: "workflow/rules/weather.smk"
include: "workflow/rules/failures.smk"
include: "workflow/rules/blade_loads.smk"
include: "workflow/rules/studies.smk"
include: "workflow/rules/simulation.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/cluster.smk"


rule all:
    default_target: True
    input:
        wanted_files,
