"""Node-link JSON, as NetworkX, D3 and TopoHub write it."""

import re

from byway.io.document import Document
from byway.io.formats.graphs import geojson
from byway.io.formats.graphs.attributes import Attributes, position_of, says_degrees
from byway.io.formats.graphs.jsontext import flat, label, load_object, objects
from byway.io.formats.graphs.records import LinkRecords, NodeRecords
from byway.io.headings import end_columns
from byway.io.listing import Listing
from byway.io.opening import opening
from byway.network.names import Label
from byway.wording import quoted

_OPENING = re.compile(rb'\s*+\{\s*+"[^"]*+"\s*+:')


def recognise(document: Document) -> bool:
    return bool(_OPENING.match(opening(document)))


def parse(document: Document) -> Listing:
    content = load_object(document)
    if content.get("type") == "FeatureCollection":  # With sorted keys, it says so only at the end.
        return geojson.from_collection(document, content)
    key = _links_key(document, content)
    edges = objects(document, content, key)
    nodes, links = _nodes(document, content), LinkRecords(document)
    directed = _flag(document, content, "directed", default=False)
    ends = _end_keys(edges)
    for index, edge in enumerate(edges):
        source, target = (label(document, edge.pop(e, None), f"{key}[{index}].{e}") for e in ends)
        arc = _flag(document, edge, "directed", default=directed)
        edge.pop("directed", None)
        links.add(source, target, flat(edge), directed=arc)
    _resolve_positions(document, links, nodes.positions)
    placed = nodes.nodes(in_degrees=_in_degrees(content))
    return links.listing(placed, says_direction="directed" in content)


def _links_key(document: Document, content: Attributes) -> str:
    keys = [key for key in ("links", "edges") if key in content]
    if not keys:
        raise document.error("The JSON has no 'links' or 'edges'. Export it as node-link data.")
    if all(content.get(key) for key in ("links", "edges")) and content["links"] != content["edges"]:
        raise document.error("The JSON has both 'links' and 'edges'. Keep one.")
    return max(keys, key=lambda key: bool(content[key]))


def _nodes(document: Document, content: Attributes) -> NodeRecords:
    nodes, given = NodeRecords(document), content.get("nodes", [])
    if isinstance(given, list):
        given = [node if isinstance(node, dict) else {"id": node} for node in given]
    given = objects(document, {"nodes": given}, "nodes")
    key = next((key for key in ("id", "key", "name") if any(key in node for node in given)), None)
    if key == "name" and len({str(node.get(key)) for node in given}) < len(given):
        key = None
    for index, node in enumerate(given):
        own = index if key is None else label(document, node.get(key), f"nodes[{index}].{key}")
        nodes.add(own, node)
    return nodes


def _end_keys(edges: list[Attributes]) -> tuple[str, str]:
    keys = list(edges[0]) if edges else []
    if "source" not in keys and (ends := end_columns(keys)):
        return keys[ends[0]], keys[ends[1]]
    return "source", "target"


def _flag(document: Document, holder: Attributes, key: str, *, default: bool) -> bool:
    if (flag := holder.get(key, default)) not in (True, False):
        raise document.error(f"{key} is {quoted(flag)}. Make it true or false, without quotes.")
    return bool(flag)


def _resolve_positions(document: Document, links: LinkRecords, known: dict[Label, int]) -> None:
    """D3 and NetworkX 1 give ends by position. That is sure only where no id could be one."""
    ends = (links.sources, links.targets)
    if not links.sources or any(str(id_).isdecimal() or isinstance(id_, float) for id_ in known):
        return
    labels: dict[Label, Label] = dict(enumerate(known))
    if all(end in labels and end not in known for side in ends for end in side):
        document.notes.append("ends are positions in the list of nodes")
        for side in ends:
            side[:] = [labels[end] for end in side]


def _in_degrees(content: Attributes) -> bool:
    """TopoHub, known by its statistics, has degrees in "pos" unless they cannot be."""
    if not isinstance(graph := content.get("graph"), dict):
        return False
    if "stats" in graph and "demands" in graph:
        nodes = (node for node in content.get("nodes", ()) if isinstance(node, dict))
        return not any(abs(x) > 180 or abs(y) > 90 for x, y in map(position_of, nodes))
    return says_degrees(graph)
