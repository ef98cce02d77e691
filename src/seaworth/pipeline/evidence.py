"""Read back all that a site's report draws on."""

from pathlib import Path

import pandas as pd

from seaworth.outcomes.summary import read_summary
from seaworth.pipeline.inputs import load_climate, load_if_any, load_studies
from seaworth.pipeline.step import Step
from seaworth.project.setting_warnings import idle_warnings
from seaworth.report.assessment import Assessment, FailureEvidence, WeatherEvidence
from seaworth.storage import read_json, read_parquet


def load_assessment(step: Step) -> Assessment:
    files, given = step.input, step.settings
    studies, spread, failures = load_studies(given.studies, files), read_json(files.spread), None
    fit = load_if_any(files.fit)
    if given.scada:
        monthly, quality = pd.read_csv(files.monthly[0]), read_json(files.log_quality[0])
        failures = FailureEvidence(monthly, fit or {}, quality, given.scada)
    listed = [(file["name"], file["sha256"]) for listing in files.downloads for file in read_json(listing)["files"]]
    return Assessment(
        site=step.site,
        seed=step.params.seed,
        target=tuple(step.params.target),
        years=studies["baseline"]["baseline"].farm.years_left(step.params.years),
        learnt=load_if_any(files.experience),
        studies=studies,
        reviews=read_json(files.reviews)["studies"],
        summary=read_summary(files.summary),
        spread=spread,
        details=spread["details"] | {Path(file).stem: read_json(file) for file in files.details},
        weather=_weather(step),
        failures=failures,
        lightning=(load_if_any(files.lightning) or {}).get("quality"),
        load_warnings=(load_if_any(files.blade_loads) or {}).get("warnings", []),
        setting_warnings=given.warnings,
        idle_warnings=idle_warnings(given.stated, studies, fit),
        origins=given.origins,
        raw_files=list(dict.fromkeys([*listed, *((file.name, file.sha256) for file in given.raw_files)])),
    )


def _weather(step: Step) -> WeatherEvidence:
    files = step.input
    record, clustering = read_parquet(files.climate[0])
    check, findings = read_parquet(files.weather_check)
    return WeatherEvidence(
        record=record,
        synthetic=read_parquet(files.synthetic)[0],
        climate=load_climate(files.climate),
        quality=read_json(files.weather_quality),
        clustering=clustering,
        check=check,
        check_warnings=findings["warnings"],
        access=pd.read_csv(files.access, dtype={"vessel": str}, keep_default_na=False, na_values=[""]),
    )
