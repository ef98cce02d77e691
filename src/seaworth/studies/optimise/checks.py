"""Refuse a search that cannot mean what its user wants, before any life is run."""

import random
from collections.abc import Iterator
from itertools import permutations

from pydantic import ValidationError

from seaworth.config.document import Given
from seaworth.config.farm import Farm
from seaworth.config.merging import merge
from seaworth.config.overrides import expand_farm
from seaworth.config.scenario import Scenario
from seaworth.errors import InputError
from seaworth.studies.optimise.axes import Axis
from seaworth.studies.optimise.settings import OptimiseStudy
from seaworth.studies.optimise.space import Design, Space
from seaworth.studies.study import Brief, IdleKeys

_FEWEST_DESIGNS = 10  # that the budget must allow
_CONTEXTS = 200  # of the other ranges, in which one may be tried before it is given up
_SAMPLED_VALUES = 12
_CHECKED_VALUES = 50  # of a longer range of numbers, only the ends
_COMPARE = "Compare such alternatives under `scenarios`"
_OFF_LIMITS = {
    "it changes the energy that there is to lose": "extends turbine turbine_types layout wakes air_density losses",
    "it changes how designs are measured": """
        currency exchange_rates price_per_mwh price_by_year price_month_factors parts_paid warm_up_years gra_threshold
        source finance.discount_rate finance.lcoe_form finance.reserve_share finance.initial_reserve_share
        finance.reserve_pays finance.target_failure finance.tail_share""",
    "it changes the storms or their loads": "typhoons.wind typhoons.per_year typhoons.months typhoons.fragility.demand",
}


def check_study(brief: Brief, idle_keys: IdleKeys) -> None:
    study: OptimiseStudy = brief.settings

    def where(key: str) -> str:
        return brief.document.where([*brief.key, key])

    if not study.ranges:
        mend = "Give some, such as `ranges: {farm.logistics.technicians: {from: 10, to: 40}}`"
        raise InputError(where("ranges"), "the search has no ranges", mend)
    farm = brief.site.farm
    if not farm.currency or (study.aim == "cost" and not farm.sells_energy):
        mend = "Give the farm `currency` and `price_per_mwh`, as the preset dinwoodie2015 does"
        raise InputError(brief.where, "the search ranks designs by cost, and the farm has no prices", mend)
    for key, is_asked in (("aim", study.aim == "lcoe"), ("max_resilience_failure", study.max_resilience_failure)):
        if is_asked and not farm.finance:
            raise InputError(where(key), "this needs the farm's `finance`", "Add that, or remove this")
    if study.search_lives < (fewest := _FEWEST_DESIGNS * study.first_lives):
        problem = f"{study.search_lives:,} lives are too few for a search"
        raise InputError(where("search_lives"), problem, f"Give at least {fewest:,}, or lower first_lives")
    space = Space(
        study.ranges, brief.vary({"current": {}})["current"], lambda k: brief.document.where([*brief.key, *k])
    )
    for axis in space.axes:
        _check_keys(axis, study)
        _check_values(axis, space)
    for one, other in permutations(space.axes, 2):
        if any(inner[: len(key)] == key for key in one.keys for inner in other.keys):
            raise InputError(other.where, f"the range of {one.name} sets this too", "Leave each setting to one range")
    check_effects(space, idle_keys)


def _check_keys(axis: Axis, study: OptimiseStudy) -> None:
    for key in sorted(axis.keys):
        dotted = ".".join(key[1:])
        for reason, names in _OFF_LIMITS.items():
            if any(f"{dotted}.".startswith(f"{name}.") for name in names.split()) or dotted in ("", "finance"):
                raise InputError(axis.where, f"{'.'.join(key)} cannot be searched: {reason}", _COMPARE)
        if dotted.startswith("finance.capex") and study.aim == "cost":
            raise InputError(axis.where, "the aim `cost` leaves the investment out", "Set `aim: lcoe`")


def _check_values(axis: Axis, space: Space) -> None:
    """A value that is wrong in itself is a slip. One that only clashes with other settings is left to be skipped."""
    given = Given("choice", {})
    is_long = axis.number and len(axis.values) > _CHECKED_VALUES
    for value in (axis.values[0], axis.values[-1]) if is_long else axis.values:
        changes = value
        for part in reversed(axis.path):
            changes = {part: changes}
        farm = expand_farm(merge(space.current.stated(), changes)["farm"], given, [])
        try:
            Farm.model_validate(farm)
        except ValidationError as invalid:
            if any(error["type"] not in ("value_error", "missing") for error in invalid.errors()):
                try:
                    given.validate(Farm, farm, ["farm"])
                except InputError as error:
                    key = error.where.removeprefix("choice")
                    raise InputError(axis.where, f"{error.problem}{key}", error.mend) from None


def check_effects(space: Space, idle_keys: IdleKeys) -> None:
    """Each range must change something in at least one design that works."""
    for number, axis in enumerate(space.axes):
        reason, refusal, has_effect = None, None, False
        for designs in _lines(space, number):
            scenarios = []
            for design in designs:
                try:
                    scenarios.append(space.scenario(space.values(design)))
                except InputError as error:
                    refusal = refusal or error
            if scenarios and not (reason := _why_idle(axis, scenarios, idle_keys)):
                has_effect = True
                break
        if reason and not has_effect:
            raise InputError(
                axis.where, f"this range has no effect: {reason}", "Remove it, or change what overrules it"
            )
        if refusal and not has_effect:
            raise no_design_works(space, refusal)


def no_design_works(space: Space, refusal: InputError) -> InputError:
    key = refusal.where.partition(" (")[2].removesuffix(")")
    problem = f"no design that was tried can work. For one, {f'at {key}, ' * bool(key)}{refusal.problem}"
    return InputError(space.where(["ranges"]), problem, refusal.mend)


def _lines(space: Space, number: int) -> Iterator[list[Design]]:
    """Designs that differ on one axis: first about the current design, and then about others."""
    draw, sizes = random.Random(0), [len(axis.values) for axis in space.axes]
    places = sorted({round(n * (sizes[number] - 1) / (_SAMPLED_VALUES - 1)) for n in range(_SAMPLED_VALUES)})
    contexts = [space.start, *(tuple(int(draw.random() * size) for size in sizes) for _ in range(_CONTEXTS))]
    for before, after in dict.fromkeys((context[:number], context[number + 1 :]) for context in contexts):
        yield [(*before, place, *after) for place in places]


def _why_idle(axis: Axis, scenarios: list[Scenario], idle_keys: IdleKeys) -> str | None:
    reason = None
    for scenario in scenarios:
        idle = idle_keys(scenario)
        for key in sorted(axis.keys):
            if not (reason := next((idle[key[:end]] for end in range(1, len(key) + 1) if key[:end] in idle), None)):
                return None
    return reason
