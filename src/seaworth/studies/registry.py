"""The studies, in the order of the summary and the report. A new one is a folder here and a line below."""

from importlib import import_module

from seaworth.studies.study import Study

_FOLDERS = (
    "baseline",
    "severe_weather",
    "protection",
    "transport",
    "climate",
    "logistics",
    "decision",
    "optimise",
    "blade",
    "overspeed",
    "resilience",
)
STUDIES: dict[str, Study] = {name: import_module(f"seaworth.studies.{name}").STUDY for name in _FOLDERS}
