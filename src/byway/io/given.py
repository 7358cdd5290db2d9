"""A set of links, in whichever form a user gives it."""

from typing import Any

import numpy as np

from byway.core.arrays import Mask
from byway.errors import InputError
from byway.io.designs import read_design
from byway.io.document import is_source
from byway.io.formats.frame import is_frame
from byway.network.graphs import is_graph
from byway.network.network import Network


def links_given(network: Network, design: Any) -> Mask:
    """From a plan, links by id or by ends, a NetworkX subgraph, a frame or a file."""
    if is_frame(design) or is_source(design):
        positions = read_design(design, network)
    elif is_graph(design):
        edges = design.edges(data=True)
        positions = network._link_positions([data.get("link", (u, v)) for u, v, data in edges])
    else:
        links = getattr(design, "links", design)
        if not np.iterable(links) or getattr(links, "dtype", None) == np.bool_:
            raise InputError(
                "Links must be given as a plan, link ids, a NetworkX graph or the path of a file. "
                "For a mask over the links, pass the ids that it selects."
            )
        positions = network._link_positions(links)
    chosen = np.zeros(len(network.links), np.bool_)
    chosen[positions] = True
    return chosen
