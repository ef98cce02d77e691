import pandas as pd
import pytest

from validation.kelmarsh_forecasts import rolling


@pytest.mark.filterwarnings("ignore")
@pytest.mark.usefixtures("real_data")
def test_a_quarters_forecast_is_scored_against_the_log_and_holds_it():
    rows = rolling([pd.Timestamp("2018-02-01")], lives=100).set_index("metric")
    assert rows["happened"].tolist() == pytest.approx([4 + 5 + 10, 22.3], abs=0.1)
    assert rows["inside"].all()
    assert rows.loc["logged_failures", "mean"] == pytest.approx(rows.loc["logged_failures", "past_mean"], rel=0.5)
