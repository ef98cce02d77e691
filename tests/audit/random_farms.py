"""Whole synthetic scenarios, drawn field by field from the settings models."""

import random
from contextlib import suppress

from pydantic import ValidationError

from seaworth.config.farm import Farm
from seaworth.config.farm_risks import Blades, Overspeed, RiskJobs, Typhoons
from seaworth.config.layout import Layout
from seaworth.config.logistics import Logistics, Vessel
from seaworth.config.scenario import Scenario
from seaworth.config.spares import Spare
from seaworth.config.tasks import FailureMode, Service, Task
from seaworth.config.turbine import Turbine
from seaworth.engine.model import build_model
from seaworth.errors import InputError
from tests.audit.settings import inner_model, listed_values, modelled_fields
from tests.builders import climate_with_air, made_up_wakes

TURBINE = {"rated_mw": 2, "hub_height_m": 100, "cut_in_ms": 3, "rated_ms": 12, "cut_out_ms": 25}
LARGE = {"rated_mw": 5, "hub_height_m": 130, "cut_in_ms": 4, "rated_ms": 11, "cut_out_ms": 28}
RATES = ("rate_per_year", "rate_per_km_year", "weibull", "rate_from_log")
# The chance that an optional setting is given, where it is not 0.35.
CHANCES = {"logistics": 0.85, "blades": 0.12, "overspeed": 0.15, "typhoons": 0.1, "fragility": 0, "calibration": 1}
CHANCES |= {"weather_effects": 0.2, "monthly_mwh": 0.1, "stops": 0.8, "type": 0.8, "on_call": 0.55, "subassembly": 0.6}
CHANCES |= {"replacement": 0.7, "at": 0.25, "remote": 0.25, "months": 0.25, "mean_life_years": 1, "factor": 0}
CHANCES |= {"inspection_years": 0.9, "wind": 1, "price_per_mwh": 1, "max_wave_m": 0.6, "export_km": 1, "logged": 1}
CHANCES |= {"wakes": 0.25, "only": 0.2, "closed": 0.15, "charters": 0.2, "slow": 0.15, "site_speed_knots": 0.5}
CHANCES |= {"spare": 0.25, "shift": 0.3, "on_date": 0.25, "output_lost_working": 0.25, "finishes_jobs": 0.3}
_MODEL = {
    "shape": 0.8,
    "scale_months": 1.5,
    "offset_months": 0.0,
    "month_factors": [1.5] * 6 + [0.5] * 6,
    "first_month": 1,
}
_CLASSES = [("reset", 0.6, 0.4, True), ("repair", 0.4, 20.0, False)]
FIT = {
    "model": _MODEL,
    "observed_months": 6,
    "first_month": 12 * 2020,
    "classes": [{"name": n, "share": s, "mean_h": h, "cv": 1.0, "remote": r} for n, s, h, r in _CLASSES],
    "wind_fragility": {"per_ms": 0.15, "low": 0.1, "high": 0.22},
    "draws": [{"model": _MODEL | {"scale_months": 1.2}, "shares": [0.5, 0.5], "mean_h": [0.5, 25.0]}],
}


def random_case(seed):
    """The first accepted scenario from this seed, as it was written; its log's fit, if any; and its model."""
    draw = random.Random(seed)
    while True:
        fit = FIT if draw.random() < 0.2 else None
        with suppress(InputError, ValidationError):
            written = _Drawing(draw, has_log=bool(fit)).settings(Scenario)
            scenario, years = Scenario(**written), draw.choice([1, 2])
            return (
                written,
                fit,
                build_model(scenario, climate_with_air(), fit, years, wakes=made_up_wakes(scenario.farm)),
            )


class _Drawing:
    def __init__(self, draw, has_log):
        self.draw, self.has_log, self.vessels = draw, has_log, {}

    def settings(self, model, **fixed):
        """Fields are drawn apart, again and again until the model takes them together."""
        for tries_left in range(0 if model in (Scenario, Farm) else 300, -1, -1):
            given = self._by_hand(model) | fixed
            for name in (name for name in modelled_fields(model) if name not in given):
                if model.model_fields[name].is_required() or self.draw.random() < CHANCES.get(name, 0.35):
                    given[name] = self._value(model, name)
            given = {name: value for name, value in given.items() if value is not None}
            try:
                model.model_validate(given)
            except ValidationError:
                if not tries_left:
                    raise
            else:
                return given
        raise AssertionError

    def _value(self, model, name):
        field = model.model_fields[name]
        if values := listed_values(model, name):
            return self.draw.choice(values)
        if inner := inner_model(field.annotation):
            return self.settings(inner)
        assert isinstance(field.default, int | float), f"list values for {model.__name__}.{name} in settings.py"
        assert field.default, f"list values for {model.__name__}.{name} in settings.py"
        return type(field.default)(field.default * self.draw.uniform(0.7, 1.3))

    def _by_hand(self, model):
        """The fields that refer to each other by name, or of which one alone may be given."""
        if issubclass(model, Task):
            return self._task(model)
        if issubclass(model, RiskJobs):
            priced = {"parts_cost": 20_000, "at": None, "count": None}
            jobs = {name: self.settings(Task, **priced) for name in model.DEFAULTS if self.draw.random() < 0.6}
            return dict.fromkeys(model.DEFAULTS) | jobs | {"currency": None}
        if model in (Blades, Overspeed, Typhoons):
            return {"jobs": self.settings(model.model_fields["jobs"].annotation)}
        by_hand = {Farm: self._farm, Layout: self._layout, Logistics: self._logistics, Vessel: self._vessel}
        return by_hand[model]() if model in by_hand else dict(TURBINE) if model is Turbine else {}

    def _farm(self):
        draw, self.vessels = self.draw, {}
        logistics = self.settings(Logistics) if draw.random() < CHANCES["logistics"] else None
        failures = {f"f{number}": self.settings(FailureMode) for number in range(draw.randint(1, 4))}
        on_turbine = [name for name, mode in failures.items() if mode.get("at", "turbine") == "turbine"]
        for name in (name for name in on_turbine if draw.random() < 0.2):
            target = draw.choice([*on_turbine, "tower_collapse"])
            failures[name]["cascades"] = {target: 0.02 if target == "tower_collapse" else 0.4} if target != name else {}
        services = {f"s{number}": self.settings(Service) for number in range(draw.randint(0, 2))}
        money = {"currency": "EUR", "exchange_rates": {"GBP": 1.2, "USD": 0.9}}
        layout, types = self.settings(Layout), {}
        if draw.random() < 0.3:
            types = {"large": self.settings(Turbine, **LARGE, power_curve=None)}
            layout["types"] = {name: "large" for name in Layout(**layout).turbine_names if draw.random() < 0.5}
        for task in (task for task in [*failures.values(), *services.values()] if not types):
            task.pop("turbine_types", None)
        if "cables" not in layout:
            for vessel in self.vessels.values():
                vessel.pop("site_speed_knots", None)
        money["spares"] = {"gearbox": self.settings(Spare)}
        jobs = {"logistics": logistics, "failures": failures, "services": services}
        return {**jobs, **money, "layout": layout, "turbine_types": types}

    def _layout(self):
        lists = dict.fromkeys(("substations", "turbines", "cables", "positions_km", "types"))
        if self.draw.random() < 0.65:
            return (
                lists
                | {"strings": self._value(Layout, "strings"), "span_km": 1, "feeder_km": 2, "export_from": None}
                | {"turbines_per_string": self._value(Layout, "turbines_per_string")}
            )
        cables = [["A", "a", 1], ["a", "b", 1], ["b", "c", 2], ["c", "B", 1], ["B", "d", 1]]
        cables += [["A", "B", 3]] * self.draw.randint(0, 1)
        regular = dict.fromkeys(("strings", "turbines_per_string", "span_km", "feeder_km", "ring_km"))
        lists["positions_km"] = {name: [self.draw.uniform(0, 3), self.draw.uniform(0, 3)] for name in "ABabcd"}
        return lists | regular | {"substations": ["A", "B"], "turbines": ["a", "b", "c", "d"], "cables": cables}

    def _logistics(self):
        kinds = [*listed_values(Vessel, "type"), "crew_boat", "crew_boat", "tug"]
        self.vessels = {
            f"v{number}": self.settings(Vessel, type=self.draw.choice(kinds))
            for number in range(self.draw.randint(1, 4))
        }
        aboard = sum(
            v.count * v.technicians for v in map(Vessel.model_validate, self.vessels.values()) if v.is_stationed
        )
        return {"vessels": self.vessels, "technicians": aboard + self._value(Logistics, "technicians")}

    def _vessel(self):
        return {"speed_knots": self._value(Vessel, "speed_knots")}

    def _task(self, model):
        draw = self.draw
        chosen = draw.sample(list(self.vessels), min(draw.choice([1, 1, 2, 3]), len(self.vessels)))
        tugs = [name for name in chosen if self.vessels[name]["type"] == "tug"]
        given = {"work_h": self._value(model, "work_h"), "vessel": [] if draw.random() < 0.1 else tugs[:1] or chosen}
        given |= {"at": "turbine"} if tugs else {}
        given |= {"remote": True} if self.vessels and not given["vessel"] else {}
        if model is FailureMode:
            rate = draw.choice(RATES[: 3 + self.has_log] + RATES[:1] * 2)
            given |= dict.fromkeys(RATES) | {rate: self._value(model, rate), "cascades": None}
            given |= {"work_h": None} if rate == "rate_from_log" and draw.random() < 0.7 else {}
        return given
