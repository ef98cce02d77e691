"""Decode a document as text, whatever its encoding and line endings."""

import codecs
import re
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path

from seaworth.errors import InputError
from seaworth.readers.tables.documents import MAX_ROWS, SPLIT_IT, Document, open_document

# A comment line with these words marks a file as made up, so the label follows the file wherever it goes.
SYNTHETIC_MARK = "Synthetic data written by Seaworth"

_BINARY_KINDS = {"netcdf": " (NetCDF or HDF5)", "workbook": " (a spreadsheet)", "parquet": " (Parquet)"}
# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
    "utf-8": (codecs.BOM_UTF8,),
}
# What Windows saves in. Offered every code page, the detector picks exotic ones for short texts.
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "euc_jp", "gb18030", "cp950", "cp949"]
_SAMPLE_BYTES = 2**16


def read_lines(file: Path | Document, encoding: str | None = None) -> list[str]:
    """The lines of a text file, without their endings. Index + 1 is the line number."""
    content, _ = as_utf8(open_document(file), encoding)
    return content.decode().removesuffix("\n").split("\n")


def first_lines(document: Document) -> list[str]:
    """Enough of the text to tell its format by."""
    return read_lines(replace(document, content=document.content[:_SAMPLE_BYTES]))


def is_synthetic(lines: list[str]) -> bool:
    return any(SYNTHETIC_MARK in line for line in lines[:30])


def as_utf8(document: Document, encoding: str | None = None) -> tuple[bytes, list[str]]:
    """The text as sound UTF-8 with LF line endings, and notes of what was guessed or replaced."""
    content, notes = document.content, list[str]()
    encoding = _marked_encoding(content) or encoding
    if document.kind != "text" or (encoding is None and content.count(b"\x00", 0, 2000) > len(content[:2000]) // 100):
        problem = f"this is a binary file{_BINARY_KINDS.get(document.kind, '')}, not text"
        raise InputError(document, problem, "Give the text download or the CSV export")
    if encoding or not content.isascii():
        content, notes = _recode(document, encoding)
    # Files joined end to end bring a byte-order mark each, and DOS ends a file with Ctrl-Z.
    content = content.replace(codecs.BOM_UTF8, b"").removesuffix(b"\x1a")
    content = content.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if not content or content.isspace():
        raise InputError(document, "the file is empty", "Download or export it again, or leave it out")
    if re.match(rb"\s*<(!doctype|html|head|\?xml)", content, re.IGNORECASE):
        raise InputError(document, "this is a web page, not data", "Download the file again; the server sent a page")
    if content.count(b"\n") > MAX_ROWS:
        raise InputError(document, f"the file has more lines than the limit of {MAX_ROWS:,}", SPLIT_IT)
    return content, notes


def _marked_encoding(content: bytes) -> str | None:
    for encoding, marks in _MARKS.items():
        if content.startswith(marks):
            return encoding
    # Without a mark, UTF-16 shows by the zero in every ASCII character.
    even, odd = content[0:2000:2].count(0), content[1:2000:2].count(0)
    if max(even, odd) > max(4, len(content[:2000]) // 4, 20 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _recode(document: Document, known: str | None) -> tuple[bytes, list[str]]:
    encoding, notes = known or _guess_encoding(document.content), []
    if not known and encoding != "utf-8":
        notes.append(f"the text is not UTF-8 and was read as {encoding}; if names look wrong, set `encoding`.")
    try:
        text = document.content.decode(encoding, errors="replace")
    except (LookupError, UnicodeError):
        mend = "Set `encoding` to a name such as utf-8, cp1252 or shift_jis"
        raise InputError(document, f"the encoding {encoding!r} is not known", mend) from None
    if strays := text.count("\ufffd"):
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        notes.append(f"bytes that are not {encoding} were replaced: {strays:,}, the first at line {line}.")
    return text.encode(errors="replace"), notes


def _guess_encoding(content: bytes) -> str:
    """Judged by the words that are not ASCII, since a table is mostly digits."""
    with suppress(UnicodeDecodeError):
        if "\ufffd" not in content.decode():
            return "utf-8"
    words = re.finditer(rb"[A-Za-z]{0,20}[\x80-\xff][ \x30-\xff]*", content[_first_high_byte(content) :][: 2**22])
    sample = b"\n".join(word[0] for word in islice(words, 2000))[:_SAMPLE_BYTES]
    as_text = sample.decode(errors="replace")
    strays = as_text.count("\ufffd")
    if 2 * strays <= sum(not character.isascii() for character in as_text):
        return "utf-8"
    # Accents and signs come one or two at a time, which is too little for the detector to go by.
    if not re.search(rb"[\x80-\xff]{3}", sample):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=_CODE_PAGES, preemptive_behaviour=False).best()
    return best.encoding if best else "cp1252"


def _first_high_byte(content: bytes) -> int:
    """The start of the first block that is not ASCII."""
    starts = range(0, len(content), _SAMPLE_BYTES)
    return next((start for start in starts if not content[start : start + _SAMPLE_BYTES].isascii()), 0)
