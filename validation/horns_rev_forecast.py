"""Horns Rev 1, calibrated on 2005-2008: each later year's band from P90 to P10 against its meter.

python -m validation.horns_rev_forecast
"""

import pandas as pd

from seaworth import Site
from validation.horns_rev import SETTINGS, WAVES, WIND
from validation.records import REAL_DATA

RUNNING = SETTINGS | {
    "weather": [WIND, WAVES | {"years": "1997-2008"}],
    "as_of": "2009-01-01",
    "farm_state": {"in_service": "2002-12-01"},
    "production": {"files": "horns_rev/metered.csv", "years": "2005-2008"},
}


def bands_gwh(site, lives):
    """By year, with the meter's figure where it has one."""
    result = site.simulate(lives, progress=False)
    years = result.forecast.query("span == 'year' and metric == 'energy'")
    table = years.set_index(years["first_month"].str[:4].astype(int))[["q10", "q50", "q90"]]
    metered = pd.read_csv(REAL_DATA / "horns_rev" / "metered.csv", index_col=0)["metered_mwh"]
    table = table.set_axis(["P90", "P50", "P10"], axis=1).join(metered.rename("metered"), how="inner") / 1000
    return table.assign(inside=table["metered"].between(table["P90"], table["P10"])), result


def main():
    site = Site(RUNNING, REAL_DATA)
    for title, one in ("calibrated", site), ("not calibrated", site.override({"production": None})):
        table, result = bands_gwh(one, 2000)
        energy = result["energy"]
        print(
            title,
            table.round(0),
            f"over the remaining life, P90 is {1 - energy.q10 / energy.q50:.1%} under P50",
            sep="\n",
        )


if __name__ == "__main__":
    main()
