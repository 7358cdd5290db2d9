"""Numbers as people write them: 1234.5, 1,234.5, 1.234,5 or 1 234,5."""

import math
import re
import unicodedata
from typing import Any, NamedTuple

import numpy as np

from byway.core.arrays import Column, Floats, Indices
from byway.io.cells import Cells

Values = Cells | Column
"""A column as a parser hands it over: still text in the file, or an array of anything."""

_SAMPLE = 200
_WITH_UNIT = re.compile(r"([$€£]?) ?([\d.,]+) ?([$€£]|[mµμun]?s|min|h|k?m|mi|miles|ft|)")


def _style(mark: str, grouping: str) -> re.Pattern[str]:
    whole = rf"\d+|[1-9]\d{{0,2}}(?:[{grouping} '\u2019]\d{{3}})+"
    return re.compile(rf"[+-]?(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?")


_STYLES = {".": _style(".", ","), ",": _style(",", ".")}


class Numbers(NamedTuple):
    """A column read with one decimal mark throughout."""

    values: Floats
    """NaN where a value is no number."""
    mark: str = "."
    doubt: int | None = None
    """A row such as 1,234, if the whole column would also make sense with the other mark."""


def read_numbers(
    values: Values, *, decimal_comma: bool = False, mark: str | None = None
) -> Numbers:
    """The column under the given decimal mark, or else under the one that fits more of it.

    `decimal_comma` settles 1,234 where both fit.
    """
    if isinstance(values, Cells):
        if mark != "," and (numbers := values.numbers()) is not None:
            return Numbers(numbers)
        distinct, codes = values.distinct()
    elif values.dtype.kind in "iuf":
        return Numbers(values.astype(np.float64))
    else:
        distinct, codes = values.tolist(), np.arange(len(values), dtype=np.int32)
    if mark is None:
        return _either_way(distinct, codes, decimal_comma)
    return Numbers(np.array([_number(value, mark) for value in distinct], float)[codes], mark)


def might_be_grouped(values: Values) -> bool:
    """Whether the points in a column could all stand between thousands, as in 1.234."""
    texts = [text for text in sample(values) if "." in str(text)]
    return bool(texts) and not any(math.isnan(_number(text, ",")) for text in texts)


def mostly_numbers(values: Values) -> bool:
    """Whether a column is meant to hold numbers, though a few may be missing or mistyped."""
    given = [value for value in sample(values) if value is not None and value != ""]
    return 2 * sum(map(is_number, given)) >= len(given) > 0


def is_number(value: object) -> bool:
    return any(not math.isnan(_number(value, mark)) for mark in _STYLES)


def value_at(values: Values, row: int) -> Any:
    return values.text(row) if isinstance(values, Cells) else values[row : row + 1].tolist()[0]


def distinct_texts(values: Values) -> tuple[list[str], Indices]:
    """The different values as text, blank where missing, and each row's position among them."""
    if isinstance(values, Cells):
        return values.distinct()
    index: dict[str, int] = {}
    texts = ("" if value is None or value != value else str(value) for value in values.tolist())
    codes = np.array([index.setdefault(text.strip(), len(index)) for text in texts], np.int32)
    return list(index), codes


def without_unit(values: Values) -> tuple[Values, str]:
    """A column such as "3 ms", "4 ms" as bare numbers, if all have one unit; and that unit."""
    if not (first := _WITH_UNIT.fullmatch(str(value_at(values, 0)))) or not (first[1] or first[3]):
        return values, ""
    texts, codes = distinct_texts(values)
    found = [match for text in texts if (match := _WITH_UNIT.fullmatch(text))]
    if len(found) < len(texts) or any(match.group(1, 3) != first.group(1, 3) for match in found):
        return values, ""
    return np.array([match[2] for match in found], object)[codes], first[1] + first[3]


def sample(values: Values) -> list[Any]:
    """A few values from all along a column."""
    some = values[:: len(values) // _SAMPLE + 1]
    return some.texts() if isinstance(some, Cells) else list(some.tolist())


def _either_way(distinct: list[Any], codes: Any, decimal_comma: bool) -> Numbers:
    point, comma = (np.array([_number(v, mark) for v in distinct], float)[codes] for mark in ".,")
    point_fails, comma_fails = np.isnan(point).sum(), np.isnan(comma).sum()
    if comma_fails < point_fails:
        return Numbers(comma, ",")
    if not comma_fails:
        for row in np.flatnonzero(point > comma)[:1].tolist():  # Only a comma makes it greater.
            return Numbers(comma, ",") if decimal_comma else Numbers(point, ".", row)
    return Numbers(point)


def _number(value: Any, mark: str) -> float:
    if isinstance(value, str):
        text = value.strip() if value.isascii() else _narrow(value)
        if not _STYLES[mark].fullmatch(text):
            return math.nan
        value = re.sub(rf"[^\d{mark}eE+-]", "", text).replace(",", ".")
    try:
        return math.nan if isinstance(value, bool) else float(value)
    except (TypeError, ValueError, OverflowError):
        return math.nan


def _narrow(text: str) -> str:
    """Full-width digits and thin spaces as ASCII; but not 10², which is not 102."""
    if any(unicodedata.category(character) == "No" for character in text):
        return text
    return unicodedata.normalize("NFKC", text).strip()
