"""Settings for the losses between gross energy and the meter, in the categories of IEC 61400-15-2."""

import math
from typing import Annotated, NamedTuple, Self

from pydantic import Field, PrivateAttr

from seaworth.config.base import Fraction, Settings
from seaworth.config.ranges import SHARE, Likely

_Share = Annotated[Fraction, Field(lt=1)]
_Small = Annotated[_Share, Likely(0, 0.1, SHARE)]


class Kind(NamedTuple):
    title: str
    category: str
    subcategory: str


# The waterfall's steps in their order, the simulated ones among them.
KINDS = {
    "wake": Kind("Wakes", "turbine_interaction", "internal_turbine_interaction"),
    "blockage": Kind("Blockage", "turbine_interaction", "internal_turbine_interaction"),
    "external_wakes": Kind("Wakes of other farms", "turbine_interaction", "external_turbine_interaction"),
    "turbine_availability": Kind("Turbine availability", "availability", "turbine_availability"),
    "plant_availability": Kind("Balance of plant availability", "availability", "bop_availability"),
    "grid_availability": Kind("Grid availability", "availability", "grid_availability"),
    "electrical": Kind("Cables and transformers", "electrical", "electrical_efficiency"),
    "own_use": Kind("The farm's own use", "electrical", "facility_parasitic_consumption"),
    "sub_optimal": Kind("Sub-optimal running", "turbine_performance", "sub_optimal_performance"),
    "power_curve": Kind("Power curve on site", "turbine_performance", "site_specific_power_curve_adjustment"),
    "hysteresis": Kind("High-wind hysteresis", "turbine_performance", "high_wind_hysteresis"),
    "icing": Kind("Icing", "environmental", "icing"),
    "degradation": Kind("Degradation", "environmental", "degradation"),
    "curtailment": Kind("Curtailment", "curtailment", "grid_curtailment"),
    "other": Kind("Other", "other", "other"),
    "meter": Kind("Calibration to the meter", "other", "other"),
}


class Losses(Settings):
    """Each is a share of what the others leave. `losses: typical` and `{extends: typical, ...}` take a preset."""

    source: str = ""
    """Where the figures come from. The report prints it."""
    wake: Annotated[_Share, Likely(0.005, 0.3, SHARE)] = 0.0
    """Lost to the farm's own wakes, where `farm.wakes` does not model them."""
    blockage: _Small = 0.0
    """Lost as the farm slows the wind ahead of it."""
    external_wakes: Annotated[_Share, Likely(0, 0.25, SHARE)] = 0.0
    """Lost to the wakes of other farms."""
    electrical: Annotated[_Share, Likely(0.001, 0.1, SHARE)] = 0.0
    """Lost in cables and transformers."""
    own_use: _Small = 0.0
    """Used by the farm itself."""
    sub_optimal: _Small = 0.0
    """Lost to wrong yaw, pitch and control settings."""
    power_curve: _Small = 0.0
    """By which turbines on this site fall short of their power curve."""
    hysteresis: _Small = 0.0
    """Lost while turbines wait to restart after a storm."""
    icing: _Small = 0.0
    """Lost to ice."""
    degradation_per_year: Annotated[Fraction, Field(le=0.05), Likely(0, 0.02, SHARE)] = 0.0
    """By which output falls each year, as blades and drive trains wear. The first year has half of it."""
    curtailment: Annotated[_Share, Likely(0, 0.3, SHARE)] = 0.0
    """Not taken by the grid."""
    other: _Small = 0.0
    """Any other loss."""
    _meter: float = PrivateAttr(0.0)  # negative if the meter shows more than the model

    def at_level(self, level: float) -> Self:
        """With the factor on net energy that metered production calls for."""
        losses = self.model_copy()
        losses._meter = 1 - level
        return losses

    @property
    def shares(self) -> dict[str, float]:
        """Those that are the same in every year."""
        stated = {name: getattr(self, name) for name in KINDS if name in type(self).model_fields}
        return stated | ({"meter": self._meter} if self._meter else {})

    @property
    def net_share(self) -> float:
        return math.prod(1 - share for share in self.shares.values())
