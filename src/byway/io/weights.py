"""Choose a listing's weight, check its values, and say which it was."""

from dataclasses import replace

import numpy as np

from byway.core.arrays import Floats
from byway.io.headings import column_named, is_no_weight, is_surely_weight, weight_columns, words
from byway.io.listing import Listing
from byway.io.numbers import (
    is_number,
    might_be_grouped,
    mostly_numbers,
    read_numbers,
    value_at,
    without_unit,
)
from byway.network.network import HEAVIEST_WEIGHT
from byway.wording import counted, listed, quoted, suggestion

_EARTH_RADIUS_KM = 6371.0088


def choose_cost(listing: Listing, wanted: str) -> tuple[str, Floats]:
    """Like `choose_weight`, for what links cost."""
    name = _named(listing, wanted, "cost")
    listing.document.notes.append(f"cost is {quoted(name)}")
    if name == "hops":
        return name, np.ones(len(listing.tail))
    return name, _distances(listing) if name == "geo" else _checked(listing, name, "cost")


def choose_weight(
    listing: Listing, wanted: str | None, cost: str | None = None
) -> tuple[str, Floats]:
    """The weight's name (a column, "hops" or "geo") and its value for each row."""
    if wanted is None and cost:
        listing = _without_cost(listing, cost)
    name, remark = (_named(listing, wanted), "") if wanted is not None else _default(listing)
    notes = listing.document.notes
    if name == "hops":
        notes.append(f"weight is hops{remark}")
        return name, np.ones(len(listing.tail))
    if name == "geo":
        kind = "great-circle km" if listing.nodes.geographic else "distance in the plane"
        notes.append(f"weight is geo ({kind})")
        return name, _distances(listing)
    notes.append(f"weight is {quoted(name)}{remark}")
    return name, _checked(listing, name)


def _without_cost(listing: Listing, cost: str) -> Listing:
    """The cost column is the default weight only where no other is as likely to be."""
    others = {name: values for name, values in listing.columns.items() if name != cost}
    rest = replace(listing, columns=others)
    if weight_columns([cost]) and "cost" not in words(cost) and not weight_columns(others):
        return listing
    return rest if _default(rest)[0] in others else listing


def _named(listing: Listing, wanted: str, role: str = "weight") -> str:
    if wanted in ("hops", "geo"):
        return wanted
    matches = column_named(wanted, listing.columns) or column_named(wanted, ["hops", "geo"])
    matches = matches or column_named(f"column {wanted}", listing.columns)
    if len(matches) == 1:
        return matches[0]
    if matches:
        problem = f"The {role} {quoted(wanted)} could be {_either(matches)}. Give the full name."
    else:
        hint = suggestion(wanted, [*listing.columns, "hops", "geo"])
        problem = f"There is no column {quoted(wanted)} to use as the {role}. {hint}"
    raise listing.document.error(problem)


def _default(listing: Listing) -> tuple[str, str]:
    """The weight that a user would expect, and a remark on what else it might have been."""
    if listing.weight is not None:
        return listing.weight, ""
    numeric = [name for name, values in listing.columns.items() if mostly_numbers(values)]
    # A column that is surely the weight and holds no numbers is an error, not a reason for hops.
    usual = [n for n in weight_columns(listing.columns) if n in numeric or is_surely_weight(n)]
    if usual:
        chosen = usual[0]
        others = [name for name in usual[1:] if name in numeric and "reverse" not in words(name)]
        return chosen, f" (--weight can choose {_either(others)})" if others else ""
    possible = [name for name in numeric if not is_no_weight(name)]
    if len(possible) > 1:
        raise listing.document.error(
            f"The weight could be {_either(possible)}. "
            "Choose with --weight COLUMN, or count links with --weight hops."
        )
    if possible:
        return possible[0], ", the only column that could be one"
    return "hops", f" (--weight can choose {_either(numeric)})" if numeric else ", as none is given"


def _either(names: list[str]) -> str:
    return listed([quoted(name) for name in names], "or")


def _checked(listing: Listing, name: str, role: str = "weight") -> Floats:
    column, unit = without_unit(listing.columns[name])
    if unit:
        listing.document.notes.append(f"{role}s are in {unit}")
    given = listing.document.hints.mark
    values, mark, doubt = read_numbers(column, decimal_comma=listing.decimal_comma, mark=given)
    if doubt is not None:
        text = value_at(column, doubt)
        raise listing.error(
            doubt,
            f"has {quoted(text)} for {quoted(name)}, where the comma could mark thousands or "
            f"decimals. Give --decimal point to read it as {text.replace(',', '')}, or "
            f"--decimal comma for {text.replace(',', '.')}.",
        )
    for row in np.flatnonzero(~((values >= 0) & (values <= HEAVIEST_WEIGHT)))[:1].tolist():
        value = value_at(column, row)
        found = "no value" if value is None or value == "" else quoted(value)
        remedy = "Give it a finite number, zero or more"
        if values[row] > HEAVIEST_WEIGHT and np.isfinite(values[row]):
            remedy = f"Give it a number up to {HEAVIEST_WEIGHT:g}"
        elif np.isnan(values[row]) and is_number(value):
            reason = "as --decimal says" if given else "like the other rows"
            remedy = f"Write it with the decimal mark {quoted(mark)} {reason}"
        raise listing.error(
            row, f"has {found} for {quoted(name)}. {remedy}, or choose another --{role}."
        )
    if mark == ",":
        listing.document.notes.append("commas read as decimal marks")
    elif listing.decimal_comma and not given and might_be_grouped(column):
        listing.document.notes.append(
            "points read as decimal marks, not as thousands (see --decimal)"
        )
    return values + 0.0  # Turns -0.0 into 0.0.


def _distances(listing: Listing) -> Floats:
    nodes, remedy = listing.nodes, "Give them with --nodes FILE, or choose another --weight."
    if nodes.coordinates is None:
        raise listing.document.error(f"--weight geo needs coordinates; no node has any. {remedy}")
    linked = np.zeros(len(nodes), np.bool_)
    linked[listing.tail] = linked[listing.head] = True
    lacking = np.flatnonzero(linked & ~np.isfinite(nodes.coordinates).all(axis=1))
    if len(lacking):
        names = listed([nodes.shown(node) for node in lacking[:8].tolist()], total=len(lacking))
        raise listing.document.error(
            f"--weight geo needs coordinates, which are missing for "
            f"{counted(len(lacking), 'node')}: {names}. {remedy}"
        )
    one, other = nodes.coordinates[listing.tail].T, nodes.coordinates[listing.head].T
    if not nodes.geographic:
        straight: Floats = np.hypot(*(one - other))
        return straight
    (lon1, lat1), (lon2, lat2) = np.radians(one), np.radians(other)
    across = np.cos(lat1) * np.cos(lat2) * np.sin((lon2 - lon1) / 2) ** 2
    haversine = np.clip(np.sin((lat2 - lat1) / 2) ** 2 + across, 0, 1)
    arcs: Floats = 2 * _EARTH_RADIUS_KM * np.arcsin(np.sqrt(haversine))
    return arcs
