"""Files of demand: a table, TNTP trips, SNDlib's text or XML, or TopoHub's JSON."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from byway.io.document import Document
from byway.io.formats.graphs.jsontext import is_json, load
from byway.io.headings import counts_rows, end_columns, id_columns, weight_columns, words
from byway.io.numbers import Values, is_number, mostly_numbers
from byway.io.sheet import read_sheet
from byway.io.workbook import is_workbook
from byway.io.xml import elements, root_tag
from byway.network.names import as_column
from byway.wording import listed, quoted

# The likeliest first.
_VOLUMES = ["volume", "demand", "trips", "flow", "traffic", "value", "weight", "count"]
_VOLUMES += ["passengers", "pax", "bandwidth", "bw", "gbps", "mbps"]
_LABELS = {"id", "name", "type", "class", "year", "date", "unnamed"}
_IN_FULL = {"o": "origin", "d": "destination", "zone": "", "taz": "", "centroid": ""}
_REMEDY = "Head the columns 'origin', 'destination' and 'volume'."
_TRIP = re.compile(r"\s*(\S+?)\s*:\s*([^\s;]+)\s*;")
_SNDLIB_DEMAND = re.compile(r"\S+\s*\(\s*(\S+)\s+([^\s)]+)\s*\)\s+\S+\s+(\S+)(\s+\S+)?")

# Published totals are rounded, and some by a whole trip in thousands.
_TOTAL_SLACK = 1e-3


class DemandRows(NamedTuple):
    """As the file has them."""

    origins: list[Any]
    destinations: list[Any]
    volumes: Values
    lines: list[int | None]
    decimal_comma: bool = False


def demand_rows(document: Document) -> DemandRows:
    if is_workbook(document):
        return _from_table(document)
    if is_json(document):
        return _from_json(document)
    if re.search(rb"(?im)^\s*(<NUMBER OF ZONES>|Origin\s+\d+\s*$)", document.text[:4096]):
        return _from_trips(document)
    if root_tag(document):
        return _from_xml(document)
    if re.search(rb"(?m)^\s*(\?SNDlib|DEMANDS\s*\()", document.text):
        return _from_sndlib(document)
    return _from_table(document)


def _gathered(rows: list[tuple[Any, Any, Any, int | None]]) -> DemandRows:
    origins, destinations, volumes, lines = ([row[i] for row in rows] for i in range(4))
    return DemandRows(origins, destinations, as_column(volumes), lines)


def _from_table(document: Document) -> DemandRows:
    sheet = read_sheet(document, holding="demands", is_header=_is_header, spaced=True)
    origin, destination, volume = map(sheet.columns.__getitem__, headings(document, sheet.columns))
    return DemandRows(
        origin.texts(), destination.texts(), volume, sheet.lines.tolist(), sheet.separator == ";"
    )


def headings(document: Document, columns: Mapping[str, Values]) -> list[str]:
    """Those of a table's origins, destinations and volumes."""
    names = list(columns)
    ends = [names[index] for index in _ends(names) or ()]
    if len(names) > 3:
        unused = [*id_columns(names), *filter(counts_rows, names[:1])]
        names = [name for name in names if name not in unused and words(name)[:1] != ["unnamed"]]
    volumes = _volumes(columns, [name for name in names if name not in ends])
    guessed = not (ends and volumes)
    ends = ends or [name for name in names if name not in volumes][:2]
    if not volumes:
        others = [name for name in names if name not in ends and _LABELS.isdisjoint(words(name))]
        volumes = [n for n in others if mostly_numbers(columns[n]) and not weight_columns([n])]
    if len(ends) != 2 or len(volumes) != 1:
        missing = "volume" if len(ends) == 2 else "origin and destination"
        shown = listed([*map(quoted, columns)]) or "no columns"
        raise document.error(f"Cannot tell the {missing} among {shown}. {_REMEDY}")
    if guessed:
        origin, destination, volume = map(quoted, ends + volumes)
        document.notes.append(f"volumes are {volume}, from {origin} to {destination}")
    return ends + volumes


def _ends(names: Sequence[str]) -> tuple[int, int] | None:
    """Transport planners also write "O" and "D", or "o_zone_id"."""
    spelled = [" ".join(_IN_FULL.get(word, word) for word in words(name)) for name in names]
    return end_columns(spelled, sure=True)


def _is_header(row: list[str]) -> bool:
    return _ends(row) is not None and not any(map(is_number, row))


def _volumes(columns: Mapping[str, Values], names: list[str]) -> list[str]:
    """The columns that are named most like volumes. "AM volume" and "PM volume" tie."""
    ranks = {
        name: (not mostly_numbers(columns[name]), len(parts), _VOLUMES.index(word))
        for name in names
        if _LABELS.isdisjoint(parts := words(name))
        for word in [word for word in _VOLUMES if word in parts][:1]
    }
    return [name for name, rank in ranks.items() if rank == min(ranks.values())]


def _from_trips(document: Document) -> DemandRows:
    rows: list[tuple[Any, Any, Any, int | None]] = []
    origin = total = None
    for line, whole in enumerate(document.text.decode().split("\n"), 1):
        text = whole.partition("~")[0].strip()
        if stated := re.match(r"(?i)<TOTAL OD FLOW>\s*(\d+\.?\d*(e[+-]?\d+)?)", text):
            total = float(stated[1])
        elif heading := re.fullmatch(r"(?i)Origin\s+(\S+)", text):
            origin = heading[1]
        elif text and not text.startswith("<"):
            text += "" if text.endswith(";") else ";"
            if origin is None or _TRIP.sub("", text):
                problem = f"Expected 'Origin N' or trips such as '2 : 100.0;', not {quoted(whole)}."
                raise document.error(f"{problem} Is this the trips file?", line)
            rows += [(origin, to, volume, line) for to, volume in _TRIP.findall(text)]
    try:
        found = sum(float(row[2]) for row in rows)
    except ValueError:  # The check of each volume will name it.
        return _gathered(rows)
    if total is not None and found < total * (1 - _TOTAL_SLACK):
        raise document.error(
            f"The trips add up to {found:,.10g}, and the header says {total:,.10g}. "
            "If the file is not cut short, correct <TOTAL OD FLOW>."
        )
    return _gathered(rows)


def _from_sndlib(document: Document) -> DemandRows:
    rows: list[tuple[Any, Any, Any, int | None]] = []
    inside = False
    for line, whole in enumerate(document.text.decode().split("\n"), 1):
        text = whole.partition("#")[0].strip()
        if not inside or not text:
            inside = inside or bool(re.fullmatch(r"DEMANDS\s*\(", text))
        elif text == ")":
            return _gathered(rows)
        elif demand := _SNDLIB_DEMAND.fullmatch(text):
            rows.append((demand[1], demand[2], demand[3], line))
        else:
            raise document.error(
                f"Expected 'ID ( FROM TO ) UNIT VALUE LIMIT', not {quoted(text)}.", line
            )
    raise document.error("The DEMANDS section is missing or cut short. Fetch the file again.")


def _from_xml(document: Document) -> DemandRows:
    rows: list[tuple[Any, Any, Any, int | None]] = []
    for element in elements(document, {"demand"}):
        if element.tag == "demand":
            origin, destination, volume = map(element.text_of, ("source", "target", "demandValue"))
            rows.append((origin, destination, volume, element.line))
    return _gathered(rows)


def _from_json(document: Document) -> DemandRows:
    content = load(document)
    graph = content.get("graph", content) if isinstance(content, dict) else None
    demands = graph.get("demands", graph) if isinstance(graph, dict) else None
    if not isinstance(demands, dict) or not all(isinstance(d, dict) for d in demands.values()):
        raise document.error('Found no "demands" that give each origin its destinations\' volumes.')
    return _gathered(
        [(s, t, volume, None) for s, row in demands.items() for t, volume in row.items()]
    )
