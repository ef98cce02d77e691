"""Settings for the hand-over file: what no run can know."""

from datetime import date
from functools import cache
from importlib.resources import files
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field, StringConstraints

from seaworth.config.base import Number, Settings, Whole, as_list

Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
_IN_DEGREES = {4230, 4258, 4269, 4283, 4326, 4490, 4979}  # those most likely to be given


@cache
def country_codes() -> frozenset[str]:
    """ISO 3166-1 alpha-2, as the time zone database lists them."""
    lines = (files("tzdata") / "zoneinfo" / "iso3166.tab").read_text(encoding="utf-8").splitlines()
    return frozenset(line[:2] for line in lines if line and not line.startswith("#"))


def _country(given: Any) -> str:
    code = "NO" if given is False else str(given).strip().upper()  # YAML may read Norway's as false
    if code not in country_codes():
        raise ValueError(f"{given!r:.40} is no ISO 3166 code; give the country's two letters, such as DK or GB")
    return code


def _projected(epsg: int) -> int:
    if epsg in _IN_DEGREES:
        raise ValueError(f"EPSG {epsg} is in degrees; give the layout in metres, and the code of that projection")
    return epsg


def _not_a_number(given: Any) -> Any:
    if isinstance(given, int | float) or (isinstance(given, str) and given.isdigit()):  # it would be seconds from 1970
        raise ValueError("should be a whole date, such as 2030-01-01")
    return given


Day = Annotated[date, BeforeValidator(_not_a_number), Field(ge=date(1980, 1, 1), le=date(2200, 1, 1))]


class Handover(Settings):
    project_name: Text
    """The project, as its parties name it."""
    country: Annotated[str, BeforeValidator(_country)]
    """Where the farm is, as the two letters of ISO 3166."""
    authors: Annotated[list[Text], BeforeValidator(as_list), Field(min_length=1)]
    """Who answers for the assessment."""
    organisation: Text
    """Who issues it."""
    issue_date: Day
    """The day on which it is issued. It is stated, so that a rerun writes the same file."""
    operation_start: Day
    """The first day of the assessed life. With `as_of`, that of the forecast takes its place."""
    epsg: Annotated[Whole, Field(ge=1024, le=32767), AfterValidator(_projected)]
    """EPSG code of the projection that the layout's positions are in, such as 32632 for UTM zone 32 N."""
    origin_m: tuple[Number, Number] | None = None
    """Easting and northing of the layout's origin in that projection, if its positions are counted from a local one."""
    client: Text | None = None
    """Who commissioned the assessment."""
    turbine_model: Text | None = None
    """The maker's name for the turbine. Without it, the turbine is named by its rating."""
