"""Which headings mean shared-risk groups, and the groups that a link's cell names."""

import re
from collections.abc import Iterable
from typing import Any

from byway.io.headings import stem
from byway.network.network import several

# The likeliest first.
_KINDS = ["srlg", "srg", "sharedrisklinkgroup", "sharedriskgroup", "riskgroup", "group"]
_KINDS += ["duct", "conduit"]
_HEADINGS = [kind + ending for kind in _KINDS for ending in ("", "s", "id", "ids", "name")]
_NO_GROUP = {"", "-", "--", "\u2013", "n/a", "#n/a", "nan", "none", "null"}


def group_columns(headings: Iterable[str]) -> list[str]:
    """The columns that are named like groups, the likeliest first."""
    found = [name for name in headings if stem(name) in _HEADINGS]
    return sorted(found, key=lambda name: _HEADINGS.index(stem(name)))


def groups_in(cell: Any) -> list[Any]:
    """The groups that a cell names. Routers list numbers with spaces, and pandas in brackets.

    >>> [groups_in(cell) for cell in ("north; duct 2", "10 20", "['a', 'b']", "N/A", 3.0)]
    [['north', 'duct 2'], ['10', '20'], ['a', 'b'], [], [3]]
    """
    if not isinstance(cell, str):
        given = [name for name in several(cell) if name is not None and name == name]
        return [int(n) if isinstance(n, float) and n.is_integer() else n for n in given]
    is_list = cell[:1] + cell[-1:] == "[]"
    text = cell[1:-1] if is_list else cell
    parts = re.split(r"\s" if re.fullmatch(r"[\d\s]+", text) else "[;|,]", text)
    names = (part.strip().strip("'\"" if is_list else "") for part in parts)
    return [name for name in names if name.casefold() not in _NO_GROUP]
