from datetime import datetime

import pandas as pd
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seaworth.errors import InputError
from seaworth.readers.tables.options import TableOptions
from seaworth.readers.tables.times import parse_times


def read(cells, **options):
    times, _ = parse_times(pa.chunked_array([cells], pa.string()), TableOptions(**options), "file")
    return times.dt.strftime("%Y-%m-%d %H:%M").fillna("").tolist()


SPELLINGS = ["%Y-%m-%d %H:%M", "%Y/%m/%dT%H:%M:%S.000Z", "%d/%m/%Y %H:%M", "%m/%d/%Y %I:%M:%S %p", "%d.%m.%y %H.%M"]
SPELLINGS += ["%d-%b-%y %H:%M", "%A, %B %d, %Y %I:%M%p", "%Y%m%d%H%M", "%Y%m%dT%H%M%SZ", "%Y年%m月%d日 %H:%M UTC"]


@pytest.mark.parametrize("spelling", SPELLINGS)
@given(st.lists(st.datetimes(datetime(1970, 1, 1), datetime(2068, 1, 1)), max_size=4))
def test_spellings(spelling, times):
    times = [*times, datetime(2020, 3, 25, 12, 30)]
    assert read([f"{time:{spelling}}" for time in times]) == [f"{time:%Y-%m-%d %H:%M}" for time in times]


@pytest.mark.parametrize(
    ("cell", "options", "expected"),
    [
        ("2024-02-01", {}, "2024-02-01 00:00"),
        ("2024-01-31 24:00", {}, "2024-02-01 00:00"),
        ("2024-02-01T05:30+05:30", {"time_zone": "Europe/Berlin"}, "2024-02-01 00:00"),
        ("2024-07-01 01:00", {"time_zone": "UTC+01:00"}, "2024-07-01 00:00"),
        ("01/02/2024", {"day_first": True}, "2024-02-01 00:00"),
        ("01/02/24", {"day_first": False}, "2024-01-02 00:00"),
        ("240201 0600", {"date_format": "%y%m%d %H%M"}, "2024-02-01 06:00"),
        ("45323.25", {"date_format": "excel"}, "2024-02-01 06:00"),
        ("1706767200", {"date_format": "unix", "time_zone": "Asia/Tokyo"}, "2024-02-01 06:00"),
        ("2024-03-31 02:30", {"time_zone": "Europe/Berlin"}, ""),
        *((cell, {}, "") for cell in ["2023-02-29 00:00", "0000-00-00 00:00", "2024-02-01 25:00", "45323.25", ""]),
        ("2024-02-01 12:00 CET", {}, ""),
    ],
)
def test_single_times(cell, options, expected):
    assert read([cell], **options) == [expected]


@pytest.mark.parametrize(
    ("cells", "options", "cause"),
    [
        (["01/02/2024", "02/02/2024"], {}, "1 February 2024 or 2 January 2024.*`day_first`"),
        (["24/02/13"], {}, "may be"),
        (["13/02/2024", "02/14/2024", "15/02/2024"], {}, "another order"),
        (["02/14/2024"], {"day_first": True}, "`day_first` says"),
        (["2024-11-02", "2024-12-02", "13/02/2024"], {}, "swapped"),
        (["2024-02-01 00:00+01:00", "2024-02-01 01:00"], {}, "`time_zone`"),
        (["2024-02-01"], {"time_zone": "CET"}, "cannot be interpreted"),
        (["2024-02-01"], {"date_format": "dd/mm/yyyy"}, "`date_format`"),
    ],
)
def test_doubt_is_refused(cells, options, cause):
    with pytest.raises(InputError, match=cause):
        read(cells, **options)


@pytest.mark.parametrize("zone", ["Europe/Berlin", "America/New_York", "Australia/Sydney"])
@pytest.mark.parametrize(("step", "order"), [("h", 1), ("h", -1), ("30min", 1), ("30min", -1)])
def test_a_year_of_local_time_comes_back_to_utc(zone, step, order):
    utc = pd.date_range("2021", "2022", freq=step, tz="UTC")[::order]
    cells = pa.chunked_array([utc.tz_convert(zone).tz_localize(None).astype(str).tolist()], pa.string())
    times, notes = parse_times(cells, TableOptions(time_zone=zone), "file")
    assert (times == utc).all()
    assert "repeats" in notes[0]
