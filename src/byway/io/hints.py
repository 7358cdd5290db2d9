"""What a user says about a file that the file does not say itself."""

import csv
from collections.abc import Sequence
from typing import NamedTuple

from byway.errors import InputError
from byway.wording import quoted

_MARKS = {"point": ".", "comma": ",", ".": ".", ",": ","}


class Hints(NamedTuple):
    ends: tuple[str, ...] = ()
    """The names or numbers of the two columns that hold a link's ends."""
    sheet: str | None = None
    mark: str | None = None
    """The decimal mark."""
    encoding: str | None = None


def checked_hints(columns: object, sheet: object, decimal: object, encoding: object) -> Hints:
    if decimal is not None and str(decimal).lower() not in _MARKS:
        raise InputError(f"--decimal must be 'point' or 'comma', not {quoted(decimal)}.")
    return Hints(
        () if columns is None else _ends(columns),
        None if sheet is None else str(sheet),
        _MARKS.get(str(decimal).lower()),
        None if encoding is None else _encoding(str(encoding)),
    )


def _ends(columns: object) -> tuple[str, ...]:
    given = columns
    if isinstance(columns, str):
        given = next(csv.reader([" ".join(columns[:1000].splitlines())], skipinitialspace=True))
    ends = tuple(str(name).strip() for name in given) if isinstance(given, Sequence) else ()
    if len(ends) != 2 or not all(ends):
        raise InputError(
            "--columns takes the two columns that hold a link's ends, by name or number, as in "
            f"FROM,TO or 2,3; not {quoted(columns)}. The weight's column goes in --weight."
        )
    return ends


def _encoding(name: str) -> str:
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        raise InputError(
            f"There is no encoding {quoted(name)}. Try one such as utf-8, cp1250, gbk or shift-jis."
        ) from None
    return name
