"""What a user may write under `ranges`, and what is refused while the run is planned."""

import pytest
import yaml

from seaworth import InputError
from seaworth.config.merging import merge
from seaworth.project.loading import load_project
from seaworth.studies.optimise.space import Space
from seaworth.studies.optimise.wording import in_words, phrase
from tests.builders import scenario

CTV, HLV, POOL = "farm.logistics.vessels.ctv", "farm.logistics.vessels.hlv", "farm.logistics.technicians"
SOME = {"from": 1, "to": 4}


def plan(tmp_path, ranges, farm=None, **settings):
    site = {"weather": {"files": "a"}, "farm": merge({"extends": "dinwoodie2015"}, farm or {}), "studies": "optimise"}
    site["optimise_study"] = {"ranges": ranges, **settings}
    (tmp_path / "config.yaml").write_text(yaml.safe_dump({"sites": {"north": site}}, sort_keys=False))
    return load_project(tmp_path / "config.yaml")


def space_of(ranges, preset="dinwoodie2015", **farm):
    return Space(ranges, scenario(preset, farm=farm), str)


@pytest.mark.parametrize(
    ("path", "given", "values"),
    [
        (POOL, {"from": 10, "to": 13}, [10, 11, 12, 13]),
        (POOL, {"from": 10, "to": 20, "step": 4}, [10, 14, 18, 20]),
        (POOL, {"from": 10, "to": 10}, [10]),
        (POOL, [30, 10, 20, 10], [10, 20, 30]),
        (f"{HLV}.on_call.after_requests", SOME, [1, 2, 3, 4]),  # a whole number that is unset
        (f"{CTV}.max_wave_m", {"from": 1.1, "to": 1.4, "step": 0.1}, [1.1, 1.2, 1.3, 1.4]),
        (f"{HLV}.on_call.charter_days", {"from": 10, "to": 100}, [*range(10, 101, 5)]),
        (f"{CTV}.max_wave_m", [2, None], [2, None]),
    ],
)
def test_the_values_of_a_range(path, given, values):
    assert space_of({path: given}).axes[0].values == values


def test_a_name_may_hold_a_dot():
    space = space_of({"farm.spares.no.2.stock": SOME}, spares={"no.2": {"stock": 1, "lead_time_h": 100}})
    assert space.scenario([3]).farm.spares["no.2"].stock == 3


@pytest.mark.parametrize(
    ("ranges", "said"),
    [
        ({}, "the search has no ranges"),
        ({"farm.logistics.vessels.cvt.count": SOME}, "vessels has no 'cvt'. Write `ctv`"),
        ({"farm.logistics.technician": SOME}, "Write `technicians`"),
        ({"logistics.technicians": SOME}, "Start the path with `farm.`"),
        ({"generator.wave_factor": SOME}, "only settings of the farm"),
        ({"farm": {"logistics": {"technicians": SOME}}}, "a range cannot be made of logistics"),
        ({f"{POOL}.count": SOME}, "has no parts"),
        ({"farm.blades.inspection_years": SOME}, "the site has no farm.blades"),
        ({POOL: {"from": 40, "to": 10}}, "the range from 40 to 10 is empty"),
        ({POOL: []}, "is no range"),
        ({POOL: "10-40"}, "is no range"),
        ({POOL: {"from": 10}}, "cannot be made of from"),
        ({POOL: {"from": 10, "to": 20, "step": 0}}, "leads nowhere"),
        ({POOL: {"from": 10, "to": 20, "step": 2.5}}, "no whole number"),
        ({POOL: {"from": "ten", "to": 20}}, "no whole number"),
        ({POOL: {"from": 10, "to": 10**9}}, "over 10,000 values"),
        ({POOL: {"from": -1, "to": 20}}, "-1 is not allowed"),
        ({POOL: [10, 12.5, 20]}, "12.5 is not allowed"),
        ({"farm.services.annual_service.months": SOME}, "not a number"),
        ({"farm.services.annual_service.months": [[5, 6], [12, 13], [7]]}, "13 is not allowed"),
        ({f"{HLV}.on_call": [{"charter_dys": 3}]}, "Write `charter_days`"),
        ({"farm.turbine.hub_height_m": {"from": 80, "to": 120}}, "changes the energy"),
        ({"farm": [{}, {"layout": {"strings": 3}}]}, "changes the energy"),
        ({"farm.price_per_mwh": [50, 60]}, "how designs are measured"),
        ({"farm": [{"finance": {"capex_per_mw": 3e6}}]}, "leaves the investment out"),
        ({"farm.repair.max_wave_m": SOME}, "no effect: with `logistics`"),
        ({"farm.logistics.technicians_per_turbine": [0.2, 0.3]}, "no effect: `technicians` is stated"),
        ({f"{CTV}.per_turbines": [20, 30]}, "no effect: its `count` is stated"),
        ({f"{HLV}.on_call": [None], f"{HLV}.on_call.charter_days": SOME}, "sets this too"),
        ({f"{HLV}.months": [[5, 6], [7, 8]]}, "no design that was tried can work.*set months or on call"),
        ({POOL: {"from": 0, "to": 1}}, "no design that was tried can work.*can never be done"),
    ],
)
def test_a_bad_range_is_refused_with_its_place(tmp_path, ranges, said):
    with pytest.raises(InputError, match=rf"config.yaml, line \d+ \(sites.north.optimise_study.ranges.*{said}"):
        plan(tmp_path, ranges)


@pytest.mark.parametrize(
    ("farm", "settings", "said"),
    [
        ({}, {"aim": "lcoe"}, "needs the farm's `finance`"),
        ({}, {"max_resilience_failure": 0.05}, "needs the farm's `finance`"),
        ({"price_per_mwh": 0}, {}, "no prices"),
        ({}, {"search_lives": 100}, "Give at least 160"),
        ({}, {"min_time_availability_p90": 95}, "in per cent, write 0.95"),
    ],
)
def test_an_aim_or_a_limit_that_cannot_be_had_is_refused(tmp_path, farm, settings, said):
    with pytest.raises(InputError, match=said):
        plan(tmp_path, {POOL: [10, 20]}, farm, **settings)


def test_a_range_that_acts_only_with_another_is_accepted(tmp_path):
    farm = {
        "logistics": {"vessels": {"spare_boat": {"count": 0, "speed_knots": 20}}},
        "failures": {"manual_reset": {"vessel": ["ctv", "spare_boat"]}},
    }
    speeds = {"farm.logistics.vessels.spare_boat.speed_knots": [15, 25]}
    with pytest.raises(InputError, match="no effect"):
        plan(tmp_path, speeds, farm)
    assert plan(tmp_path, speeds | {"farm.logistics.vessels.spare_boat.count": [0, 1]}, farm)[1].sites


def test_derived_defaults_give_way_or_follow():
    ranges = {f"{CTV}.count": SOME, POOL: [15], "farm.spares.gearbox.stock": SOME}
    space = space_of(ranges, "carroll2016", spares={"gearbox": {"stock": 1, "lead_time_h": 100}})
    farm = space.scenario([1, 15, 4]).farm
    assert (farm.logistics.vessels["ctv"].count, farm.logistics.technicians) == (1, 15)
    assert farm.spares["gearbox"].reorder_point == 3
    space = space_of({f"{CTV}.per_turbines": [20], "farm.logistics.technicians_per_turbine": [0.5]}, "carroll2016")
    logistics = space.scenario([20, 0.5]).farm.logistics
    assert (logistics.vessels["ctv"].count, logistics.technicians) == (4, 40)


def test_an_end_is_an_edge_only_if_one_could_go_beyond_it():
    space = space_of({f"{CTV}.count": SOME, POOL: {"from": 10, "to": 12}})
    assert [space.edges(design) for design in ((0, 1), (3, 1), (1, 0), (3, 2))] == [[], [0], [1], [0, 1]]


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        (f"{CTV}.count", 1, "1 ctv vessel"),
        (POOL, 24, "24 technicians"),
        (f"{CTV}.technicians", 24, "ctv technicians set to 24"),
        ("farm.services.annual_service.months", [11, 12, 1], "annual service in Nov to Jan"),
        ("farm.blades.inspection_years", None, "no blade inspections"),
        (f"{CTV}.max_wave_m", 1.75, "ctv max wave in m set to 1.75"),
    ],
)
def test_a_design_is_told_in_words(path, value, words):
    assert phrase(path.split("."), in_words(value, path.split(".")[-1])) == words
