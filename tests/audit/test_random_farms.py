import pytest

from tests.audit.life import Life
from tests.audit.rules import RULES


@pytest.fixture(scope="module", params=range(130))
def life(request):
    return Life(request.param, is_running=request.param >= 100)


@pytest.mark.parametrize("rule", RULES)
def test_a_random_farm_keeps_the_rule(life, rule):
    RULES[rule](life)
