"""A site's assessment as the hand-over file wants it."""

import json
from datetime import datetime

import numpy as np

from seaworth.calendar import first_day_of
from seaworth.config.handover import Handover
from seaworth.config.losses import KINDS
from seaworth.config.time_zones import find_zone
from seaworth.config.turbine import Turbine
from seaworth.energy.power import power_mw
from seaworth.energy.thrust import thrust_coefficient
from seaworth.handover.assessment import Loss, NetEnergy, TurbineType, Uncertainty, WindRecord, YieldAssessment
from seaworth.handover.check import positions_m
from seaworth.handover.distribution import wind_distribution
from seaworth.handover.document import eya_def
from seaworth.outcomes.yields import CHANCES
from seaworth.report.assessment import Assessment
from seaworth.report.yield_figures import SOURCE_TITLES, source_sds, steps

_PLACES = {
    "record": ("historical_wind_resource", "long_term_period_representativeness"),
    "measurement": ("measurement", "wind_speed_measurement"),
    "height": ("vertical_extrapolation", "vertical_model_uncertainty"),
    "natural": ("future_assessment_period_variability", "wind_speed_variability"),
    "power_curve": ("turbine_performance", "site_specific_power_curve_adjustment"),
    "wakes": ("turbine_interaction", "internal_turbine_interaction"),
    "losses": ("other", "other"),
}
_OF_FAILURES = ("availability", "turbine_availability")


def handover_text(handover: Handover, assessment: Assessment, where: str) -> str:
    if start := assessment.baseline.farm.start:
        handover = handover.model_copy(update={"operation_start": first_day_of(start.first_month)})
    document = eya_def(handover, _yield_assessment(assessment, handover), where)
    if synthetic := assessment.synthetic_inputs:
        document["comments"] = f"Synthetic {' and '.join(synthetic)}: this is no real site. {document['comments']}"
    return json.dumps(document, indent=1, allow_nan=False) + "\n"


def _yield_assessment(assessment: Assessment, handover: Handover) -> YieldAssessment:
    scenario, farm, net_mwh = assessment.baseline, assessment.baseline.farm, assessment.estimate("energy").mean
    climate, yields = assessment.weather.climate.scaled(scenario.generator), assessment.spread["yields"]
    losses = [
        Loss(
            *KINDS[name][1:],
            KINDS[name].title,
            1 - share,
            "availability" in name or name == "meter" or (name == "wake" and bool(farm.wakes)),
        )
        for name, _, share in steps(assessment)
    ]
    if error := assessment.each("loss").get("drawn_error"):
        losses.append(
            Loss("other", "other", "Mean of the drawn errors of losses", net_mwh / (net_mwh + error.mean), True)
        )
    spans = {"one_year": 1, "ten_years": 10, "life": assessment.years}
    by_years = {spans[row["span"]]: row for row in yields if row["span"] in spans}
    hub_wind_ms, record = climate.wind_at(farm.main_turbine.hub_height_m), assessment.weather.record
    start = datetime.combine(handover.operation_start, datetime.min.time(), find_zone(scenario.time_zone or "UTC"))
    offset, summer_time = start.utcoffset(), start.dst()
    assert offset is not None
    main, *others = farm.types
    types = {
        name: (_turbine_type(one, name if others else None), climate.mean(climate.wind_at(one.hub_height_m)))
        for name, one in farm.types.items()
    }
    return YieldAssessment(
        turbine=types[main][0],
        others={
            n: types[t] for n, t in zip(farm.layout.turbine_names, farm.layout.type_names, strict=True) if t != main
        },
        positions_m=positions_m(farm.layout),
        utc_offset_h=(offset - summer_time if summer_time else offset).total_seconds() / 3600,
        years=assessment.years,
        record=WindRecord(
            first_day=record["time"].iloc[0].date(),
            last_day=record["time"].iloc[-1].date(),
            heights_m=[climate.basis.height_m],
            is_modelled={0.0: False, 1.0: True}.get(climate.basis.modelled_share),
            coverage=sum(source["wind_hours"] for source in assessment.weather.quality["sources"]) / len(record),
            mean_hub_wind_ms=climate.mean(hub_wind_ms),
            distribution=wind_distribution(hub_wind_ms, climate.direction_deg),
        ),
        gross_mwh=assessment.estimate("gross_energy").mean,
        losses=losses,
        uncertainties=[
            Uncertainty(*_PLACES.get(source, _OF_FAILURES), SOURCE_TITLES[source], share)
            for source, share in _uncertain_shares(assessment).items()
        ],
        wind_sensitivity=assessment.baseline_review["wind_sensitivity"],
        net=[
            NetEnergy(
                years, row["mean_mwh"], row["sd_mwh"], {chance / 100: row[f"p{chance}_mwh"] for chance in CHANCES}
            )
            for years, row in by_years.items()
        ],
        net_by_year_mwh=[row["mean_mwh"] for row in yields if row["span"] not in spans],
    )


def _uncertain_shares(assessment: Assessment) -> dict[str, float]:
    """Of the life's energy. Sources that scale it are known as drawn, and the others are told from the lives."""
    energy_mwh, wake_loss = (assessment.estimate(metric).mean for metric in ("energy", "wake_loss"))
    shares = {source: sd_mwh / energy_mwh for source, sd_mwh in source_sds(assessment, "energy").items()}
    if errors := assessment.baseline_review["errors"]:
        of_wakes = {source: sd * wake_loss / (1 - wake_loss) for source, sd in errors["wake_loss"].items()}
        shares |= errors["gross"] | errors["net"] | of_wakes
    return shares


def _turbine_type(turbine: Turbine, name: str | None) -> TurbineType:
    own_ms = turbine.power_curve.wind_ms if turbine.power_curve else [turbine.rated_ms]
    wind_ms = np.unique(
        np.clip([turbine.cut_in_ms, *own_ms, turbine.cut_out_ms], turbine.cut_in_ms, turbine.cut_out_ms)
    )
    running_ms = np.minimum(wind_ms, np.nextafter(turbine.cut_out_ms, 0))
    has_thrust = turbine.power_curve and turbine.power_curve.thrust_coefficient
    thrust = thrust_coefficient(running_ms, turbine).tolist() if has_thrust else None
    curve = wind_ms.tolist(), power_mw(running_ms, turbine).tolist(), thrust
    return TurbineType(turbine.rated_mw, turbine.hub_height_m, *curve, turbine.rotor_diameter_m, name)
