"""A synthetic past for a random farm: its state on a day, and rates that a log has updated."""

import random
from datetime import date, timedelta

from seaworth.config.experience import Experience
from seaworth.config.scenario import Scenario
from seaworth.config.tasks import Service
from seaworth.engine.model import build_model
from tests.audit.random_farms import random_case
from tests.builders import climate_with_air, made_up_wakes, with_experience


def running_case(seed):
    """The scenario of `random_case` as a running farm, its fit and its model."""
    written, fit, new = random_case(seed)
    draw, scenario = random.Random(-seed), Scenario(**written)
    experience = Experience(start=_start(draw, new), update=_update(draw, new) if draw.random() < 0.6 else None)
    scenario = with_experience(scenario, experience)
    return scenario, fit, build_model(scenario, climate_with_air(), fit, new.years, wakes=made_up_wakes(scenario.farm))


def _start(draw, model):
    day = date(2021, draw.randint(1, 12), draw.choice([1, 1, 17]))

    def before(most_days):
        return day - timedelta(days=draw.randint(1, most_days))

    def of_assets(wanted, chance):
        return {
            asset: {name: before(700) for name, task in model.tasks.items() if wanted(task) and draw.random() < chance}
            for asset in model.network.asset_names
        }

    modes, faults = [hazard.name for hazard in model.hazards], []
    for asset in (asset for asset in model.network.asset_names if draw.random() < 0.4):
        waits = {"not_before": day + timedelta(days=draw.randint(1, 90))} if draw.random() < 0.3 else {}
        faults.append({"asset": asset, "since": before(60), "chances": {name: draw.random() for name in modes}} | waits)
    due = [day + timedelta(days=days) for days in sorted(draw.sample(range(200), draw.randint(0, 2)))]
    state = {"day": day, "in_service": before(5000), "replaced": of_assets(lambda task: task.replacement, 0.5)}
    state["serviced"] = of_assets(lambda task: isinstance(task, Service), 0.5)
    known = {"known_on": day, "faults": faults, "stock": {"gearbox": {"units": draw.randint(0, 4), "due": due}}}
    return state | (known if draw.random() < 0.8 else {})


def _update(draw, model):
    modes = [hazard.name for hazard in model.hazards if hazard.mode.is_updated and not hazard.fitted]

    def table(columns):
        return [[draw.uniform(0.5, 1.5) for _ in range(columns)] for _ in range(5)]

    draws = {"rates": table(len(modes)), "work_times": table(len(modes)), "month_factors": table(12)}
    return draws | {"modes": modes, "timed": modes, "month_variances": [draw.uniform(0.01, 1) for _ in range(5)]}
