"""Cells that hold several names."""

import re
from collections.abc import Callable, Iterable

from byway.network.network import Network


def links_in(cells: Iterable[str], network: Network) -> list[str]:
    return names_in(cells, lambda text: network.links.find(text) is not None)


def names_in(cells: Iterable[str], known: Callable[[str], bool]) -> list[str]:
    return [name for cell in cells for name in _parts(cell, known)]


def _parts(cell: str, known: Callable[[str], bool]) -> list[str]:
    """A cell is one name if there is such a name, or else several with separators between."""
    if not cell or known(cell):
        return [cell] if cell else []
    if cell[0] + cell[-1] == "[]":
        cell = cell[1:-1]
    separator = r"[;|]" if re.search(r"[;|]", cell) else "," if "," in cell else r"\s"
    parts = [cell] if known(cell.strip("'")) else re.split(separator, cell)
    return [as_known(part.strip(), known) for part in parts if part.strip()]


def as_known(text: str, known: Callable[[str], bool]) -> str:
    """pandas quotes the names in a list, and writes 3 as 3.0 in a column that has gaps."""
    return next(filter(known, (text, text.strip("'"), text.removesuffix(".0"))), text)
