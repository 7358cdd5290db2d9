"""What the usual names of columns mean, in any letter case and with or without units."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import product

from byway.io.numbers import is_number

_STARTS = ["source", "from", "src", "origin", "orig", "start", "tail", "init", "a end", "local"]
_ENDS = ["target", "to", "dst", "dest", "destination", "end", "head", "term", "sink", "remote"]
_ENDS += ["tgt", "b end", "z end"]
_PAIRS = [("source", "target"), ("from", "to"), *product(_STARTS, _ENDS)]
_PAIRS += [("u", "v"), ("a", "b"), ("a", "z"), ("0", "1"), ("1", "2"), ("i", "j"), ("f", "t")]
_ROLES = {role for pair in _PAIRS for role in pair}
_NODE_WORDS = {"node", "vertex", "site", "station", "stop", "bus", "router", "city", "id", "name"}
_NODE_WORDS |= {"device", "host", "switch", "location", "pop", "substation", "junction", "airport"}
_COUNTERS = {"", "nr", "no", "lfdnr", "row", "index", "gid", "objectid", "circuit", "circuitid"}
_IDS = ("link", "link id", "edge id", "id", "edge", "link name", "fid", "name")
_OF_LINKS = re.compile(r"(link|edge)(s|ids?|names?|list)?|members?")

# The likeliest first.
_WEIGHTS = ["weight", "metric", "length", "distance", "dist", "latency", "delay", "time", "cost"]
_WEIGHTS += ["duration", "rtt", "len", "km", "miles", "minutes", "ms", "w"]
_NOT_WEIGHTS = {"id", "key", "index", "line", "type", "class", "year", "date", "srlg", "unnamed"}
_NOT_WEIGHTS |= {"capacity", "cap", "bandwidth", "bw", "gbps", "mbps", "speed", "lanes", "voltage"}
_NOT_WEIGHTS |= {"lat", "lon", "latitude", "longitude", "x", "y", "timestamp", "stamp", "oneway"}
_NOT_WEIGHTS |= {"nr", "number", "relationship", "sign", "gid", "objectid"}
_NOT_WEIGHTS |= {"way", "directed", "direction", "bidirectional", "twoway"}


def words(name: str) -> list[str]:
    """The words of a column's name, without its unit.

    >>> words("Delay [ms]"), words("FromNodeID"), words("bus0")
    (['delay'], ['from', 'node', 'id'], ['bus', '0'])
    """
    name = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", re.split(r"(?<=.)[(\[]", name[:200])[0])
    found: list[str] = re.findall(r"[^\W\d_]+|\d+", name.casefold())
    return found


def stem(name: str) -> str:
    """The words of a column's name run together, without the number of "SRLG 2"."""
    return "".join(words(name)).rstrip("0123456789")


def column_named(wanted: str, names: Iterable[str]) -> list[str]:
    """The columns that a user may mean: the exact name, else any case, else any unit."""
    names = list(names)
    return (
        [name for name in names if name == wanted]
        or [name for name in names if name.casefold() == wanted.strip().casefold()]
        or [name for name in names if words(name) == words(wanted) != [] and "(" not in wanted]
    )


def end_columns(names: Sequence[str], *, sure: bool = False) -> tuple[int, int] | None:
    """The two columns that are named like ends. With `sure`, bare letters do not count."""
    roles: dict[str, int] = {}
    likely = [index for index, name in enumerate(names) if role_of(name[:200]) in _ROLES]
    if len(likely) < 2:
        return None
    for index in sorted(likely, key=lambda index: len(words(names[index]))):
        role = role_of(names[index][:200])
        if not sure or len(words(names[index])) > 1 or len(role) > 1:
            roles.setdefault(role, index)
    return next(((roles[a], roles[b]) for a, b in _PAIRS if a in roles and b in roles), None)


def names_ends(row: Sequence[str]) -> bool:
    """Whether a row is surely the header of a table of links."""
    return end_columns(row, sure=True) is not None and not any(map(is_number, row))


def is_end(name: str) -> bool:
    return role_of(name[:200]) in ("source", "target", "from", "to")


def id_columns(names: Iterable[str]) -> list[str]:
    """The columns that are named like link ids, the likeliest first."""
    squeezed = [(name, "".join(words(name))) for name in names]
    return [name for usual in _IDS for name, key in squeezed if key == usual.replace(" ", "")]


def link_columns(names: Iterable[str]) -> list[str]:
    """The columns that list links, in a table about something else: "links", "Edge ID 2"."""
    return [name for name in names if _OF_LINKS.fullmatch(stem(name))]


def counts_rows(name: str) -> bool:
    """True of "Nr", "#" and "OBJECTID", which come first in a table and are no end."""
    return "".join(words(name)) in _COUNTERS


def weight_columns(names: Iterable[str]) -> list[str]:
    """The columns that are named like weights, the likeliest first."""
    ranked = []
    for index, name in enumerate(names):
        parts = words(name)
        ranks = [_WEIGHTS.index(word) for word in parts if word in _WEIGHTS]
        if ranks and not is_no_weight(name) and "per" not in parts:
            ranked.append((min(ranks), len(parts), index, name))
    return [name for *_, name in sorted(ranked)]


def is_surely_weight(name: str) -> bool:
    """True of "Length" and "travel time", though not of "cost centre"."""
    return words(name)[-1] in _WEIGHTS


def is_no_weight(name: str) -> bool:
    """Whether a column's numbers are, by its name, something else than how long a link is."""
    parts = words(name)
    return bool(id_columns([name])) or (
        bool(_NOT_WEIGHTS.intersection(parts)) and parts[-1] not in _WEIGHTS
    )


@lru_cache(1024)  # Finding the separator and the header asks of the same cells many times.
def role_of(name: str) -> str:
    """What is left of a heading without its words for a node: "from" of "From Node ID"."""
    # Capitals hide the seams between words, as in FROMNODEID.
    squeezed = "".join(words(name))
    role = re.sub("|".join(sorted(_NODE_WORDS)), "", squeezed)
    return f"{role[0]} end" if role in ("aend", "bend", "zend") else role
