"""Figures of vessels, crews and costs."""

import numpy as np
from matplotlib.figure import Figure

from seaworth.report.assessment import Assessment
from seaworth.report.drawing import BLUE, canvas, chart

PHASE_TITLES = {
    "stock": "Waiting for a spare",
    "parts": "Waiting for parts",
    "vessel": "Waiting for a vessel",
    "crew": "Waiting for a crew",
    "weather": "Waiting for weather",
    "shift": "Waiting for the shift",
    "travel": "Travel and transfer",
    "work": "Work",
}


@chart
def downtime_and_backlog(assessment: Assessment) -> Figure:
    figure, (phases, backlog) = canvas(2.6, 2)
    turbines = assessment.baseline_review["turbines"]
    found = assessment.each("downtime_phase")
    hours = {title: found[phase].mean / turbines for phase, title in PHASE_TITLES.items() if phase in found}
    phases.barh(list(hours), list(hours.values()), color=BLUE)
    phases.set(xlabel="Downtime (hours a turbine-year)")
    phases.invert_yaxis()
    phases.grid(axis="y", visible=False)
    open_jobs = assessment.spread["monthly_backlog"]
    age_years = start.age_years if (start := assessment.baseline.farm.start) else 0.0
    backlog.plot(age_years + (np.arange(len(open_jobs)) + 0.5) / 12, open_jobs, color=BLUE, lw=1)
    backlog.set(xlabel="Age of the farm (years)", ylabel="Open jobs, mean of lives", ylim=(0, None))
    return figure
