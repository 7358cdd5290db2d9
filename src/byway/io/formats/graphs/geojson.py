"""GeoJSON: each line is a link, and points name and place the nodes."""

import re
from collections import Counter, defaultdict
from itertools import pairwise
from typing import Any, NamedTuple

from byway.io.document import Document
from byway.io.formats.graphs.attributes import NOWHERE, Attributes, Point, point, says_degrees
from byway.io.formats.graphs.jsontext import flat, label, load_object, objects
from byway.io.formats.graphs.records import MOST_ATTRIBUTES, LinkRecords, NodeRecords, with_id
from byway.io.headings import end_columns, words
from byway.io.listing import Listing
from byway.io.opening import opening
from byway.network.names import Label
from byway.wording import counted, quoted

_OPENING = re.compile(rb'(?s)\s*+\{.*?"type"\s*+:\s*+"FeatureCollection"')
_NODE_IDS = ("id", "nodeid", "node", "osmid")


class _Feature(NamedTuple):
    place: str
    properties: Attributes
    id: Any
    start: Point = NOWHERE
    end: Point = NOWHERE
    unbroken: bool = True


def recognise(document: Document) -> bool:
    return bool(_OPENING.match(opening(document)))


def parse(document: Document) -> Listing:
    return from_collection(document, load_object(document))


def from_collection(document: Document, content: Attributes) -> Listing:
    points, lines = _features(document, content)
    keys = _end_keys(document, lines)
    if keys:
        ends = [_named_ends(document, line, keys) for line in lines]
        declared = _declared(document, points, {str(end) for pair in ends for end in pair})
    else:
        declared = _declared(document, points, set())
        at = {feature.start: id_ for id_, feature in reversed(declared)}
        ends = [_drawn_ends(document, line, at) for line in lines]
    nodes, links = NodeRecords(document), LinkRecords(document)
    for id_, feature in declared:
        nodes.add(id_, feature.properties | {"x": feature.start[0], "y": feature.start[1]})
    known = {str(id_) for id_ in nodes.positions}
    for end, position in _places(ends, lines).items():
        if end not in nodes.positions and str(end) not in known:
            nodes.add(end, {"pos": position})
    arcs = content.get("directed") is True or _lists_arcs(keys, lines, ends)
    for (source, target), line in zip(ends, lines, strict=True):
        values = {key: value for key, value in line.properties.items() if key not in (keys or ())}
        _add(links, source, target, flat(with_id(values, line.id)), arc=arcs)
    placed = nodes.nodes(in_degrees=says_degrees(content, default=True))
    own = all("link" in line.properties and "role" in line.properties for line in lines)
    return links.listing(placed, says_direction=own or "directed" in content)


def _add(
    links: LinkRecords, source: Label, target: Label, values: Attributes, *, arc: bool
) -> None:
    """Byway writes a link as one line, with properties that tell its directions apart."""
    back = values.get("reverse_weight")
    uneven = values.get("one_way") is False and back not in (None, values.get("weight"))
    links.add(source, target, values, directed=arc or uneven or values.get("one_way") is True)
    if uneven:
        links.add(target, source, values | {"weight": back}, directed=True)


def _features(document: Document, content: Attributes) -> tuple[list[_Feature], list[_Feature]]:
    """The points and the lines. A feature without a geometry is a line if it names its ends."""
    points, lines, others = [], [], 0
    for index, feature in enumerate(objects(document, content, "features")):
        geometry, properties = feature.get("geometry") or {}, feature.get("properties") or {}
        found = _Feature(f"features[{index}]", properties, feature.get("id"))
        if not isinstance(geometry, dict) or not isinstance(properties, dict):
            raise document.error(f"{found.place} needs objects for its geometry and properties.")
        kind, course = geometry.get("type"), geometry.get("coordinates")
        if kind == "Point":
            points.append(found._replace(start=point(course)))
        elif kind in ("LineString", "MultiLineString") and course:
            lines.append(_line(document, found, [course] if kind == "LineString" else course))
        elif kind in (None, "LineString", "MultiLineString") and _named_like_ends(properties):
            lines.append(found)
        elif kind in ("Polygon", "MultiPolygon", "MultiPoint") or not geometry:
            others += 1
        else:
            raise document.error(
                f"{found.place} has a geometry of type {quoted(kind)} that is no line with two "
                "ends. Make it a LineString, or remove it."
            )
    if others:
        document.notes.append(f"{counted(others, 'feature')} skipped, being no line or point")
    return points, lines


def _line(document: Document, feature: _Feature, parts: Any) -> _Feature:
    if isinstance(parts, list) and all(isinstance(part, list) and part[1:] for part in parts):
        ends = [(point(part[0]), point(part[-1])) for part in parts]
        if all(end is not NOWHERE for pair in ends for end in pair):
            unbroken = all(one[1] == other[0] for one, other in pairwise(ends))
            return feature._replace(start=ends[0][0], end=ends[-1][1], unbroken=unbroken)
    raise document.error(f"The line of {feature.place} needs two positions or more, as [x, y].")


def _named_like_ends(properties: Attributes) -> tuple[str, str] | None:
    keys = list(properties)[:MOST_ATTRIBUTES]
    for usual in (("source", "target"), ("u", "v")):
        if usual[0] in properties and usual[1] in properties:
            return usual
    ends = end_columns(keys, sure=True)
    return (keys[ends[0]], keys[ends[1]]) if ends else None


def _end_keys(document: Document, lines: list[_Feature]) -> tuple[str, str] | None:
    """Most lines must fill them: OpenStreetMap has stray tags like "source" and "destination"."""
    filled = Counter(k for line in lines for k, v in line.properties.items() if v not in (None, ""))
    keys = _named_like_ends({key: None for key, count in filled.items() if 2 * count >= len(lines)})
    if keys and keys != ("source", "target"):
        document.notes.append(f"ends are {quoted(keys[0])} and {quoted(keys[1])}")
    elif lines and not keys:
        document.notes.append("lines join where their end points are equal")
    return keys


def _named_ends(document: Document, line: _Feature, keys: tuple[str, str]) -> tuple[Label, Label]:
    source, target = (label(document, line.properties.get(k), f"{line.place}.{k}") for k in keys)
    return source, target


def _drawn_ends(document: Document, line: _Feature, at: dict[Point, Label]) -> tuple[Label, Label]:
    if line.start is NOWHERE or not line.unbroken:
        raise document.error(
            f"{line.place} is not one unbroken line. "
            "Split it into single parts, or give every line a 'source' and a 'target'."
        )
    return at.get(line.start, _written(line.start)), at.get(line.end, _written(line.end))


def _written(position: Point) -> str:
    return ",".join(repr(value + 0.0).removesuffix(".0") for value in position)


def _declared(
    document: Document, points: list[_Feature], ends: set[str]
) -> list[tuple[Label, _Feature]]:
    """The points with their labels: of their possible ids, the one that most ends refer to."""
    choices: dict[str, list[Any]] = {}
    for key in list(points[0].properties)[:MOST_ATTRIBUTES] if points else ():
        if "".join(words(key)) in _NODE_IDS:
            choices[key] = [feature.properties.get(key) for feature in points]
    choices.setdefault("id", [feature.id for feature in points])
    choices["name"] = [feature.properties.get("name") for feature in points]
    choices["position"] = [None if f.start is NOWHERE else _written(f.start) for f in points]
    whole = {
        key: ids for key, ids in choices.items() if None not in ids and (key != "name" or ends)
    }
    if whole:
        key = max(whole, key=lambda key: len(ends.intersection(map(str, whole[key]))))
        if key == "position" and not ends:
            return list(dict(zip(whole[key], points, strict=True)).items())
        if not ends or ends.intersection(map(str, whole[key])):
            pairs = zip(whole[key], points, strict=True)
            return [(label(document, id_, f"{f.place}.{key}"), f) for id_, f in pairs]
    if points:
        document.notes.append(f"{counted(len(points), 'point')} skipped, as no link names them")
    return []


def _places(ends: list[tuple[Label, Label]], lines: list[_Feature]) -> dict[Label, Point]:
    """Where each node's lines meet. A line may be drawn from its target to its source."""
    votes: defaultdict[Label, Counter[Point]] = defaultdict(Counter)
    for (source, target), line in zip(ends, lines, strict=True):
        for node, near, far in ((source, line.start, line.end), (target, line.end, line.start)):
            tally = votes[node]
            if near is not NOWHERE:
                tally[near] += 1001  # The direction of drawing only breaks ties.
                tally[far] += 1000
    places = {n: max(tally, key=tally.__getitem__, default=NOWHERE) for n, tally in votes.items()}
    for (source, target), line in zip(ends, lines, strict=True):
        if places[source] == places[target] and line.start != line.end:
            leaf = min(source, target, key=lambda node: len(votes[node]))
            places[leaf] = line.end if places[leaf] == line.start else line.start
    return places


def _lists_arcs(
    keys: tuple[str, str] | None, lines: list[_Feature], ends: list[tuple[Label, Label]]
) -> bool:
    """TNTP's columns stand for arcs, as do OSMnx's unless a two-way street is listed just once."""
    if keys != ("u", "v"):
        return keys is not None and words(keys[0])[:1] == ["init"]
    pairs = set(ends)
    return all(
        "oneway" in line.properties and (line.properties["oneway"] or (v, u) in pairs)
        for (u, v), line in zip(ends, lines, strict=True)
    )
