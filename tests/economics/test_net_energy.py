import numpy as np
import pytest
from pydantic import ValidationError

from seaworth.config.document import Given
from seaworth.config.merging import merge
from seaworth.config.overrides import expand_farm
from seaworth.config.scenario import Scenario
from seaworth.execution.experiment import FarmExperiment
from seaworth.outcomes.reduction import reduce_shards
from tests.audit.outcomes import figures
from tests.audit.test_dead_settings import BARE, OWN_CREWS
from tests.builders import synthetic_climate

LOSSES = {"blockage": 0.01, "electrical": 0.02, "icing": 0.03, "degradation_per_year": 0.02}


@pytest.mark.parametrize("uncertainty", [False, True])
def test_the_waterfall_leads_from_gross_to_net_in_every_life(uncertainty):
    found = figures({"farm": OWN_CREWS | {"wakes": {}, "losses": LOSSES}, "uncertainty": uncertainty}, years=3)
    steps = {name: values for name, values in found.items() if name.startswith("loss.")}
    assert found["gross_energy"] - sum(steps.values()) == pytest.approx(found["energy"])
    assert ("loss.drawn_error" in steps) == uncertainty
    assert steps["loss.blockage"] == pytest.approx(0.01 * (1 - found["wake_loss"]) * found["gross_energy"])
    for step, cause in (("plant", "cable"), ("grid", "export")):
        share = steps[f"loss.{step}_availability"] / sum(v for n, v in steps.items() if n.endswith("availability"))
        assert share == pytest.approx(found[f"lost_energy.{cause}"] / found["lost_energy"])


def test_degradation_acts_year_by_year_on_the_same_shards():
    new, ageing = (Scenario(farm=BARE | {"losses": {"degradation_per_year": rate}}) for rate in (0, 0.02))
    experiments = [FarmExperiment(one, synthetic_climate(), None, 3, 1) for one in (new, ageing)]
    assert experiments[0].key() == experiments[1].key()
    shard = experiments[0].run(range(2))
    before, after = (reduce_shards([shard], one.farm) for one in (new, ageing))
    assert after.yearly_mwh == pytest.approx(before.yearly_mwh * 0.98 ** np.array([0.5, 1.5, 2.5]))
    by_turbine = after.details["turbines"]["lost_mwh_per_year"]
    assert sum(by_turbine) == pytest.approx(after.metrics["lost_energy"].values.mean())


def test_the_preset_may_be_extended_and_a_wake_loss_is_not_counted_twice():
    written = merge(BARE | {"losses": "typical"}, {"losses": {"electrical": 0.03}})
    losses = Scenario(farm=expand_farm(written, Given("settings", {}), [])).farm.losses
    assert (losses.electrical, losses.blockage, losses.wake) == (0.03, 0.01, 0)
    with pytest.raises(ValidationError, match="the same loss twice"):
        Scenario(farm=BARE | {"wakes": {}, "losses": {"wake": 0.08}})
