"""GraphML, as NetworkX, OSMnx, igraph, Gephi and yEd write it."""

from byway.io.document import Document
from byway.io.formats.graphs.attributes import Attributes, point, says_degrees
from byway.io.formats.graphs.markup import Schema, direction, graph_elements
from byway.io.formats.graphs.records import LinkRecords, NodeRecords, with_id
from byway.io.listing import Listing
from byway.io.xml import Element, root_tag

_DIRECTED = {"directed": True, "undirected": False, "true": True, "false": False}
_DIRECTED |= {"1": True, "0": False}


def recognise(document: Document) -> bool:
    return root_tag(document) == "graphml"


def parse(document: Document) -> Listing:
    schemas = {owner: Schema(document) for owner in ("graph", "node", "edge")}
    nodes, links = NodeRecords(document), LinkRecords(document)
    graph: Attributes = {}
    for element in graph_elements(document, "graphml", ("key", "node", "edge", "hyperedge")):
        tag, given = element.tag, element.attributes
        if tag == "hyperedge":
            raise document.error("A link has two ends. Replace this hyperedge.", element.line)
        if tag == "key":
            for owner, schema in schemas.items():
                if given.get("for", "all") in (owner, "all"):
                    schema.declare(element, given.get("attr.name"), given.get("attr.type", ""))
            continue
        data = [child for child in element.children if child.tag == "data"]
        plain = [(d.attributes.get("key", ""), d.text) for d in data if not d.children]
        values = schemas[tag].values(plain)
        if len(plain) < len(data):
            values = _drawn(element) | values
        if tag == "graph":
            graph = values
        elif tag == "node":
            nodes.add(given.get("id"), values, element.line)
        else:
            source, target, directed = _course(document, element)
            values = with_id(values, given.get("id"))
            links.add(source, target, values, element.line, directed=directed)
    return links.listing(nodes.nodes(in_degrees=says_degrees(graph)))


def _course(document: Document, edge: Element) -> tuple[str | None, str | None, bool]:
    """The ends, and whether the edge is an arc from the first to the second."""
    source, target = edge.attributes.get("source"), edge.attributes.get("target")
    directed = direction(document, edge, "directed", "edgedefault", _DIRECTED)
    # yEd calls every graph directed. What its user meant is in the arrowheads.
    if directed and (arrows := edge.find("Arrows")) is not None:
        back, forth = (arrows.attributes.get(end, "none") != "none" for end in ("source", "target"))
        if (note := "directions follow the arrowheads") not in document.notes:
            document.notes.append(note)
        return (target, source, True) if back and not forth else (source, target, back != forth)
    return source, target, directed


def _drawn(element: Element) -> Attributes:
    """The label and centre that yEd keeps among its graphics."""
    drawn: Attributes = {}
    for label in element.find_all("NodeLabel" if element.tag == "node" else "EdgeLabel"):
        if label.text:
            drawn.setdefault("label", label.text)
    if element.tag == "node" and (box := element.find("Geometry")) is not None:
        x, y = point([box.attributes.get("x"), box.attributes.get("y")])
        width, height = point([box.attributes.get("width", 0), box.attributes.get("height", 0)])
        drawn["pos"] = [x + width / 2, y + height / 2]
    return drawn
