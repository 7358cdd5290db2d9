"""One small network in every format, and a way to compare what was read."""

import json
from xml.sax.saxutils import escape, quoteattr

NAMES = ["Köln", "São Paulo", "A & B"]
LINKS = [(0, 1, 2.5), (1, 2, 0.0), (0, 1, 7.0), (2, 2, 1.0)]


def links_of(network):
    """The ends and the weight each way of every link."""
    links, nodes = network.links, network.nodes
    weights = links.forward.tolist(), links.backward.tolist()
    return list(zip(nodes.at(links.tail), nodes.at(links.head), *weights, strict=True))


def in_graphml(names=NAMES, links=LINKS):
    nodes = [f'<node id="{i}"><data key="n">{escape(n)}</data></node>' for i, n in enumerate(names)]
    edges = [
        f'<edge source="{u}" target="{v}"><data key="w">{w}</data></edge>' for u, v, w in links
    ]
    keys = '<key id="n" for="node" attr.name="name"/>\n'
    keys += '<key id="w" for="edge" attr.name="weight" attr.type="double"/>'
    start = ['<?xml version="1.0"?>', "<graphml>", keys, '<graph edgedefault="undirected">']
    return "\n".join([*start, *nodes, *edges, "</graph>", "</graphml>\n"])


def in_gexf(names=NAMES, links=LINKS):
    nodes = [f'<node id="{i}" label={quoteattr(n)}/>' for i, n in enumerate(names)]
    edges = [f'<edge source="{u}" target="{v}" weight="{w}"/>' for u, v, w in links]
    parts = ["<gexf><graph><nodes>", *nodes, "</nodes><edges>", *edges, "</edges></graph></gexf>\n"]
    return "\n".join(parts)


def in_gml(names=NAMES, links=LINKS):
    nodes = [f'node [ id {i} label "{escape(n)}" ]' for i, n in enumerate(names)]
    edges = [f"edge [ source {u} target {v} weight {w} ]" for u, v, w in links]
    return "\n".join(["graph [", *nodes, *edges, "]\n"])


def in_pajek(names=NAMES, links=LINKS):
    nodes = [f'{i} "{n}"' for i, n in enumerate(names, 1)]
    edges = [f"{u + 1} {v + 1} {w}" for u, v, w in links]
    return "\n".join([f"*Vertices {len(names)}", *nodes, "*Edges", *edges, ""])


def in_json(names=NAMES, links=LINKS):
    nodes = [{"id": i, "name": n} for i, n in enumerate(names)]
    edges = [{"source": u, "target": v, "weight": w} for u, v, w in links]
    content = {"directed": False, "nodes": nodes, "links": edges}
    return json.dumps(content, ensure_ascii=False, indent=1)


def feature(kind, coordinates, **properties):
    geometry = kind and {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def collection(*features, **members):
    content = {"type": "FeatureCollection", **members, "features": features}
    return json.dumps(content, ensure_ascii=False, indent=1)


def in_geojson(names=NAMES, links=LINKS):
    points = [feature("Point", [i, 50], id=i, name=n) for i, n in enumerate(names)]
    lines = [
        feature("LineString", [[u, 50], [v, 50]], source=u, target=v, weight=w) for u, v, w in links
    ]
    return collection(*points, *lines, directed=False)


WRITERS = {
    "graphml": in_graphml,
    "gexf": in_gexf,
    "gml": in_gml,
    "pajek": in_pajek,
    "json": in_json,
    "geojson": in_geojson,
}
