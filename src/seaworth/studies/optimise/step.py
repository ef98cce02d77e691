"""Search on lives of its own, and then measure the finalists on the site's lives, which had no part in the choice."""

import math
from typing import Any

import pandas as pd
from threadpoolctl import threadpool_limits

from seaworth.config.document import Key
from seaworth.outcomes.summary import summarise
from seaworth.streams import stream_key
from seaworth.studies.bench import Bench
from seaworth.studies.optimise.checks import check_effects, no_design_works
from seaworth.studies.optimise.findings import add_verdicts, findings
from seaworth.studies.optimise.proposals import Proposals
from seaworth.studies.optimise.race import Race
from seaworth.studies.optimise.samples import limits_of
from seaworth.studies.optimise.search import ROUND_DESIGNS, Search, rungs_of
from seaworth.studies.optimise.settings import OptimiseStudy
from seaworth.studies.optimise.space import Space
from seaworth.studies.optimise.trials import Trials


def assess(bench: Bench) -> tuple[pd.DataFrame, dict[str, Any]]:
    study: OptimiseStudy = bench.settings
    farm, size = bench.farm, bench.lives_per_shard
    assert farm

    def where(key: Key) -> str:
        return ", ".join([bench.where, ".".join(map(str, ["optimise_study", *key]))])

    space = Space(study.ranges, farm.scenario, where)
    check_effects(space, farm.idle_keys)  # the plan could not, where data files bear on them
    (current,) = farm.experiments({"current": space.current}).values()
    current.model()  # so that a fault of the site is not blamed on designs
    seed = 2**32 + stream_key(bench.seed, "search") % 2**31  # above any that a config may give
    trials = Trials(bench, space, seed)
    race = Race(trials.measure, limits_of(study), rungs_of(study, farm.lives))
    proposals = Proposals([len(axis.values) for axis in space.axes], [bool(axis.number) for axis in space.axes], seed)
    search = Search(race, proposals, trials.works, study)
    bench.shards.expect_rounds(max(ROUND_DESIGNS, math.ceil((study.finalists + 1) * farm.lives / size)))
    with threadpool_limits(1):  # the last digits of a product depend on the number of threads
        if not (ranked := search.finalists(space.start)):
            raise no_design_works(space, next(iter(trials.refused.values())))
        others = (design for design in ranked[1:] if not space.is_current(design))
        finalists = {"best": ranked[0]} | {f"finalist{place}": design for place, design in enumerate(others, 2)}
        scenarios = {"current": space.current} | {name: trials.scenario(one) for name, one in finalists.items()}
        outcomes = farm.outcomes(scenarios, bench.shards, size)
        add_verdicts(outcomes, study)
        details = findings(study, space, race, trials.refused, finalists, outcomes, search.is_settled)
        rows = summarise({"optimise": outcomes})
    return rows[~rows["metric"].str.endswith(("_over_best_change", "acceptable_change"))], details
