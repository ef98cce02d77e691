from datetime import date
from pathlib import Path

import pandas as pd
import pytest

from seaworth.config.farm_state import FarmState
from seaworth.errors import InputError
from seaworth.project.frames import Frames
from seaworth.readers.farm_state.read import read_farm_state
from tests.tables import saved, workbook

HEADER = "event,asset,name,date,until,units\n"
JOURNAL = """\
in_service,,,2016-05-01,,
replaced,T03,gearbox,2021-08-17,,
serviced,*,annual,2024-06-10,,
fault,T07,generator,2024-11-02,2025-02-01,
stock,,gearbox,,,0
on_order,,gearbox,2025-03-01,,2
"""
ROWS = [
    ("in_service", "", "", date(2016, 5, 1), None, None),
    ("replaced", "T03", "gearbox", date(2021, 8, 17), None, None),
    ("serviced", "", "annual", date(2024, 6, 10), None, None),
    ("fault", "T07", "generator", date(2024, 11, 2), date(2025, 2, 1), None),
    ("stock", "", "gearbox", None, None, 0),
    ("on_order", "", "gearbox", date(2025, 3, 1), None, 2),
]


def read(*paths, **settings):
    return read_farm_state(paths, FarmState(**settings), "state")


def facts(*paths, **settings):
    return [row[1:] for row in read(*paths, **settings)]


def test_each_event_with_its_line(tmp_path):
    path = saved(tmp_path, HEADER + JOURNAL)
    assert read(path) == [(f"{path}, line {line}", *row) for line, row in enumerate(ROWS, 2)]


def test_a_workbook_and_a_data_frame(tmp_path):
    names = HEADER.strip().split(",")
    assert facts(saved(tmp_path, workbook(journal=[["North"], names, *ROWS]))) == ROWS
    frame = pd.DataFrame(ROWS, columns=names)
    local = frame.assign(date=pd.to_datetime(frame["date"]).dt.tz_localize("Europe/Berlin"))
    assert facts(Path(Frames().plain(frame))) == facts(Path(Frames().plain(local))) == ROWS


def test_synonyms_comments_and_only_the_columns_in_use(tmp_path):
    text = "Type;Turbine;Component;Date;Note\nIn service;ALL;;1.5.2016;\n;;;;x\nReplacement;T03;gearbox;17.8.2021;x"
    assert facts(saved(tmp_path, text)) == ROWS[:2]
    assert facts(saved(tmp_path, "EVENT,Spare,Quantity\nStock,gearbox,0.0\n")) == ROWS[4:5]
    assert facts(saved(tmp_path, HEADER)) == read() == []


def test_both_columns_of_dates_settle_day_and_month(tmp_path):
    assert read(saved(tmp_path, HEADER + "fault,1,a,02/11/2024,13/11/2024,\n"))[0].day == date(2024, 11, 2)
    path = saved(tmp_path, HEADER + "fault,1,a,02/11/2024,open,\n")
    with pytest.raises(InputError, match="Set `day_first`"):
        read(path)
    assert facts(path, day_first=False) == [("fault", "1", "a", date(2024, 2, 11), None, None)]


def test_an_order_in_two_files_is_one_but_two_in_one_file_are_two(tmp_path):
    (tmp_path / "later").write_text(HEADER + JOURNAL + JOURNAL.splitlines()[-1])
    assert facts(saved(tmp_path, HEADER + JOURNAL), tmp_path / "later") == [*ROWS, ROWS[-1]]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("painted,T1,a,2024-01-01,,", "'painted' is not known. Write one of in_service"),
        (",T1,a,2024-01-01,,", "event is missing"),
        ("in_service,T1,,,,", "has no date"),
        ("replaced,T1,,2024-01-01,,", "has no name. Give the part"),
        ("fault,all,a,2024-01-01,,", "has no asset"),
        ("fault,T1,a,2024-02-30,,", "'2024-02-30' under `date` is not a date"),
        ("fault,T1,a,2024-02-03,soon,", "'soon' under `until`"),
        ("fault,T1,a,2024-02-03,2024-02-02,", "before it began"),
        ("serviced,T1,a,2024-02-03,2024-02-04,", "only a fault"),
        ("stock,,a,,,", "has no units"),
        ("stock,,a,,,1.5", "not a whole number"),
        ("stock,,a,,,-1", "not a whole number"),
        ("stock,T1,a,,,1", "one store"),
        ("on_order,,a,,,1", "has no date"),
        ("stock,a,1", "Give every row the columns"),
    ],
)
def test_a_bad_row_is_refused_by_its_line(tmp_path, row, message):
    with pytest.raises(InputError, match=f"file, line 8: .*{message}"):
        read(saved(tmp_path, f"{HEADER}{JOURNAL}{row}\n"))


@pytest.mark.parametrize(("header", "message"), [("asset,date", "no row names"), ("event,part,spare", "may each hold")])
def test_a_header_that_does_not_tell_is_refused(tmp_path, header, message):
    with pytest.raises(InputError, match=message):
        read(saved(tmp_path, header + "\n"))
