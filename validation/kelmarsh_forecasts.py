"""Kelmarsh, rolled forward month by month: each next quarter's forecast against what its log then shows.

python -m validation.kelmarsh_forecasts
"""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.stats import binomtest

from seaworth import Site
from seaworth.operating.scores import crps, scores_of
from seaworth.storage import read_json
from validation.records import NORTH_SEA, REAL_DATA

# The farm is on land, so no job waits for a boat, and the weather is a stand-in that decides only the energy.
SETTINGS = {
    "weather": {"files": NORTH_SEA, "years": "2010-2012"},
    "scada": {"files": "scada/kelmarsh/*.csv", "operating_since": "2016-05-01"},
    "farm": {
        "extends": "carroll2016",
        "layout": {"strings": 1, "turbines_per_string": 6},
        "logistics": None,
        "weather_effects": {"repair_delay": False},
    },
}
DAYS = pd.date_range("2016-08-01", "2021-04-01", freq="MS")
COLUMNS = {"logged_failures": "failures", "logged_downtime": "downtime_h"}


def rolling(days=DAYS, lives=4000):
    """A row for each day and figure, with the forecast's score and those of the log's own past."""
    site, rows = Site(SETTINGS, REAL_DATA), []
    for day in days:
        result = site.override({"as_of": day.date()}).simulate(lives, years=1, progress=False)
        with tempfile.TemporaryDirectory() as folder:
            result.write_forecast(Path(folder, "forecast.json"))
            issued = read_json(Path(folder, "forecast.json"))
        happened, quarter = result._data.learnt["happened"], result.forecast.query("span == 'quarter'")
        past = pd.DataFrame(happened["log"]).query(f"month < '{day:%Y-%m}'")
        for score in scores_of(issued, happened, most_months=3):
            if score.last_month != f"{day + pd.DateOffset(months=2):%Y-%m}":  # the log has a gap
                continue
            months = past[COLUMNS[score.metric]]
            rows.append(
                score._asdict()
                | {"inside": score.is_inside, "mean": quarter.set_index("metric").loc[score.metric, "mean"]}
                | {"past_mean": 18 * months.sum() / past["turbine_months"].sum()}
                | {"past_crps": crps(months.rolling(3).sum().dropna().to_numpy(), score.happened)}
            )
    return pd.DataFrame(rows)


def summary(rows):
    apart = [rows["inside"].iloc[start::3] for start in range(3)]

    def error(column):
        return (rows[column] - rows["happened"]).to_numpy()

    return {
        "inside": f"{rows['inside'].sum()} of {len(rows)}",
        "above, below": f"{(error('high') < 0).sum()}, {(error('low') > 0).sum()}",
        "in quarters that do not overlap": ", ".join(f"{one.sum()}/{len(one)}" for one in apart),
        "their least binomial p": f"{min(binomtest(int(one.sum()), len(one), 0.9).pvalue for one in apart):.2f}",
        "CRPS": f"{rows['crps'].mean():.2f}",
        "CRPS of the past mean (its absolute error)": f"{np.abs(error('past_mean')).mean():.2f}",
        "CRPS of the past quarters as a distribution": f"{rows['past_crps'].mean():.2f}",
        "absolute error of the median": f"{np.abs(error('median')).mean():.2f}",
        "RMSE of the mean": f"{np.sqrt((error('mean') ** 2).mean()):.2f}",
        "RMSE of the past mean": f"{np.sqrt((error('past_mean') ** 2).mean()):.2f}",
    }


def main():
    rows = rolling()
    print(
        rows.round(2).to_string(), pd.DataFrame({name: summary(own) for name, own in rows.groupby("metric")}), sep="\n"
    )


if __name__ == "__main__":
    import warnings

    warnings.simplefilter("ignore")
    main()
