"""What scenarios take from a site's data files."""

from collections.abc import Mapping
from typing import Any

from seaworth.config.blade_loads import LoadTable
from seaworth.config.experience import Experience
from seaworth.config.scenario import Scenario, Studies
from seaworth.config.weather import Lightning

# The baseline with parts of the last forecast's experience. The first lies between the other two.
_CHANGES = {"new_log": ("calibration",), "earlier_evidence": ("update", "calibration"), "new_log_and_meter": ()}


def with_changes(studies: Studies) -> Studies:
    """With the scenarios that tell how far new records have moved the figures since the last forecast."""
    return studies | {"changes": dict.fromkeys(_CHANGES, studies["baseline"]["baseline"])}


def completed(
    studies: Studies,
    lightning: Lightning | None,
    blade_loads: LoadTable | None,
    learnt: Mapping[str, Any] | None = None,
) -> Studies:
    """A scenario that states no lightning, or no blade loads, takes those worked out from the site's files.

    All take the experience that was `learnt` from its records.
    """
    now = Experience(**learnt["experience"]) if learnt else None
    earlier = Experience(**learnt["earlier"][-1]["experience"]) if learnt and learnt["earlier"] else Experience()
    if now and now.update and earlier.update:
        earlier = earlier.model_copy(update={"update": earlier.update.on_settings_of(now.update)})

    def complete(scenario: Scenario, as_earlier: tuple[str, ...]) -> Scenario:
        farm = scenario.farm
        if farm.blades and not farm.blades.loads:
            farm = farm.model_copy(update={"blades": farm.blades.model_copy(update={"loads": blade_loads})})
        if now:
            own = now.model_copy(update={part: getattr(earlier, part) for part in as_earlier})
            own = own if scenario.fitted_rates.updates else own.model_copy(update={"update": None})
            farm = farm.with_experience(own)
        return scenario.model_copy(update={"farm": farm, "lightning": scenario.lightning or lightning})

    return {
        study: {name: complete(one, _CHANGES[name] if study == "changes" else ()) for name, one in cases.items()}
        for study, cases in studies.items()
    }
