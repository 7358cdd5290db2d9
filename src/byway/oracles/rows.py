"""Rows as users hold them: lists, arrays and data frames, some of them padded with blanks."""

from collections.abc import Mapping, Set
from typing import Any

import numpy as np

from byway.errors import InputError
from byway.network.network import several
from byway.wording import counted


def unframed(given: Any) -> Any:
    """A frame's rows, since it iterates over its headings. Missing or masked cells become None."""
    if isinstance(given, np.ma.MaskedArray):
        return given.tolist()
    if not hasattr(given, "to_numpy"):
        return given
    values = given.to_numpy()
    if values.dtype.kind in "iu" or not hasattr(given, "isna"):
        return values
    # As objects, or one column with a gap would turn the others' whole numbers into floats.
    return np.where(np.asarray(given.isna()), None, given.astype(object).to_numpy())


def target_column(targets: Any) -> Any:
    if isinstance(targets, str | bytes) or not np.iterable(targets):
        raise InputError("distances() takes a sequence of targets. For one, use distance().")
    targets = unframed(targets)
    if isinstance(targets, np.ndarray) and targets.shape[1:] == (1,):
        return targets[:, 0]
    return targets if hasattr(targets, "__len__") else list(targets)


def row_for_each(rows: Any, count: int, name: str) -> Any:
    if rows is None:
        return None
    if isinstance(rows, str | bytes) or not np.iterable(rows):
        raise InputError(f"`{name}` needs a row for each target, not one value for all.")
    if isinstance(rows, Mapping | Set):
        raise InputError(
            f"`{name}` is a {type(rows).__name__}. Give a list of rows in the targets' order."
        )
    rows = unframed(rows)
    rows = rows if hasattr(rows, "__len__") else list(rows)
    if len(rows) != count:
        raise InputError(
            f"There are {counted(count, 'target')} and `{name}` has {counted(len(rows), 'row')}. "
            "Give a row for each target."
        )
    return rows


def without_blanks(row: Any) -> list[Any]:
    """None and NaN pad the shorter rows of a table."""
    return [
        cell
        for cell in several(row)
        if cell is not None and not (isinstance(cell, float | np.floating) and np.isnan(cell))
    ]
