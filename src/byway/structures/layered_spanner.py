"""A spanner in hops that withstands f link failures: f + 1 greedy spanners, one after another.

Each layer spans the links that the earlier ones left. A link that all of them leave has f + 1
short routes between its ends with no link in common, and one of them survives. For stretch
2k - 1 that is O(f n^(1 + 1/k)) links.

Chechik, Langberg, Peleg and Roditty, "Fault Tolerant Spanners for General Graphs", as used in
Lemma 2.13 of Parter and Peleg, "Fault Tolerant Approximate BFS Structures". The lemma's exponent,
1 + 1/stretch, is too small: stretch 2 needs every link of a complete bipartite graph.
"""

import numpy as np

from byway.core.arrays import Mask
from byway.network.network import Network
from byway.structures.spanners.greedy import greedy_spanner


def layered_spanner(network: Network, candidates: Mask, stretch: int, faults: int) -> Mask:
    """Links that join the ends of each surviving candidate within `stretch` hops."""
    chosen = np.zeros_like(candidates)
    for _layer in range(faults + 1):
        layer = greedy_spanner(network, candidates & ~chosen, stretch)
        if not layer.any():
            break
        chosen |= layer
    return chosen
