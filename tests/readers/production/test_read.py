"""All figures here are made up."""

from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from seaworth.config.production import Production
from seaworth.errors import InputError
from seaworth.project.frames import Frames
from seaworth.readers.production.read import read_production
from seaworth.readers.tables.text import SYNTHETIC_MARK
from tests.tables import workbook

MONTHS = [("2020-01", 1, 500), ("2020-02", 1, 300.5), ("2020-03", 1, 400)]
QUARTERS = [("2020-01", 3, 500), ("2020-04", 3, 300)]
YEARS = [("2019-01", 12, 500), ("2020-01", 12, 300)]
SEASONS = [60, 52, 47, 35, 30, 28, 25, 31, 42, 50, 58, 63]


@pytest.fixture
def read(tmp_path):
    def read(*contents, **settings):
        """A bar ends a line."""
        paths = [tmp_path / f"file{number}" for number in range(len(contents))]
        for number, content in enumerate(contents):
            if isinstance(content, pd.DataFrame):
                paths[number] = Path(Frames().plain(content))
            else:
                text = content if isinstance(content, bytes) else (content.replace("|", "\n") + "\n").encode()
                paths[number].write_bytes(text)
        return read_production(paths, Production(files="any", **settings), "production")

    return read


def rows(metered):
    return [(first, months, round(mwh, 6)) for first, months, mwh in metered.periods.itertuples(index=False)]


def labelled(heading, *labels):
    return "|".join([f"{heading},energy_mwh", *map("{},{}".format, labels, (500, 300.5, 400))])


def series(first, last, step):
    times = pd.date_range(first, last, freq=step)
    return pd.DataFrame({"time": times, "energy_mwh": np.random.default_rng(1).integers(0, 99, len(times)) * 1.0})


def by_month(frame):
    sums = frame.groupby(frame["time"].dt.strftime("%Y-%m"))["energy_mwh"].sum()
    return [(month, 1, mwh) for month, mwh in sums.items()]


def csv(frame):
    return frame.to_csv(index=False)


@pytest.mark.parametrize(
    "content",
    [
        labelled("month", "2020-01", "2020-02", "2020-03"),
        labelled("period", "Jan 2020", "February 2020", "2020 Mar"),
        labelled("period", "Jan-20", "Feb-20", "Mar-20"),
        labelled("period", "01/2020", "202002", "2020M03"),
        labelled("Monat", "Januar 2020", "Feb. 2020", "März 2020"),
        labelled("date", "2020-01-01", "2020-02-01", "2020-03-01"),
        labelled("date", "31/01/2020", "29/02/2020", "31/03/2020"),
        labelled("month", "01/01/2020", "01/02/2020", "01/03/2020"),
        labelled("month", "1/1/2020", "2/1/2020", "3/1/2020"),
        labelled("time", "2020-01-01T00:00+01:00", "2020-02-01T00:00+01:00", "2020-03-01T00:00+01:00"),
        labelled("time", "2020-01-31T23:59:59-05:00", "2020-02-29T23:59:59-05:00", "2020-03-31T23:59:59-04:00"),
        labelled("year,month", "2020,1", "2020,02", "2020.0,3.0"),
        labelled("Year,Month", "2020,Jan", ",Feb", ",March") + "|2020,Total,1200.5",
        labelled("from,to", "01/01/2020,31/01/2020", "01/02/2020,29/02/2020", "01/03/2020,01/04/2020"),
        labelled("from,to", "2020-01,2020-01", "2020-02,2020-02", "2020-03,2020-03"),
        "Monat;Ertrag [kWh]|03.2020;400.000,0|02.2020;300.500,0|01.2020;500.000,0|Summe;1.200.500,0",
        "month,Budget (GWh),Gross GWh,Net GWh,Cumulative net GWh|2020-01,1,1,.5,1|2020-02,1,1,.3005,2|2020-03,1,1,.4,3",
        "month,production,unit|2020-01,500,MWh|2020-02,300.5,MWh|2020-03,400,MWh",
        "Energy by month in MWh|month,value|2020-01,500|2020-02,300.5|2020-03,400",
        "month,meter,Output (MW),Wind energy (MWh)|2020-01,7,1,500|2020-02,7,1,300.5|2020-03,7,1,400",
        "month;kWh|2020-01;500 000,0|2020-02;300\xa0500,0|2020-03;400 000,0",
        "month,energy|,MWh|2020-01,500|2020-02,300.5|2020-03,400|2020-04,",
        "month,T01 (MWh),T02 (kWh),Total|2020-01,200,300000,500|2020-02,300,500,300.5|2020-03,-1,401000,400",
        "month,turbine,MWh|2020-01,T1,200|2020-01,T2,300|2020-01,Total,500|2020-02,t01,300|2020-02,T2,.5|2020-03,all,400",
        "Net production in MWh|Year,Jan,Feb,Mar,Apr,Total|2020,500,300.5,400,,1200.5|Mean,500,300.5,400,,",
        "Year (MWh),1,2,3,4,5,6,7,8,9,10,11,12|2020,500,300.5,400,,,,,,,,,",
        "month,2020 (MWh)|1,500|2,300.5|3,400",
        "MWh,2019,2020|Jan,,500|Feb,-,300.5|Mar,,400|Total,0,1200.5",
        "Energy in MWh|turbine,2020-01,2020-02,2020-03|A,200,300,100|B,300,0.5,300|Total,500,300.5,400",
        workbook(a=[["Month", "MWh"], [date(2020, 1, 1), 500], [date(2020, 2, 1), 300.5], [date(2020, 3, 1), 400]]),
        workbook(a=[["", "MWh"], ["", "", "Jan", "Feb", "Mar"], ["", 2020, 500, 300.5, 400]]),
    ],
    ids=lambda content: content[:45] if isinstance(content, str) else "workbook",
)
def test_months_however_they_are_written(read, content):
    metered = read(content)
    assert (rows(metered), metered.warnings, metered.synthetic) == (MONTHS, [], False)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("year,metered_mwh|2019,500|2020,300|Total,800", YEARS),
        ("date,MWh|2019-12-31,500|2020-12-31,300", YEARS),
        ("date,MWh|2019-04-01,500|2020-04-01,300", [("2019-04", 12, 500), ("2020-04", 12, 300)]),
        ("quarter,MWh|2020-Q1,500|Q2 2020,300", QUARTERS),
        ("quarter,MWh|2020-01,500|2020-04,300", QUARTERS),
        ("year,quarter,MWh|2020,1,500|2020,Q2,300", QUARTERS),
        ("date,MWh|2020-03-31,500|2020-06-30,300", QUARTERS),
        ("year,Q1 (MWh),Q2 (MWh)|2020,500,300", QUARTERS),
        ("month,MWh|2020-01-01,500|2020-04-01,-3", [("2020-01", 1, 500), ("2020-04", 1, -3)]),
    ],
)
def test_the_length_of_a_period(read, content, expected):
    assert rows(read(content)) == expected


def test_settings_name_what_the_file_does_not(read):
    columns = {"time": "Periode", "energy": ["Anna", "Berta"]}
    content = f"# {SYNTHETIC_MARK}|Periode,Anna,Berta|2019,0.2,0.3|2020,0.1,0.2"
    metered = read(content, columns=columns, unit="GWh", years=2020)
    assert rows(metered) == YEARS
    assert metered.synthetic


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("month,turbine,MWh|2020-01,A,200|2020-01,B,300|2020-02,A,7", "lack a turbine, such as B, left out: 2020-02"),
        ("month,A1 MWh,A2 MWh,Total MWh|2020-01,200,300,500|2020-02,7,,7", "such as A2, left out: 2020-02"),
        ("month,turbine,MWh|2020-01,A,200|2020-01,B,300|2020-01,North,500", "NORTH is the sum"),
        ("month,A1 MWh,A2 MWh,Anna|2020-01,200,300,9", "but not Anna"),
        ("month,MWh|2020-01,500|2020-02,-9999", "not metered, the first at line 3"),
        ("month,MWh|2020-01,500|,500", "at line 3 the period is missing"),
        ("from,to,MWh|2020-01-01,2020-01-31,500|2020-02-01,2020-02-12,99", "line 3: this is no whole month"),
        ("period,MWh|2020-01,500|2020,4000", "do not add up to them: 2020"),
    ],
)
def test_what_is_left_out_is_told(read, content, warning):
    metered = read(content)
    assert rows(metered) == MONTHS[:1]
    assert warning in "".join(metered.warnings)


@pytest.mark.parametrize("step", ["D", "h", "10min"])
def test_finer_rows_are_summed_to_whole_months_across_files(read, step):
    frame = series("2020-01-20", "2020-04-10", step)
    metered = read(csv(frame[frame["time"] < "2020-02-20"]), csv(frame[frame["time"] >= "2020-02-10"]))
    assert rows(metered) == by_month(frame)[1:3]
    assert metered.warnings == ["production: Part months, left out: 2020-01, 2020-04."]


def test_an_empty_cell_is_never_zero(read):
    days, hours = (series("2021-01-01", "2021-02-28 23:00", step).assign(energy_mwh=2.0) for step in "Dh")
    days.loc[3, "energy_mwh"] = hours.loc[3, "energy_mwh"] = np.nan
    assert rows(read(csv(days))) == [("2021-02", 1, 56)]
    metered = read(csv(hours))
    assert rows(metered) == [("2021-01", 1, 2 * 744), ("2021-02", 1, 2 * 672)]
    assert "filled at its mean: 2021-01" in metered.warnings[0]


def test_clock_changes_ends_of_intervals_and_a_new_step_lose_nothing(read):
    frame = series(
        pd.Timestamp("2021-03-01", tz="Europe/Berlin"), pd.Timestamp("2021-10-31 23:00", tz="Europe/Berlin"), "h"
    )
    naive = frame.assign(time=frame["time"].dt.tz_localize(None))
    for metered in (read(csv(frame)), read(csv(naive)), read(frame, time_zone="Europe/Berlin")):
        assert (rows(metered), metered.warnings) == (by_month(frame), [])
    frame = series("2021-01-01", "2021-01-31 23:00", "h")
    assert rows(read(csv(frame.assign(time=frame["time"] + pd.Timedelta(hours=1))))) == by_month(frame)
    hours = frame.assign(date=frame["time"].dt.date, hour=frame["time"].dt.hour + 1).drop(columns="time")
    assert rows(read(csv(hours))) == by_month(frame)
    frame = pd.concat([frame, series("2021-02-01", "2021-02-28 23:45", "15min")])
    assert rows(read(csv(frame))) == by_month(frame)


def test_files_that_overlap(read):
    months = "month,MWh|" + "|".join(f"2020-{month},{mwh}" for month, mwh in enumerate(SEASONS, 1))
    metered = read(f"year,MWh|2019,500|2020,{sum(SEASONS)}", months, "month,kWh|2020-01,60000")
    assert rows(metered) == [YEARS[0], *((f"2020-{month:02}", 1, mwh) for month, mwh in enumerate(SEASONS, 1))]
    assert metered.warnings == []
    with pytest.raises(InputError, match=r"file1, line 2: 2020-02 has 53 MWh here, but 52 MWh in .*file0, line 3"):
        read(months, "month,MWh|2020-02,53")
    assert rows(read("month,turbine,MWh|2020-01,A,200", "month,turbine,MWh|2020-01,B,300")) == MONTHS[:1]
    assert rows(read("date,MWh|2020-01-01,500", "date,MWh|2020-02-01,300.5")) == MONTHS[:2]


@pytest.mark.parametrize(
    ("step", "count", "start_mwh", "restart"),
    [
        ("MS", 24, 0, None),
        ("MS", 24, 0, "%Y"),
        ("MS", 5, 0, None),
        ("MS", 4, 9000, None),
        ("QS", 8, 0, "%Y"),
        ("YS", 7, 9000, None),
        ("D", 60, 0, "%m"),
        ("h", 744, 9000, None),
    ],
)
def test_a_register_is_refused(read, step, count, start_mwh, restart):
    frame = pd.DataFrame({"time": pd.date_range("2020", periods=count, freq=step), "MWh": np.resize(SEASONS, count)})
    assert len(read(csv(frame)).periods)
    frame["MWh"] = start_mwh + frame.groupby(frame["time"].dt.strftime(restart or "all"))["MWh"].cumsum()
    with pytest.raises(InputError, match="cumulative register"):
        read(csv(frame))
    assert len(read(csv(frame).replace("MWh", "MWh per period")).periods)


def test_an_autumn_is_no_register(read):
    metered = read("month,MWh|" + "|".join(f"2020-{month},{SEASONS[month - 1]}" for month in range(7, 13)))
    assert metered.periods["energy_mwh"].tolist() == SEASONS[6:]
    assert "rises in every period" in metered.warnings[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("year,energy|2020,5", "unit of 'energy' is not given. Set `unit`"),
        ("year,energy (1000 kWh)|2020,5", "is not plain"),
        ("year,Output (MW)|2020,5", "power, not energy"),
        ("year,Meter reading (MWh)|2020,5", "cumulative register"),
        ("year,Anna MWh,Berta MWh|2020,5,6", "several columns may hold the energy"),
        ("year,budget_mwh|2020,5", "no column is known to hold the energy"),
        ("when,MWh|2020,5", "no column is known to hold the periods"),
        ("a,b|1,2", "no row names"),
        ("year,MWh", "holds no energy"),
        ("month,MWh|Jan,5|Feb,4", "line 2: the period 'Jan' cannot be read"),
        ("date,MWh|2020-01-01,5", "do not tell how long"),
        ("date,MWh|2020-01-01,5|2020-01-08,4|2020-01-15,4", "line 3: 2020-01-08 is neither"),
        ("date,MWh|01/01/2020,5|01/02/2020,4", "Set `day_first`"),
        ("date,MWh|2020-01-01,5|2020-01-02,4", "no whole month"),
        ("month,MWh|2020-01,-500|2020-02,-400", "line 2: 2020-01 has -500 MWh"),
        ("month,turbine,MWh|2020-01,A,5|2020-01,,4", "line 3: the turbine is missing"),
        ("month,farm,turbine,MWh|2020-01,North,A,5|2020-01,South,B,4", "several farms"),
    ],
)
def test_refusals(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_data_frames(read):
    energy, months = {"energy_mwh": [500, 300.5, 400]}, pd.period_range("2020-01", periods=3, freq="M")
    for frame in (
        pd.DataFrame(energy, months),
        pd.DataFrame(energy | {"month": months}),
        pd.DataFrame(energy, months.to_timestamp(how="end")),
        pd.DataFrame(energy, months.to_timestamp().tz_localize("Asia/Tokyo")),
        pd.DataFrame(energy | {"year": 2020, "month": [1, 2, 3]}).set_index(["year", "month"]),
    ):
        assert rows(read(frame)) == MONTHS
