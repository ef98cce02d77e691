import re
import subprocess
import sys
from typing import get_args

import pytest
import yaml

from seaworth import InputError
from seaworth.config.blade_loads import LoadTable
from seaworth.config.cluster import Cluster
from seaworth.config.document import Document
from seaworth.config.downloads import Downloads
from seaworth.config.merging import merge
from seaworth.config.overspeed import SafetySystem
from seaworth.config.ranges import range_of, unlikely_values
from seaworth.config.typhoons import ExtremeWind, FragilityCurve
from seaworth.project.config import Config, SiteConfig
from seaworth.project.loading import load_project
from seaworth.project.scenarios import site_studies
from seaworth.resources import PRESETS, ROOT

SITE = {"weather": {"files": "a"}, "farm": {"extends": "dinwoodie2015"}}
RISKS = {"blades": {}, "overspeed": {"system": "system1"}, "typhoons": {}}
NEED_NO_RANGE = {
    "a count, which has no unit": """
        Simulation.lives Simulation.max_lives Simulation.lives_per_shard SiteSettings.weather_states Layout.strings
        Layout.turbines_per_string Task.count Task.technicians Blades.per_turbine Block.needed Logistics.technicians
        Logistics.berths Vessel.count Vessel.technicians Vessel.teams OnCall.after_requests Scada.turbine_count
        LogisticsStudy.vessels LogisticsStudy.technicians DecisionStudy.max_designs BladeStudy.lives
        FleetGroup.turbines ResilienceStudy.lives ResilienceStudy.turbines ResilienceStudy.technicians
        ResilienceStudy.max_turbine_years OptimiseStudy.search_lives OptimiseStudy.first_lives
        OptimiseStudy.finalists""",
    "a label or a rank": "Run.seed Handover.epsg Layout.layout_number Task.priority WeatherReading.good_flags",
    "a place in the calendar, on the clock or on the globe": """
        Service.months Vessel.months TyphoonModel.months WeatherSource.years Production.years Shift.start_h Shift.end_h
        LightningSeries.latitude LightningSeries.longitude WeatherReading.latitude WeatherReading.longitude""",
    "weights, in any unit": "Lightning.monthly_shares Wakes.wind_rose",
    "from any origin; the cables that take their length from it have a range": """
        Layout.positions_km Layout.origin_m Handover.origin_m""",
    "its range follows from the two currencies": "Farm.exchange_rates",
    "copied from a report, and of any size": "BladeCalibration.factor",
}


def document_of(tmp_path, content):
    (tmp_path / "config.yaml").write_text(yaml.safe_dump(content, sort_keys=False))
    return Document(tmp_path / "config.yaml")


def site_with(tmp_path, settings):
    """`settings` are by dotted key."""
    site = SITE
    for key, value in settings.items():
        for part in reversed(key.split(".")):
            value = {part: value}
        site = merge(site, value)
    return load_project(document_of(tmp_path, {"sites": {"north": site}}).path)[1].sites["north"]


def doubts(settings):
    return {".".join(map(str, key)): message for key, message in unlikely_values(settings)}


def all_doubts(document):
    """Of a config, and of the scenarios of its studies."""
    config = load_project(document.path)[1]
    found = doubts(config)
    for name, site in config.sites.items():
        studies = site_studies(site, document, ["sites", name])
        studies.pop("transport", None)  # which gives its helicopter a huge wave limit, as none
        for scenarios in studies.values():
            for scenario in scenarios.values():
                found |= doubts(scenario)
    return found


def types_in(annotation):
    yield annotation
    for inner in get_args(annotation):
        yield from types_in(inner)


def numeric_fields(model, seen):
    seen.add(model)
    for name, field in model.model_fields.items():
        types = list(types_in(field.annotation))
        if int in types or float in types:
            owner = next(base for base in model.__mro__ if name in vars(base).get("__annotations__", {}))
            yield f"{owner.__name__}.{name}", field
        for inner in types:
            if isinstance(inner, type) and hasattr(inner, "model_fields") and inner not in seen:
                yield from numeric_fields(inner, seen)


def test_every_number_has_a_range_or_a_reason_to_need_none():
    without = {name for name, field in numeric_fields(Config, {Cluster, Downloads}) if not range_of(field)}
    assert without == {name for names in NEED_NO_RANGE.values() for name in names.split()}


def test_every_default_is_within_its_range():
    for name, field in numeric_fields(Config, {Cluster, Downloads}):
        if (likely := range_of(field)) and isinstance(field.default, int | float):
            assert 0 <= likely.low < likely.high, name
            assert likely.excess(field.default) <= 1, name


def test_a_warning_gives_the_value_the_range_and_the_likely_unit(tmp_path):
    site = site_with(tmp_path, {"farm.repair.max_wave_m": 150})
    assert list(unlikely_values(site, ("sites", "north"))) == [
        (
            ("sites", "north", "farm", "repair", "max_wave_m"),
            "150 m is far above the usual 0.5 to 6 m. If that is in centimetres, write 1.5; a huge limit acts as none",
        )
    ]


@pytest.mark.parametrize(
    ("key", "value", "says"),
    [
        ("farm.finance.capex_per_mw", 2.5, "in millions, write 2500000"),
        ("farm.finance.capex_per_mw", 2500, "for each kW, or in thousands, write 2500000"),
        ("farm.finance.capex_fixed", 600_000, "240 MW with no capex_per_mw. If that is in thousands, write 600000000"),
        ("farm.finance.fixed_opex_per_mw_year", 25, "for each kW"),
        ("farm.finance.discount_rate", 0.5, "in per cent, write 0.005"),
        ("farm.price_per_mwh", 0.09, "for each kWh, write 90"),
        ("farm.price_per_mwh", 9, "in cents a kWh, write 90"),
        ("farm.failure_rate_factor", 80, "in per cent, write 0.8"),
        ("farm.losses.electrical", 0.9, "in per cent"),
        ("farm.turbine.hub_height_m", 295, "in feet, write 89.92"),
        ("farm.turbine.cut_out_ms", 49, "in knots, write 25.21"),
        ("farm.exchange_rates.JPY", 190, "JPY for one GBP, write 0.005263"),
        ("farm.repair.travel_h", 90, "in minutes, write 1.5"),
        ("farm.repair.window_h", 720, "in minutes, write 12"),
        ("farm.logistics.technician_cost_per_year", 80, "in thousands, write 80000"),
        ("farm.logistics.vessels.ctv.max_wave_m", 5, "in feet, write 1.524"),
        ("farm.logistics.vessels.ctv.max_wave_m", 1e9, "its unit; a huge limit acts as none"),
        ("farm.logistics.vessels.ctv.speed_knots", 37, "in km/h, write 19.98"),
        ("farm.logistics.vessels.ctv.transfer_h", 15, "in minutes, write 0.25"),
        ("farm.logistics.vessels.ctv.day_rate", 638_750, "for a year, write 1750"),
        ("farm.logistics.vessels.hlv.day_rate", 150, "in thousands, write 150000"),
        ("farm.logistics.vessels.hlv.max_wind_ms", 54, "in km/h, write 15"),
        ("farm.logistics.vessels.hlv.on_call.charter_days", 672, "in hours, write 28"),
        ("farm.failures.minor_repair.work_h", 450, "at a rate_per_year of 3. If that is in minutes, write 7.5"),
        ("farm.failures.major_repair.work_h", 1560, "in minutes, write 26"),
        ("farm.failures.major_repair.parts_cost", 73.5, "in thousands, write 73500"),
        ("farm.failures.major_replacement.rate_per_year", 8, "in per cent, write 0.08"),
        ("farm.services.annual_service.every_years", 12, "in months, write 1"),
        ("farm.services.annual_service.work_h", 3600, "in minutes, write 60"),
        ("generator.mean_wind_ms", 18, "in knots, write 9.26"),
        ("transport_study.ship_cost_per_year", 1.8, "in millions, write 1800000"),
        ("decision_study.max_lcoe", 0.09, "GBP a MWh. If that is for each kWh, write 90"),
        ("blade_study.replacement_h", 3, "in days, write 72"),
        ("overspeed_study.costs.turbine_per_mw", 1, "in millions"),
        ("resilience_study.prices.tower", 7.3, "USD. If that is in millions, write 7300000"),
    ],
)
def test_a_slip_is_warned_of_by_name(tmp_path, key, value, says):
    found = doubts(site_with(tmp_path, {key: value}))
    assert list(found) == [key]
    assert says in found[key]


def test_a_list_is_named_once_by_its_worst_value(tmp_path):
    layout = {"substations": "S", "turbines": ["A", "B"], "cables": [["S", "A", 2], ["A", "B", 90]]}
    found = doubts(site_with(tmp_path, {"farm.turbine.monthly_mwh": [0.9] * 11 + [0.6], "farm.layout": layout}))
    assert list(found) == ["farm.turbine.monthly_mwh.11", "farm.layout.cables.1.2"]
    assert "3 MW, and the list has 11 more" in found["farm.turbine.monthly_mwh.11"]
    assert "in GWh, write 600" in found["farm.turbine.monthly_mwh.11"]


def test_settings_within_lists_and_scenarios_are_reached(tmp_path):
    changes = {"weather": {"files": "a", "wind_height_m": 330}, "scenarios": {"a": {"farm": {"price_per_mwh": 0.09}}}}
    found = all_doubts(document_of(tmp_path, {"sites": {"north": SITE | changes}}))
    assert list(found) == ["sites.north.weather.0.wind_height_m", "farm.price_per_mwh"]


@pytest.mark.parametrize(("currency", "rate"), [("JPY", 190), ("KRW", 1800), ("DKK", 8.7), ("VND", 33e3), ("XYZ", 900)])
def test_prices_are_judged_in_the_currency_in_force(tmp_path, currency, rate):
    rates = {"GBP": rate, "EUR": 0.85 * rate, "USD": 0.78 * rate}
    farm = {"currency": currency, "exchange_rates": rates, **RISKS}
    assert doubts(site_with(tmp_path, {"farm": farm, "decision_study.max_lcoe": 90 * rate})) == {}
    found = doubts(site_with(tmp_path, {"farm": farm, "farm.finance.capex_per_mw": 2.5 * rate}))
    assert list(found) == ["farm.finance.capex_per_mw"]


def test_a_risks_jobs_are_judged_in_their_own_currency(tmp_path):
    jobs = {"currency": "JPY", "blade": {"parts_cost": 851_510}, "tower": {"parts_cost": 1.1e9}}
    found = doubts(site_with(tmp_path, {"farm.typhoons.jobs": jobs, "farm.exchange_rates.JPY": 0.005}))
    assert list(found) == ["farm.typhoons.jobs.blade.parts_cost"]
    assert found["farm.typhoons.jobs.blade.parts_cost"].startswith("851,510 JPY is below")


def test_zero_is_no_cause_for_a_warning(tmp_path):
    assert doubts(site_with(tmp_path, {"farm.price_per_mwh": 0, "farm.finance": None})) == {}
    zeros = ["farm.logistics.vessels.hlv.day_rate", "farm.finance.discount_rate"]
    assert doubts(site_with(tmp_path, dict.fromkeys(zeros, 0))) == {}


@pytest.mark.parametrize(
    ("key", "value", "says"),
    [
        ("farm.turbine.monthly_mwh", [600_000] * 12, "monthly_mwh has 600,000 in month 1.* 2,232 MWh.*not kWh"),
        ("farm.turbine.monthly_mwh", [2200] * 12, "monthly_mwh has 2,200 in month 2"),
        ("resilience_study.monthly_mwh", [600_000] * 12, "monthly_mwh .* 50 MW .*not kWh"),
        ("farm.turbine.rated_mw", 8000, r"equal to 50\. If that is in kW, write 8\.$"),
        ("farm.turbine.rated_mw", "8e3", "in kW, write 8"),
        ("farm.turbine.rated_mw", -3, r"greater than 0\.$"),
        ("farm.layout.span_km", 700, "in metres, write 0.7"),
        ("farm.layout", {"substations": "S", "turbines": ["A"], "cables": [["S", "A", 900]]}, "in metres, write 0.9"),
        ("farm.finance.discount_rate", 5, "in per cent, write 0.05"),
        ("farm.failures.minor_repair.cascades.count", 10, "in per cent, write 0.1"),
        ("resilience_study.chi", 14, "in per cent, write 0.14"),
        ("resilience_study.typhoons.fragility.youngs_modulus_mpa", 210, "in GPa, write 210000"),
        ("farm.logistics.technicians", 10**6, r"equal to 100000\.$"),
    ],
)
def test_a_refusal_names_the_likely_unit(tmp_path, key, value, says):
    with pytest.raises(InputError, match=says):
        site_with(tmp_path, {key: value})


def names(kind):
    return sorted(path.stem for path in (PRESETS / kind).glob("*.yaml"))


@pytest.mark.parametrize("turbine", [None, *names("turbines")])
@pytest.mark.parametrize("farm", names("farms"))
def test_no_preset_farm_and_no_default_is_warned_of(tmp_path, farm, turbine):
    settings = {"extends": farm, "exchange_rates": {"EUR": 1, "GBP": 1, "USD": 1}, **RISKS}
    site = SITE | {"farm": settings | ({"turbine": turbine} if turbine else {})}
    assert all_doubts(document_of(tmp_path, {"sites": {"north": site}})) == {}


@pytest.mark.parametrize(
    ("kind", "model"),
    [
        ("typhoons/winds", ExtremeWind),
        ("typhoons/curves", FragilityCurve),
        ("safety_systems", SafetySystem),
        ("blade_loads", LoadTable),
    ],
)
def test_no_other_preset_is_warned_of(kind, model):
    found = [doubts(model.model_validate(Document(PRESETS / kind / f"{name}.yaml").content)) for name in names(kind)]
    assert found
    assert not any(found)


@pytest.mark.parametrize("path", sorted((ROOT / "config").glob("*.yaml")), ids=lambda path: path.name)
def test_no_example_config_is_warned_of(path):
    assert all_doubts(Document(path)) == {}


def test_no_config_in_the_manual_is_warned_of(tmp_path, monkeypatch):
    monkeypatch.setattr("seaworth.project.loading._MAY_NAME_A_FILE", [])  # the manual's files do not exist
    text = "".join(page.read_text() for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")])
    text = re.sub(r"demand: ([\w/.]+)", r"demand: {file: \1}", text)  # as a project writes it out
    checked = 0
    for settings in map(yaml.safe_load, re.findall(r"^```yaml\n(.*?)^```", text, re.MULTILINE | re.DOTALL)):
        for key, parent in (("layout", "farm"), ("classes", "scada")):
            if key in settings:
                settings = {parent: {"farm": SITE["farm"], "scada": {"files": "a"}}[parent] | settings}
        if "decision_study" in settings:
            settings["farm"] = {"extends": "liu2022", "blades": {}, "exchange_rates": {"EUR": 1}}
        if settings.keys() <= SiteConfig.model_fields.keys():
            settings = {"sites": {"north": SITE | settings}}
        if "sites" in settings:
            assert all_doubts(document_of(tmp_path, settings)) == {}
            checked += 1
    assert checked > 10


def test_the_ranges_load_no_heavy_library():
    code = "import sys, seaworth.config.ranges; print({'numpy', 'pandas'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
