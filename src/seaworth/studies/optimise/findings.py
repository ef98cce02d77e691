"""What the report says of a search. Every verdict comes from the fresh lives."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import yaml

from seaworth.config.base import Settings
from seaworth.config.ranges import unlikely_values
from seaworth.errors import InputError
from seaworth.outcomes.metric import FRACTION, Metric
from seaworth.outcomes.outcome import Outcome
from seaworth.studies.optimise.axes import Axis
from seaworth.studies.optimise.race import Race
from seaworth.studies.optimise.samples import AIMS, limits_of
from seaworth.studies.optimise.settings import OptimiseStudy
from seaworth.studies.optimise.space import Design, Space
from seaworth.studies.optimise.wording import in_words, phrase, title_of
from seaworth.studies.optimise.work_left import may_be_overloaded, put_off, undone

_REASONS_SHOWN = 3


def add_verdicts(outcomes: Mapping[str, Outcome], study: OptimiseStudy) -> None:
    """For a reader of `summary.csv` alone: the excess over the winner, and whether a design can be used."""
    aim = AIMS[study.aim]
    for outcome in outcomes.values():
        outcome.metrics[f"{aim}_over_best"] = outcome.metrics[aim].less(outcomes["best"].metrics[aim])
        is_usable = _verdict(outcome, study) == "met"
        outcome.metrics["acceptable"] = Metric(FRACTION, np.full(outcome.lives, float(is_usable)), is_weighted=False)


def _verdict(outcome: Outcome, study: OptimiseStudy) -> str:
    verdicts = {limit.verdict(limit.slack(outcome))[0] for limit in limits_of(study)}
    return "undone" if undone(outcome) else next((one for one in ("missed", "undecided") if one in verdicts), "met")


def findings(
    study: OptimiseStudy,
    space: Space,
    race: Race,
    refused: Mapping[Design, InputError],
    finalists: Mapping[str, Design],
    outcomes: Mapping[str, Outcome],
    is_settled: bool,
) -> dict[str, Any]:
    best, limits = finalists["best"], limits_of(study)
    words = {"current": [_current_words(axis) for axis in space.axes]}
    words |= {name: _words(space, design) for name, design in finalists.items()}
    rows = {
        name: {
            "words": words[name],
            "phrases": [
                phrase(axis.path, one, axis.has_parts) for axis, one in zip(space.axes, words[name], strict=True)
            ],
            "verdict": _verdict(outcome, study),
            "limits": [limit.verdict(limit.slack(outcome)) for limit in limits],
            "is_current": name == "current" or space.is_current(finalists[name]),
        }
        for name, outcome in outcomes.items()
    }
    details = {
        "aim": AIMS[study.aim],
        "limits": [limit._asdict() for limit in limits],
        "axes": [{"path": axis.name, "title": title_of(axis.path), "span": _span(axis)} for axis in space.axes],
        "size": space.size,
        "skipped": len(refused),
        "reasons": [reason for reason, _ in Counter(e.problem for e in refused.values()).most_common(_REASONS_SHOWN)],
        "search_lives": race.lives_run,
        "fresh_lives": outcomes["best"].lives,
        "is_settled": is_settled,
        "finalists": rows,
        "edges": space.edges(best),
        "designs": _designs(study, space, race, finalists, outcomes["best"]),
        "scenario": _as_yaml(space.changes(space.values(best))),
    }
    return details | {"warnings": [*_warnings(details, space, best, outcomes)]}


def _words(space: Space, design: Design) -> list[str]:
    return [in_words(value, axis.path[-1]) for axis, value in zip(space.axes, space.values(design), strict=True)]


def _current_words(axis: Axis) -> str:
    if isinstance(axis.current, list):
        return in_words([one.stated() if isinstance(one, Settings) else one for one in axis.current], axis.path[-1])
    return "unchanged" if isinstance(axis.current, Settings | dict) else in_words(axis.current, axis.path[-1])


def _span(axis: Axis) -> str:
    words = [in_words(value, axis.path[-1]) for value in axis.values]
    return f"{words[0]} to {words[-1]}, {len(words):,} values" if axis.number and len(words) > 3 else "; ".join(words)


def _designs(
    study: OptimiseStudy, space: Space, race: Race, finalists: Mapping[str, Design], fresh: Outcome
) -> list[dict[str, Any]]:
    """Each at the winner's figure on fresh lives, plus its difference from the winner on the lives that they share."""
    best, names = finalists["best"], {design: name for name, design in finalists.items()}
    offsets, front = race.offsets(best), set(race.front(best))
    cost, availability = fresh.mean(AIMS[study.aim]), fresh.mean("time_availability")
    return [
        {
            "values": [
                value if axis.number else in_words(value, axis.path[-1])
                for axis, value in zip(space.axes, space.values(design), strict=True)
            ],
            "lives": race.rungs[race.rung(design)],
            "cost": cost + offsets[design][0],
            "time_availability": availability + offsets[design][1],
            "leaves_work_undone": bool((standing := race.standing(design, best)).undone),
            "short_of_limits": bool(standing.shortfall),
            "on_front": design in front,
            "scenario": names.get(design, "current" if design == space.start and space.is_current(design) else ""),
        }
        for design in race.ranked(race.samples, best)
    ]


def _as_yaml(changes: Mapping[str, Any]) -> str:
    class Plain(yaml.SafeDumper):
        def ignore_aliases(self, data: Any) -> bool:
            return True

    scenarios = {"scenarios": {"best": changes}}
    return yaml.dump(scenarios, Dumper=Plain, sort_keys=False, default_flow_style=None, allow_unicode=True, width=200)


def _warnings(details: Mapping[str, Any], space: Space, best: Design, outcomes: Mapping[str, Outcome]) -> Iterator[str]:
    verdict, winner, current = details["finalists"]["best"]["verdict"], outcomes["best"].farm, outcomes["current"].farm
    if verdict == "undone":
        yield "The search's best design leaves work undone, and its cost leaves that work out. Widen the ranges."
    elif may_be_overloaded(outcomes["best"]):
        yield "The search's best design is on the verge of overload: its backlog grows. More lives or years would tell."
    if verdict == "missed":
        yield "The search's best design misses the limits. Widen the ranges, or ease the limits."
    if not details["is_settled"]:
        yield "The search ran out of lives before it had settled, so it may have missed the best. Raise search_lives."
    for name, service in current.services.items():
        new = winner.services.get(name)
        if not service.replacement and (not new or new.every_years > service.every_years):
            yield (
                f"The search's best design has the {name.replace('_', ' ')} less often. In this model a service "
                "prevents no failure, so that saving leaves out what the service is for."
            )
    for name, own, usual in put_off(outcomes["best"], outcomes["current"]):
        yield (
            f"The search's best design ends the simulated years with {100 * own:.0f} % of the {name.replace('_', ' ')} "
            f"jobs open, against {100 * usual:.0f} % now. If the farm runs on, its saving leaves their cost out; "
            "raise simulation.years."
        )
    known = set(unlikely_values(space.current))
    for key, doubt in unlikely_values(space.scenario(space.values(best))):
        if (key, doubt) not in known:
            yield f"The search's best design, {'.'.join(map(str, key))}: {doubt}."
