"""What attributes mean: their types, and the names and places of nodes."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from byway.core.arrays import Column, Floats
from byway.network.names import as_column

Attributes = dict[str, Any]
Point = tuple[float, float]

NOWHERE = (math.nan, math.nan)

_WHOLE = re.compile(r"0|-?[1-9][0-9]{0,17}")
_DECIMAL = re.compile(r"[+-]?(?:[0-9]+\.[0-9]*|\.[0-9]+|[0-9]+(?=[eE]))(?:[eE][+-]?[0-9]+)?")
_NUMERIC_TYPES = {"int", "integer", "long", "short", "byte", "float", "double"}
_DEGREES = (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"))
_IN_DEGREES = re.compile(r"(?i)\b(?:4326|4269|4258|crs84|longlat)\b")


def number_or_text(text: str) -> int | float | str:
    """A plainly written number. All else stays text, so that 007 is not 7."""
    if _WHOLE.fullmatch(text):
        return int(text)
    return float(text) if _DECIMAL.fullmatch(text) else text


def typed(text: str, kind: str) -> Any:
    """A value under the type that XML declares for it; still text if it does not fit."""
    if kind in _NUMERIC_TYPES:
        return None if text in ("", "NaN", "nan") else number_or_text(text)
    if kind == "boolean":
        return {"true": True, "1": True, "false": False, "0": False}.get(text.lower(), text)
    return text


def gathered(pairs: Sequence[tuple[str, Any]]) -> Attributes:
    """Attributes by name. One with several values keeps them all, so none passes for the weight."""
    attributes = dict(pairs)
    if len(attributes) < len(pairs):
        every: dict[str, dict[Any, None]] = {}
        for name, value in pairs:
            every.setdefault(name, {})[value] = None
        attributes |= {name: list(values) for name, values in every.items() if len(values) > 1}
    return attributes


def column(values: Sequence[Any]) -> Column:
    """Floats as a numeric array, which is read faster, and anything else as it is."""
    return np.array(values) if set(map(type, values)) == {float} else as_column(values)


def name_of(attributes: Mapping[str, Any]) -> str | None:
    """The display name among attributes whose keys are in lower case."""
    for key in ("name", "label"):
        if type(name := attributes.get(key)) in (str, int, float) and str(name).strip():
            return str(name).strip()
    return None


def degrees_of(attributes: Mapping[str, Any]) -> Point:
    for lon, lat in _DEGREES:
        if lon in attributes and lat in attributes:
            return point([attributes[lon], attributes[lat]])
    return NOWHERE


def position_of(attributes: Mapping[str, Any]) -> Point:
    if "x" in attributes and "y" in attributes:
        return point([attributes["x"], attributes["y"]])
    return point(attributes.get("pos"))


def point(pair: Any) -> Point:
    """The first two of a list of finite numbers, or else `NOWHERE`."""
    if not isinstance(pair, list | tuple):
        return NOWHERE
    try:
        x, y = (float(v.replace(",", ".") if isinstance(v, str) else v) for v in pair[:2])
    except (TypeError, ValueError, OverflowError):
        return NOWHERE
    return (x, y) if math.isfinite(x) and math.isfinite(y) else NOWHERE


def says_degrees(graph: Mapping[str, Any], *, default: bool = False) -> bool:
    """Whether x and y are degrees, by Byway's own mark or by the coordinate reference system."""
    if isinstance(own := graph.get("geographic"), bool):
        return own
    if not graph.get("crs"):
        return default
    text = str(graph["crs"]).strip()
    # The WKT of a projection also names the system in degrees that it starts from.
    return bool(_IN_DEGREES.search(text)) and not text.upper().startswith("PROJ")


def on_the_globe(points: Floats) -> bool:
    """Whether these could be degrees. Maps of the Pacific count longitudes up to 360."""
    return not (np.abs(points) > (360, 90)).any()
