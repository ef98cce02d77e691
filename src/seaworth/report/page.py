"""The report: one HTML file that needs nothing else."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, PackageLoader, PrefixLoader, StrictUndefined
from markupsafe import Markup

from seaworth import __version__
from seaworth.config.losses import KINDS
from seaworth.energy.wake_inputs import wake_notes
from seaworth.failures.hazards import replaced_modes
from seaworth.outcomes.yields import CHANCES
from seaworth.report import (
    cost_figures,
    failure_figures,
    finance_figures,
    forecast_figures,
    forecasts,
    input_figures,
    layout_map,
    numbers,
    operation_figures,
    result_figures,
    weather_figures,
    yield_figures,
)
from seaworth.report.assessment import Assessment, Estimate
from seaworth.report.cautions import cautions, is_overloaded
from seaworth.report.drawing import Chart
from seaworth.report.logged_stops import logged_stops
from seaworth.weather.access import DEFAULT_WINDOW_H


class StudyPages(NamedTuple):
    """What a study adds to the report. Its folder holds `section.html`, and may hold `advice.html`."""

    title: str
    folder: Path
    figures: Any  # a module, which its templates know by this name

    @property
    def advice(self) -> str | None:
        return f"{self.folder.name}/advice.html" if (self.folder / "advice.html").is_file() else None


def templates(studies: Sequence[StudyPages] = (), embed: Callable[[Chart], str] = Chart.as_url) -> Environment:
    of_studies = PrefixLoader({study.folder.name: FileSystemLoader(study.folder) for study in studies})
    environment = Environment(
        loader=ChoiceLoader([PackageLoader("seaworth.report"), of_studies]),
        autoescape=True,
        undefined=StrictUndefined,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "embed": embed,
        "with_error": numbers.with_error,
        "chance": numbers.chance,
        "heading": lambda key: key.removeprefix("farm.").partition(".")[0],
        "rounded": numbers.rounded,
        "significant": numbers.significant,
        "count": "{:,}".format,
    }
    return environment


def render_report(
    assessment: Assessment, studies: Sequence[StudyPages], embed: Callable[[Chart], str] = Chart.as_url
) -> str:
    farm, environment = assessment.baseline.farm, templates(studies, embed)
    environment.filters["quantile"] = partial(numbers.quantile, lives=assessment.lives)
    environment.globals |= {
        "a": assessment,
        "farm": farm,
        "review": assessment.baseline_review,
        "replaced": [] if assessment.baseline.fitted_rates.updates else list(replaced_modes(farm)),
        "version": __version__,
        "default_window_h": DEFAULT_WINDOW_H,
        "estimate_of": Estimate,
        "is_overloaded": is_overloaded,
        "logged_stops": logged_stops,
        "costs": cost_figures,
        "results": result_figures,
        "failure_figures": failure_figures,
        "forecasts": forecasts,
        "forecast_figures": forecast_figures,
        "inputs": input_figures,
        "layout_map": layout_map,
        "money": finance_figures,
        "operations": operation_figures,
        "weather_figures": weather_figures,
        "yields": yield_figures,
        "wake_notes": wake_notes,
        "chances": CHANCES,
        "loss_kinds": KINDS,
    }

    def section(anchor: str, title: str, template: str = "", figures: Any = None) -> tuple[str, str, Markup]:
        return anchor, title, Markup(environment.get_template(template or f"{anchor}.html").render(figures=figures))

    sections = [section(anchor, title) for anchor, title, applies in _core_sections(assessment) if applies]
    sections += [section(s.folder.name, s.title, f"{s.folder.name}/section.html", s.figures) for s in studies]
    sections += [section("assumptions", "Assumptions"), section("provenance", "Provenance")]
    sections = [(anchor, title, text) for anchor, title, text in sections if text.strip()]
    return environment.get_template("report.html").render(
        sections=sections, studies=studies, cautions=cautions(assessment)
    )


def _core_sections(assessment: Assessment) -> list[tuple[str, str, object]]:
    farm = assessment.baseline.farm
    return [
        ("forecast", "Forecast", farm.start),
        ("since", "Since the last forecast", farm.start),
        ("records", "What the farm's records show", assessment.learnt),
        ("weather", "The site's weather", True),
        ("access", "Access", True),
        ("quality", "Data quality", True),
        ("weather_check", "Check of the weather model", True),
        ("failures", "Check of the failure model", assessment.shows_fit),
        ("results", "Availability and energy", True),
        ("uncertainty", "Uncertainty", True),
        ("operations", "Operations and costs" if farm.currency else "Operations", True),
        ("finance", "Cost of energy and reserve", farm.finance),
    ]


def charts_of(assessment: Assessment, studies: Sequence[StudyPages]) -> dict[str, Chart]:
    """The report's figures by name, none of them drawn yet. A name that recurs is numbered from 2."""
    charts, seen = dict[str, Chart](), Counter[str]()

    def collect(one: Chart) -> str:
        seen[one.name] += 1
        charts[one.name + (f"_{seen[one.name]}" if seen[one.name] > 1 else "")] = one
        return ""

    render_report(assessment, studies, collect)
    return charts
