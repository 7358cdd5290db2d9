"""The example networks of the TopoHub package, named by keys such as "sndlib/germany50"."""

import json
from pathlib import Path

import numpy as np

from byway.errors import InputError, import_extra
from byway.io.document import Document, open_document
from byway.io.listing import Listing
from byway.network.edges import number_nodes
from byway.network.names import as_column
from byway.network.nodes import Nodes
from byway.wording import quoted, suggestion

PREFIX = "topohub:"


def load(key: str) -> Listing:
    # topohub.get() would decode by the locale, leave the file open, and follow ".." in a key.
    topology = json.loads(open_document(file_of(key)).content)
    nodes, edges = topology["nodes"], topology["edges"]
    labels, tail, head = number_nodes(
        [edge["source"] for edge in edges],
        [edge["target"] for edge in edges],
        [node["id"] for node in nodes],
    )
    names = [node.get("name") or None for node in nodes]
    points = np.array([node.get("pos", (np.nan, np.nan)) for node in nodes], np.float64)
    # Synthetic networks, and a few of SNDlib's, are drawn on a plane.
    geographic = not key.startswith("gabriel/") and not (np.abs(points) > (180, 90)).any()
    keys = dict.fromkeys(k for edge in edges for k in edge if not isinstance(edge[k], dict))
    return Listing(
        Document(PREFIX + key),
        Nodes(
            labels, names=names if any(names) else None, coordinates=points, geographic=geographic
        ),
        tail,
        head,
        {k: as_column([e.get(k) for e in edges]) for k in keys if k not in ("source", "target")},
        arcs=bool(topology["directed"]),
        weight="dist",
    )


def file_of(key: str) -> Path:
    folder = Path(import_extra("topohub", "examples", f"Reading {PREFIX}KEY").__file__).parent
    folder /= "data"
    files = {
        file.relative_to(folder).as_posix().removesuffix(".json"): file
        for file in sorted(folder.rglob("*.json"))
    }
    if key not in files:
        raise InputError(f"TopoHub has no network {quoted(key)}. {suggestion(key, files)}")
    return files[key]
