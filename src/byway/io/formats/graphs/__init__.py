"""The formats of graph libraries and drawing tools, in which nodes and links carry attributes."""

from byway.io.format import Format
from byway.io.formats.graphs import geojson, gexf, gml, graphml, nodelink, pajek

FORMATS: dict[str, Format] = {
    "graphml": Format((".graphml",), graphml.recognise, graphml.parse),
    "gexf": Format((".gexf",), gexf.recognise, gexf.parse),
    "gml": Format((".gml",), gml.recognise, gml.parse),
    "pajek": Format((".net", ".paj"), pajek.recognise, pajek.parse),
    "geojson": Format((".geojson",), geojson.recognise, geojson.parse),
    "json": Format((".json",), nodelink.recognise, nodelink.parse),
}
