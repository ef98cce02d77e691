"""Figures of a running farm."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter

from seaworth.calendar import MONTH_NAMES
from seaworth.outcomes.forecast import forecast_table
from seaworth.report.assessment import Assessment
from seaworth.report.drawing import BLUE, GREY, ORANGE, PALE, canvas, chart
from seaworth.report.forecasts import main_metrics, shown_as, words


@chart
def forecast_bands(assessment: Assessment, span: str) -> Figure:
    table, metrics = forecast_table(assessment.spread).query("span == @span"), main_metrics(assessment)
    metrics = [name for name in metrics if name != "downtime" or len(metrics) < 5]
    figure, panels = canvas(2.3, len(metrics))
    for axes, name in zip(panels, metrics, strict=True):
        own, shown = table[table["metric"] == name], shown_as(name, assessment.baseline.farm.currency)
        first = pd.to_datetime(own["first_month"])
        places = np.arange(len(own)) if span == "month" else first.dt.year
        axes.fill_between(places, own["q05"] * shown.scale, own["q95"] * shown.scale, color=PALE, lw=0)
        axes.plot(places, own["mean"] * shown.scale, ".-", color=BLUE, ms=3)
        axes.set(
            title=f"{shown.title}\n({shown.unit})", ylim=(min(0, axes.get_ylim()[0]) if name == "reserve" else 0, None)
        )
        axes.locator_params(axis="x", integer=True, nbins=3)
        if span == "month":
            axes.set_xticks(places[::3], [MONTH_NAMES[month - 1] for month in first.dt.month[::3]])
    return figure


@chart
def updated_rates(assessment: Assessment) -> Figure:
    assert assessment.learnt
    rates = assessment.learnt["rates"]
    figure, axes = canvas(1.1 + 0.33 * len(rates["modes"]))
    for key, title, shift, colour, marker in (
        ("prior", "Stated", -0.2, GREY, "s"),
        ("result", "Updated", 0.2, BLUE, "o"),
    ):
        found = {place + shift: mode[key] for place, mode in enumerate(rates["modes"]) if mode[key]}
        mean, low, high = np.reshape([*found.values()], (-1, 3)).T
        axes.hlines([*found], low, high, color=colour)
        axes.plot(mean, [*found], marker, color=colour, ms=4, label=title)
    seen = {place: mode["failures"] for place, mode in enumerate(rates["modes"]) if mode["failures"] >= 0.5}
    axes.plot(np.array([*seen.values()]) / rates["turbine_years"], [*seen], "x", color=ORANGE, label="Log alone")
    axes.set(xscale="log", xlabel="Failures a turbine-year", ylim=(len(rates["modes"]) - 0.4, -0.6))
    axes.xaxis.set(major_formatter=FuncFormatter(lambda value, _: f"{value:g}"), minor_formatter=NullFormatter())
    axes.set_yticks(range(len(rates["modes"])), [words(mode["name"]) for mode in rates["modes"]])
    axes.legend(ncols=3, loc="lower center", bbox_to_anchor=(0.5, 1))
    return figure
