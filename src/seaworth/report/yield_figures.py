"""Figures and names for the losses and the sources of uncertainty."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from seaworth.config.losses import KINDS
from seaworth.report.assessment import Assessment, Estimate
from seaworth.report.drawing import BLUE, GREY, ORANGE, PALE, canvas, chart

SOURCE_TITLES = {
    "record": "Long-term mean, given the record's length",
    "measurement": "Measurement or reanalysis",
    "height": "Step to hub height",
    "power_curve": "Power curve",
    "wakes": "Wakes",
    "losses": "Other losses",
    "failure_rates": "Stated or updated failure rates",
    "repair_times": "Stated repair times",
    "wind_fragility": "Fitted wind fragility",
    "fit": "Rates and times fitted to the log",
    "natural": "Natural variation of weather and failures",
}


def steps(assessment: Assessment) -> list[tuple[str, Estimate, float]]:
    """Each loss in its order: its name, its energy, and its share of what the steps before it leave."""
    losses, left_mwh, found = assessment.each("loss"), assessment.estimate("gross_energy").mean, []
    for name in (name for name in KINDS if name in losses):
        found.append((name, losses[name], losses[name].mean / left_mwh if left_mwh else 0.0))
        left_mwh -= losses[name].mean
    return found


def missing_losses(assessment: Assessment) -> list[str]:
    """The categories of which every real farm has some, and this one names none."""
    named, turbines = assessment.each("loss").keys(), assessment.baseline_review["turbines"]
    usual = {
        "wakes": {"wake"} if turbines > 1 else None,
        "faults of array cables": {"plant_availability"},
        "faults of the export cable or grid": {"grid_availability"},
        "electrical losses": {"electrical"},
        "turbine performance": {"sub_optimal", "power_curve", "hysteresis"},
        "degradation": {"degradation"},
    }
    return [title for title, names in usual.items() if names and not names & named]


def source_sds(assessment: Assessment, metric: str) -> dict[str, float]:
    """Standard deviations in the metric's unit; none if the lives are too few to tell them apart."""
    parts = assessment.spread["uncertainty"][metric]
    if parts["natural_sd"] is None:
        return {}
    of_fit = {"fit": parts["parameter_sd"]} if "uncertainty" in assessment.studies else {}
    return {**parts["source_sds"], **of_fit, "natural": parts["natural_sd"]}


def variance_shares(assessment: Assessment, metric: str) -> dict[str, float]:
    variances = {name: sd**2 for name, sd in source_sds(assessment, metric).items()}
    return {name: variance / (sum(variances.values()) or 1.0) for name, variance in variances.items()}


@chart
def waterfall(assessment: Assessment) -> Figure:
    gross_gwh, net_gwh = (assessment.estimate(name).mean / 1000 for name in ("gross_energy", "energy"))
    lost_gwh = {KINDS[name].title: loss.mean / 1000 for name, loss, _ in steps(assessment)}
    figure, axes = canvas(1.2 + 0.22 * len(lost_gwh))
    axes.barh("Gross", gross_gwh, color=BLUE)
    axes.barh(list(lost_gwh), list(lost_gwh.values()), left=gross_gwh - np.cumsum([*lost_gwh.values()]), color=ORANGE)
    axes.barh("Net", net_gwh, color=BLUE)
    axes.set(xlabel="Energy (GWh a year)", ylim=(len(lost_gwh) + 1.6, -0.6))
    axes.grid(axis="y", visible=False)
    return figure


@chart
def year_by_year(assessment: Assessment) -> Figure:
    table = pd.DataFrame(assessment.spread["yields"]).set_index("span").filter(like="year_", axis="index") / 1000
    figure, axes = canvas(2.5)
    for chance, colour in ((50, BLUE), (75, PALE), (90, ORANGE), (99, GREY)):
        axes.plot(np.arange(len(table)) + 1, table[f"p{chance}_mwh"], ".-", color=colour, label=f"P{chance}")
    axes.set(
        xlabel="Year of the forecast" if assessment.baseline.farm.start else "Year of the life", ylabel="Energy (GWh)"
    )
    axes.locator_params(axis="x", integer=True)
    axes.legend(ncols=4, loc="lower center", bbox_to_anchor=(0.5, 1))
    return figure
