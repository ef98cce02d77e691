"""The cells of workbooks and Parquet files, written as text so that one set of rules reads every table."""

import io
import re
import zipfile
from datetime import datetime, timedelta
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from seaworth.errors import InputError
from seaworth.readers.tables.documents import MAX_BYTES, MAX_ROWS, SPLIT_IT, ZIP_FAULTS, Document
from seaworth.readers.tables.grid import HEADER_WITHIN_ROWS, Grid, HeaderTest, as_line, names_columns
from seaworth.readers.tables.options import TableOptions

MAX_SHEET_CELLS = 20_000_000
MAX_PARQUET_CELLS = 200_000_000


def workbook_grid(document: Document, is_header: HeaderTest, options: TableOptions) -> Grid | None:
    """The one sheet that holds such a table."""
    sheets = document.once(("sheets", options.sheet), lambda: _sheets(document, options.sheet))
    found = {name: _sheet_grid(rows, is_header, f"{document}, sheet {name!r}") for name, rows in sheets.items()}
    grids = {name: grid for name, grid in found.items() if grid}
    if len(grids) > 1:
        problem = f"the sheets {', '.join(map(repr, grids))} each hold such a table"
        raise InputError(document, problem, "Name one with `sheet`, or save each as a file of its own")
    return next(iter(grids.values()), None)


def _sheets(document: Document, wanted: str | None) -> dict[str, list[list[Any]]]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        _check_extent(document)
        book = CalamineWorkbook.from_filelike(io.BytesIO(document.content))
        names = _chosen_sheets(book.sheet_names, wanted, document)
        return {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in names}
    except (CalamineError, *ZIP_FAULTS) as error:
        mend = "Save it again without a password, or as CSV"
        raise InputError(document, f"the workbook cannot be opened ({error})", mend) from None


def parquet_grid(document: Document, is_header: HeaderTest, options: TableOptions) -> Grid | None:
    import pyarrow.parquet as pq

    try:
        file = pq.ParquetFile(pa.BufferReader(document.content))
        facts = file.metadata
        size_bytes = sum(facts.row_group(group).total_byte_size for group in range(facts.num_row_groups))
        too_many = facts.num_rows > MAX_ROWS or facts.num_rows * facts.num_columns > MAX_PARQUET_CELLS
        if too_many or size_bytes > MAX_BYTES:
            limits = f"{MAX_ROWS:,} rows, {MAX_PARQUET_CELLS:,} cells or {MAX_BYTES >> 20:,} MB"
            raise InputError(document, f"the table is over the limit of {limits}", SPLIT_IT)
        if not names_columns(file.schema_arrow.names, is_header):
            return None
        table = file.read()
        columns = [_column_text(column) for column in table.columns]
    except (pa.ArrowException, OSError, UnicodeError):
        raise InputError(document, "the Parquet file is cut off or damaged", "Export it again") from None
    return Grid(str(document), table.column_names, [], columns, np.arange(1, len(table) + 1))


def _check_extent(document: Document) -> None:
    """A sheet is loaded as a full rectangle, so one far-off cell can ask for all the memory there is."""
    if not document.content.startswith(b"PK"):
        return
    with zipfile.ZipFile(io.BytesIO(document.content)) as archive:
        for name in filter(re.compile(r"xl/worksheets/[^/]+\.xml$").match, archive.namelist()):
            with archive.open(name) as sheet:
                match = re.search(rb'dimension ref="\w+:([A-Z]+)(\d+)"', sheet.read(4096))
            width = sum((letter - 64) * 26**place for place, letter in enumerate(match[1][::-1])) if match else 0
            if match and width * int(match[2]) > MAX_SHEET_CELLS:
                problem = f"a sheet spans more than the limit of {MAX_SHEET_CELLS:,} cells"
                raise InputError(document, problem, "Delete its unused rows and columns, or save the table as CSV")


def _chosen_sheets(names: list[str], wanted: str | None, document: Document) -> list[str]:
    chosen = [name for name in names if wanted is None or name.strip().casefold() == wanted.strip().casefold()]
    if wanted is not None and not chosen:
        raise InputError(document, f"there is no sheet {wanted!r}", f"Set `sheet` to one of {', '.join(names)}")
    return chosen


def _sheet_grid(rows: list[list[Any]], is_header: HeaderTest, where: str) -> Grid | None:
    top = [[_cell_text(cell) for cell in row] for row in rows[:HEADER_WITHIN_ROWS]]
    header = next((index for index, cells in enumerate(top) if names_columns(cells, is_header)), None)
    if header is None:
        return None
    filled = [index for index in range(header + 1, len(rows)) if _is_row(rows[index])]
    columns = [
        pa.chunked_array([[_cell_text(rows[index][place]) for index in filled]], pa.string())
        for place in range(len(top[header]))
    ]
    preamble = [as_line(cells) for cells in top[:header]]
    comments = [cells[0] for cells in top[header + 1 :] if cells[0].startswith("#")]
    return Grid(where, top[header], preamble, columns, np.array(filled, np.int64) + 1, comments=comments)


def _is_row(cells: list[Any]) -> bool:
    """Neither empty nor a `#` comment."""
    return any(map(_cell_text, cells[1:])) or _cell_text(cells[0])[:1] not in ("", "#")


def _cell_text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    if isinstance(cell, datetime):
        # Times made by adding 1/24 drift by milliseconds, and would fall into the hour before.
        return f"{cell + timedelta(milliseconds=500):%Y-%m-%d %H:%M:%S}"
    return str(cell).strip()


def _column_text(column: pa.ChunkedArray) -> pa.ChunkedArray:
    if getattr(column.type, "extension_name", "") == "pandas.period":  # stored as a count from 1970
        return pa.chunked_array([pa.array(column.to_pandas().astype("str"), pa.string())]).fill_null("")
    if pa.types.is_timestamp(column.type) and column.type.tz:
        column = pc.binary_join_element_wise(column.cast(pa.timestamp(column.type.unit)).cast(pa.string()), "Z", "")
    try:
        return pc.utf8_trim_whitespace(column.cast(pa.string())).fill_null("")
    except (pa.ArrowNotImplementedError, pa.ArrowInvalid):
        return pa.chunked_array([pa.repeat(f"<{column.type}>", len(column))])
