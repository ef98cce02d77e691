"""Read the spellings of a date, and settle the order of day and month from a whole column."""

import re
import unicodedata
from datetime import date

from seaworth.errors import InputError

FIRST_YEAR, LAST_YEAR = 1850, 2199
# Spellings that are a month only in a column of months, each with one that `parse_dates` reads.
MONTH_RESPELT = {
    r"^(\d\d?)[-/. ](\d{4})$": r"\2-\1",
    r"^((?:19|20)\d\d)[Mm]?(\d\d)$": r"\1-\2",
    r"^(\d{4})[-/. ]([A-Za-zä]+)$": r"\2 \1",
}

_ENGLISH = "january february march april may june july august september october november december"
_GERMAN = "januar februar märz april mai juni juli august september oktober november dezember"
MONTHS = {"sept": 9, "mrz": 3} | {
    spelling: number
    for names in (_ENGLISH, _GERMAN)
    for number, name in enumerate(names.split(), 1)
    for spelling in (name, name[:3])
}
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* ")
_YEAR_FIRST = re.compile(r"(\d{4})[-/. 年년] ?(\d\d?)(?:[-/. 月월] ?(\d\d?)[.日일]?|月)?|(\d{4})(\d\d)(\d\d)")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)")
_DAY, _NAME = r"(?P<day>\d\d?)(?:st|nd|rd|th)?", r"(?P<month>[a-zä]{3,9})"
_NAMED = [
    re.compile(r"[-/., ]*".join(parts))
    for parts in (
        (_DAY, _NAME, r"(?P<year>\d{4}|\d\d)"),
        (_NAME, _DAY + r"\b", r"(?P<year>\d{4}|\d\d)"),
        (r"(?P<year>\d{4})", _NAME, _DAY),
        (_NAME, r"(?P<day>)(?P<year>\d{4})"),
    )
]


def parse_dates(spellings: list[str], day_first: bool | None, where: str) -> list[date | None]:
    """The date for each of a column's distinct spellings; None where there is none. A month alone is its first day."""
    texts = [_WEEKDAY.sub("", unicodedata.normalize("NFKC", text).lower()).strip(" ,") for text in spellings]
    dates = {text: _evident_date(text) for text in texts}
    if open_dates := {text: match for text in texts if (match := _YEAR_LAST.fullmatch(text))}:
        _refuse_half_converted([day for day in dates.values() if day], list(open_dates.values()), where)
        dates |= zip(open_dates, _settle(list(open_dates.values()), day_first, where), strict=True)
    return [dates[text] for text in texts]


def _date(year: str, month: str | int, day: str | None) -> date | None:
    # Two-digit years as POSIX has them: 69 to 99 are of the last century.
    full_year = int(year) if len(year) > 2 else int(year) + (1900 if int(year) >= 69 else 2000)
    try:
        return date(full_year, int(month), int(day or 1)) if FIRST_YEAR <= full_year <= LAST_YEAR else None
    except ValueError:
        return None


def _evident_date(text: str) -> date | None:
    if match := _YEAR_FIRST.fullmatch(text):
        year, month, day = match.group(1, 2, 3) if match[1] else match.group(4, 5, 6)
        return _date(year, month, day)
    for pattern in _NAMED:
        if (match := pattern.fullmatch(text)) and match["month"] in MONTHS:
            return _date(match["year"], MONTHS[match["month"]], match["day"])
    return None


def _settle(matches: list[re.Match[str]], day_first: bool | None, where: str) -> list[date | None]:
    by_day = [_date(match[4], match[3], match[1]) for match in matches]
    by_month = [_date(match[4], match[1], match[3]) for match in matches]
    if day_first is not None:
        chosen, other = (by_day, by_month) if day_first else (by_month, by_day)
    else:
        chosen = _evident_order(matches, by_day, by_month, where)
        other = by_day if chosen is by_month else by_month
    against = [match[0] for match, ours, theirs in zip(matches, chosen, other, strict=True) if theirs and not ours]
    # One slip among many dates is a damaged row. More put every date up to the 12th in doubt.
    if len(against) > len(matches) // 100:
        problem = f"the date {against[0]!r} has day and month in another order than "
        problem += "the others" if day_first is None else "`day_first` says"
        raise InputError(where, problem, "Check `day_first`, or write all dates as 2024-02-01")
    return chosen


def _evident_order(
    matches: list[re.Match[str]], by_day: list[date | None], by_month: list[date | None], where: str
) -> list[date | None]:
    readings = [by_day, by_month]
    # No country writes the month first with dots.
    dotted = all(match[2] == "." for match in matches)
    if not dotted and all(len(match[4]) == 2 for match in matches):
        readings.append([_date(match[1].zfill(2), match[3], match[4]) for match in matches])
    fewest = min(reading.count(None) for reading in readings)
    # In a long column, one damaged date is no proof.
    best, *rivals = (reading for reading in readings if reading.count(None) <= fewest + len(matches) // 100)
    for rival in () if dotted else rivals:
        for match, one, other in zip(matches, best, rival, strict=True):
            if one and other and one != other:
                raise InputError(
                    where,
                    f"the date {match[0]!r} may be {one.day} {one:%B %Y} or {other.day} {other:%B %Y}, "
                    "and the other dates do not tell",
                    "Set `day_first` to true or false, give a `date_format`, or write dates as 2024-02-01",
                )
    return best


def _refuse_half_converted(evident: list[date], matches: list[re.Match[str]], where: str) -> None:
    """A spreadsheet of another country swaps day and month where it can, and leaves the other dates as text."""
    swappable = all(day.day <= 12 for day in evident) and any(day.day != day.month for day in evident)
    if len(evident) > 1 and swappable and all(max(int(match[1]), int(match[3])) > 12 for match in matches):
        problem = f"only dates after the 12th are written like {matches[0][0]!r}, so a spreadsheet may have swapped "
        raise InputError(where, problem + "day and month in the others", "Give the file as it was first exported")
