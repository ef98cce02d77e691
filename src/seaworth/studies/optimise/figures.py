"""The front of cost against availability, the study's sheets, and what its templates share."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from seaworth.report.assessment import Assessment
from seaworth.report.drawing import BLUE, GREY, ORANGE, PALE, canvas, chart


def label(name: str) -> str:
    return {"current": "Current", "best": "Best"}.get(name, name.replace("finalist", "Finalist "))


def money(assessment: Assessment) -> tuple[float, str]:
    """The scale and the unit of the aim."""
    currency, is_lcoe = assessment.baseline.farm.currency, assessment.details["optimise"]["aim"] == "lcoe"
    return (1.0, f"{currency}/MWh") if is_lcoe else (1e-6, f"million {currency} a year")


def described(details: dict[str, Any], name: str, beside: str) -> str:
    """A design by the settings in which it differs from another."""
    own, other = (details["finalists"][one]["phrases"] for one in (name, beside))
    return listed([phrase for phrase, old in zip(own, other, strict=True) if phrase != old])


def listed(parts: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def edges(details: dict[str, Any]) -> str:
    return listed([details["axes"][number]["title"].replace(":", "") for number in details["edges"]])


def rivals(assessment: Assessment) -> dict[str, list[str]]:
    """By the fresh lives: the finalists that are `safer` than the winner, or as safe and `tied` or `cheaper`."""
    details, found = assessment.details["optimise"], dict[str, list[str]](safer=[], tied=[], cheaper=[])
    own = details["finalists"]["best"]["verdict"]
    for name, row in details["finalists"].items():
        if name == "best" or row["verdict"] not in ("met", "undecided"):
            continue
        excess = assessment.estimate(f"{details['aim']}_over_best", "optimise", name)
        if row["verdict"] != own:
            found["safer"] += [name] * (row["verdict"] == "met")
        elif name != "current" and (excess.could_be_zero or excess.mean < 0):  # the verdict speaks of that one
            found["tied" if excess.could_be_zero else "cheaper"].append(name)
    return found


@chart
def front(assessment: Assessment) -> Figure:
    details, (scale, unit) = assessment.details["optimise"], money(assessment)
    designs = pd.DataFrame(details["designs"])
    designs = designs.assign(x=100 * designs["time_availability"], y=scale * designs["cost"])
    ends = {
        name: tuple(
            factor * assessment.estimate(metric, "optimise", name).mean
            for metric, factor in (("time_availability", 100), (details["aim"], scale))
        )
        for name in ("current", "best")
    }
    figure, panels = canvas(3.6, 2)
    closer = "The cheaper half" if ends["best"][1] <= designs["y"].median() else "Those no dearer than the best"
    for axes, title, share in zip(panels, ("All designs tried", closer), (1.0, 0.5), strict=True):
        shown = designs[designs["y"] <= max(designs["y"].quantile(share), ends["best"][1])]
        undone, short = shown["leaves_work_undone"], shown["short_of_limits"]
        for rows, name, style in (
            (shown[~undone & ~short], "Tried", {"marker": "o", "color": PALE, "mec": BLUE, "mew": 0.3}),
            (shown[~undone & short], "Short of the limits", {"marker": "o", "color": GREY, "mfc": "none", "mew": 0.5}),
            (shown[undone], "Leaves work undone, or nearly", {"marker": "x", "color": GREY, "mew": 0.6}),
        ):
            axes.plot(rows["x"], rows["y"], ls="", ms=4, label=name if len(rows) else None, **style)
        line = shown[shown["on_front"]].sort_values("y")
        axes.plot(line["x"], line["y"], color=BLUE, lw=1.2, marker="o", ms=3, label="Front")
        if share == 1 or ends["current"][1] <= shown["y"].max():
            axes.plot(*ends["current"], ls="", marker="s", ms=7, color="black", mfc="none", label="Current")
        axes.plot(*ends["best"], ls="", marker="*", ms=12, color=ORANGE, label="Best")
        axes.set(title=title, xlabel="Time availability (%)")
    panels[0].set_ylabel(f"{'LCoE' if details['aim'] == 'lcoe' else 'Running cost plus lost revenue'}\n({unit})")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=6)
    return figure


def sheets(details: dict[str, Any]) -> dict[str, pd.DataFrame]:
    designs = pd.DataFrame(details["designs"]).rename(columns={"cost": details["aim"]})
    settings = pd.DataFrame(designs.pop("values").tolist(), columns=[axis["path"] for axis in details["axes"]])
    for name in designs.select_dtypes(bool):
        designs[name] = designs[name].map({True: "yes", False: "no"})
    return {
        "Best design": pd.DataFrame({"To paste into the site's settings": details["scenario"].splitlines()}),
        "Designs tried": pd.concat([settings, designs], axis=1),
    }
