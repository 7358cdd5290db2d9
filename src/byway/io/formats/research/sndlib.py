"""SNDlib networks, in the native text format and in XML. Demands are not read."""

import re
from typing import NamedTuple

import numpy as np

from byway.core.arrays import as_indices
from byway.io.document import Document
from byway.io.formats.research.points import coordinates_of, look_like_degrees, off_the_globe
from byway.io.formats.research.records import index_nodes
from byway.io.listing import Listing
from byway.io.numbers import Values, read_numbers
from byway.io.opening import opening
from byway.io.xml import Element, elements, root_tag
from byway.network.names import as_column
from byway.network.nodes import Nodes
from byway.wording import quoted

_COST = "routing_cost"
_VALUES = {
    "pre_installed_capacity": "capacity",
    "pre_installed_capacity_cost": "cost",
    _COST: "routingCost",
    "setup_cost": "setupCost",
}
_WORD = r"([^ ()]+)"
_FORMS = {
    "NODES": (re.compile(rf"{_WORD}(?: \( {_WORD} {_WORD} \))?"), "ID ( LONGITUDE LATITUDE )"),
    "LINKS": (
        re.compile(rf"{_WORD} \( {_WORD} {_WORD} \) {' '.join([_WORD] * 4)} \((?: [^ ()]+)*+ \)"),
        "ID ( SOURCE TARGET ) CAPACITY CAPACITY_COST ROUTING_COST SETUP_COST ( MODULES )",
    ),
}


class _Record(NamedTuple):
    """A node's id, x and y; or a link's id, ends and `_VALUES`."""

    line: int
    values: tuple[str, ...]


def recognise(document: Document) -> bool:
    start = opening(document)
    if root_tag(document) == "network":
        return b"sndlib" in start or b"<networkStructure" in start
    return bool(re.match(rb"(?:\s*+#.*\n)*+\s*(?:\?SNDlib|NODES *\(\s)", start, re.IGNORECASE))


def parse(document: Document) -> Listing:
    places, links, degrees = _xml(document) if root_tag(document) else (*_native(document), None)
    labels, x, y = ([place.values[i] for place in places] for i in range(3))
    lines = [place.line for place in places]
    index = index_nodes(document, labels, lines)
    coordinates = coordinates_of(document, as_column(x), as_column(y), lines)
    placed = not np.isnan(coordinates).all()
    geographic = look_like_degrees(coordinates) if degrees is None else degrees
    nodes = Nodes(
        labels,
        coordinates=coordinates if placed else None,
        geographic=geographic and not off_the_globe(coordinates),
    )
    for link in links:
        for end in (end for end in link.values[1:3] if end not in index):
            raise document.error(
                f"The link {quoted(link.values[0])} ends at {quoted(end)}, which is not among the "
                "nodes. Add the node, or correct the link.",
                link.line,
            )
    tail, head = (as_indices([index[link.values[i]] for link in links]) for i in (1, 2))
    fields = {"link": 0} | {name: i for i, name in enumerate(_VALUES, 3)}
    columns: dict[str, Values] = {
        name: as_column([link.values[i] for link in links]) for name, i in fields.items()
    }
    weight = _COST
    if not read_numbers(columns[_COST]).values.any():
        document.notes.append("routing costs are all zero or absent")
        weight = "geo" if placed else "hops"
    link_lines = np.array([link.line for link in links], np.int64)
    # The format leaves direction to a model file. Some networks list each link both ways.
    return Listing(document, nodes, tail, head, columns, link_lines, None, weight)


def _native(document: Document) -> tuple[list[_Record], list[_Record]]:
    sections: dict[str, list[_Record]] = {}
    section, opened, depth = "", 0, 0
    for line, raw in enumerate(document.text.decode().split("\n"), 1):
        text = " ".join(re.findall(r"[()]|[^\s()]+", raw.partition("#")[0]))
        if not text or (not depth and text.startswith("?")):
            continue
        if not depth:
            section, opened = text.partition(" ")[0].upper(), line
            if not re.fullmatch(r"\w+ \(( \))?", text) or section in sections:
                raise _unreadable(document, raw, line, "a new section, such as 'LINKS ('")
            sections[section] = []
        elif section in _FORMS and text != ")":
            form, shown = _FORMS[section]
            if not (match := form.fullmatch(text)):
                raise _unreadable(document, raw, line, f"'{shown}'")
            sections[section].append(_Record(line, match.groups("")))
        depth = max(0, depth + text.count("(") - text.count(")"))
    if depth:
        problem = f"The section {quoted(section)} never closes. See if the file is cut short."
        raise document.error(problem, opened)
    for name in (name for name in _FORMS if name not in sections):
        raise document.error(
            f"There is no {name} section. Name an SNDlib network file, or see if it is cut short."
        )
    return sections["NODES"], sections["LINKS"]


def _unreadable(document: Document, text: str, line: int, expected: str) -> Exception:
    problem = f"Cannot read {quoted(text.strip())}. Expected {expected}."
    return document.error(f"{problem} Correct it, or see if the file is cut short.", line)


def _xml(document: Document) -> tuple[list[_Record], list[_Record], bool | None]:
    places, links, degrees = [], [], None
    for element in elements(document, ("node", "link", "nodes", "demand")):
        name = element.attributes.get("id", "").strip()
        if element.tag == "node":
            if not name:
                raise document.error("A node has no id. Give it one.", element.line)
            places.append(_Record(element.line, (name, element.text_of("x"), element.text_of("y"))))
        elif element.tag == "link":
            ends = (element.text_of(end) for end in ("source", "target"))
            values = (_link_value(element, tag) or "0" for tag in _VALUES.values())
            links.append(_Record(element.line, (name, *ends, *values)))
        elif element.tag == "nodes" and "coordinatesType" in element.attributes:
            degrees = element.attributes["coordinatesType"] == "geographical"
    return places, links, degrees


def _link_value(link: Element, tag: str) -> str:
    # Modules that could be added have a capacity and a cost too.
    holder = link.find("preInstalledModule") if tag in ("capacity", "cost") else link
    return holder.text_of(tag) if holder else ""
