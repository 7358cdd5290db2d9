"""GEXF, the format of Gephi."""

from byway.io.document import Document
from byway.io.formats.graphs.attributes import Attributes, number_or_text
from byway.io.formats.graphs.markup import Schema, direction, graph_elements
from byway.io.formats.graphs.records import LinkRecords, NodeRecords, with_id
from byway.io.listing import Listing
from byway.io.xml import Element, root_tag

_DIRECTED = {"directed": True, "undirected": False, "mutual": False}


def recognise(document: Document) -> bool:
    return root_tag(document) == "gexf"


def parse(document: Document) -> Listing:
    schemas = {owner: Schema(document) for owner in ("node", "edge")}
    nodes, links = NodeRecords(document), LinkRecords(document)
    for element in graph_elements(document, "gexf", ("attributes", "node", "edge")):
        given = element.attributes
        if element.tag == "graph":
            if given.get("mode") == "dynamic":
                document.notes.append("links of all times read as one network")
        elif element.tag == "attributes":
            if schema := schemas.get(given.get("class", "")):
                for declared in element.find_all("attribute"):
                    about = declared.attributes
                    schema.declare(declared, about.get("title"), about.get("type", ""))
        elif element.tag == "node":
            values = _values(element, schemas["node"])
            if (position := element.find("position")) is not None:
                values["pos"] = [position.attributes.get(axis) for axis in "xy"]
            nodes.add(given.get("id"), values, element.line)
        else:
            values = with_id(_values(element, schemas["edge"]), given.get("id"))
            if "Weight" in values and "weight" not in values:  # Gephi's title for it.
                values["weight"] = values.pop("Weight")
            if "weight" in given:
                values["weight"] = number_or_text(given["weight"].strip())
            directed = direction(document, element, "type", "defaultedgetype", _DIRECTED)
            source, target = given.get("source"), given.get("target")
            links.add(source, target, values, element.line, directed=directed)
    links.fill_weights()
    return links.listing(nodes.nodes())


def _values(element: Element, schema: Schema) -> Attributes:
    given = [value.attributes for value in element.find_all("attvalue")]
    # Version 1.0 has "id" where later ones have "for".
    values = schema.values([(v.get("for", v.get("id", "")), v.get("value", "")) for v in given])
    own = {key: element.attributes[key] for key in ("label", "kind") if key in element.attributes}
    return own | values
