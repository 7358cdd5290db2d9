"""Columns that tell a link's two directions apart, such as `oneway` and `reverse_weight`."""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import Floats, Indices
from byway.io.headings import words
from byway.io.listing import Listing
from byway.io.numbers import distinct_texts, read_numbers, value_at
from byway.network.network import HEAVIEST_WEIGHT
from byway.wording import quoted

BOTH, ALONG, AGAINST = 0, 1, -1

_YES = ("yes", "y", "true", "t", "1", "1.0", "ja", "wahr")
_NO = ("no", "n", "false", "f", "0", "0.0", "nein", "falsch")
_ONE_WAY = dict.fromkeys((*_YES, "ft"), ALONG)
_ONE_WAY |= dict.fromkeys((*_NO, "", "b", "both", "unknown", "reversible", "alternating"), BOTH)
_ONE_WAY |= dict.fromkeys(("-1", "-1.0", "tf", "reverse", "reversed"), AGAINST)
_TWO_WAY = dict.fromkeys((*_YES, ""), BOTH) | dict.fromkeys(_NO, ALONG)
_FLAGS = dict.fromkeys(("oneway", "isoneway", "directed"), _ONE_WAY)
_FLAGS |= dict.fromkeys(("twoway", "bidirectional"), _TWO_WAY)
# These names may mean anything, so they count only if all their values fit.
_LOOSE = {
    "type": {"directed": ALONG, "undirected": BOTH},
    "direction": {"1": ALONG, "0": BOTH, "-1": AGAINST},
}


class Directions(NamedTuple):
    flag: str | None
    """The column that marks one-way rows."""
    reverse: str | None
    """The column with the weight from the second end to the first."""
    ways: Indices
    """BOTH, ALONG or AGAINST for each row."""
    backward: Floats


def directions_of(listing: Listing, weight: str, values: Floats) -> Directions | None:
    """What the columns say of each row's directions, if they say anything."""
    flag, ways = _flagged(listing)
    wanted = ["reverse", *words(weight)]
    reverse = next((name for name in listing.columns if words(name) == wanted), None)
    if reverse is None:
        return Directions(flag, None, ways, values) if ways.any() else None
    backward = _reverse_weights(listing, reverse, values)
    closed = np.isinf(backward)
    ways[closed & (ways == BOTH)] = ALONG
    return Directions(flag, reverse, ways, np.where(closed, values, backward))


def _flagged(listing: Listing) -> tuple[str | None, Indices]:
    names = sorted(listing.columns, key=lambda name: name != "one_way")
    if "link" in names and "role" in names:  # In Byway's own tables, the others are the input's.
        names = [name for name in names if name == "one_way"]
    for name in names:
        if meanings := _FLAGS.get("".join(words(name))):
            return name, _ways(listing, name, meanings)
    for name in names:
        if meanings := _LOOSE.get("".join(words(name))):
            texts, codes = distinct_texts(listing.columns[name])
            found = [text.casefold() for text in texts]
            # Without a 0, a direction of 1 or -1 may be that of the traffic counted.
            if set(found) <= set(meanings) and not set(found) <= {"1", "-1"}:
                return name, np.array([meanings[text] for text in found], np.int32)[codes]
    return None, np.zeros(len(listing.tail), np.int32)


def _ways(listing: Listing, name: str, meanings: dict[str, int]) -> Indices:
    texts, codes = distinct_texts(listing.columns[name])
    if "B" in texts:  # Geofabrik's both, from and to.
        meanings = meanings | {"f": ALONG, "t": AGAINST}
    for code, text in enumerate(texts):
        # Alone, F may be false or forward. Beside FT and TF, N closes a road.
        unsure = text in ("F", "T") and "B" not in texts
        unsure |= text == "N" and ("FT" in texts or "TF" in texts)
        if unsure or text.casefold() not in meanings:
            against = ", or -1 for one-way from its second end" if meanings is _ONE_WAY else ""
            raise listing.error(
                int(np.argmax(codes == code)),
                f"has {quoted(text)} for {quoted(name)}. Write yes or no{against}; "
                "or open every link both ways with --undirected.",
            )
    return np.array([meanings[text.casefold()] for text in texts], np.int32)[codes]


def _reverse_weights(listing: Listing, name: str, forward: Floats) -> Floats:
    """Infinite where that way is closed. A blank is the same as the forward weight."""
    column, mark = listing.columns[name], listing.document.hints.mark
    values, _, doubt = read_numbers(column, decimal_comma=listing.decimal_comma, mark=mark)
    if doubt is not None:
        found = f"has {quoted(value_at(column, doubt))} for {quoted(name)}"
        raise listing.error(doubt, f"{found}. Say what the comma marks with --decimal.")
    texts, codes = distinct_texts(column)
    values = np.where(np.array([not text for text in texts])[codes], forward, values)
    closed = np.isposinf(values) | (values < 0)  # The latter is pgRouting's way to say so.
    for row in np.flatnonzero(~closed & ~(values <= HEAVIEST_WEIGHT))[:1].tolist():
        raise listing.error(
            row,
            f"has {quoted(value_at(column, row))} for {quoted(name)}. Give it a number up to "
            f"{HEAVIEST_WEIGHT:g}, or -1 if that way is closed.",
        )
    return np.where(closed, np.inf, values + 0.0)
