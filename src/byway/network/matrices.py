"""Exchange with SciPy's sparse matrices, in which a stored zero is a link of weight zero."""

from typing import Any

import numpy as np

from byway.core.arrays import as_indices
from byway.errors import InputError
from byway.network.edges import checked_numbers
from byway.network.links import Links
from byway.network.nodes import Nodes
from byway.network.pairing import links_from_arcs


def tables_from_matrix(matrix: Any) -> tuple[Nodes, Links]:
    """See `Network.from_scipy`."""
    from scipy import sparse

    if not sparse.issparse(matrix):
        raise InputError(
            f"Expected a SciPy sparse matrix, not {type(matrix).__name__}. "
            "Wrap a dense one in scipy.sparse.csr_array(), which reads zero as no link."
        )
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1] or matrix.dtype.kind == "c":
        raise InputError(
            f"An adjacency matrix is square and real; this one is {matrix.shape}, {matrix.dtype}."
        )
    arcs = sparse.coo_array(matrix, copy=True)
    arcs.sum_duplicates()
    tail, head = as_indices(arcs.row), as_indices(arcs.col)
    weight = checked_numbers(arcs.data, "weight", lambda i: f"Entry ({tail[i]}, {head[i]})")
    return Nodes(range(matrix.shape[0])), links_from_arcs(tail, head, weight)


def matrix_from_tables(nodes: Nodes, links: Links) -> Any:
    """See `Network.to_scipy`."""
    from scipy import sparse

    tail = np.concatenate([links.tail, links.head])
    head = np.concatenate([links.head, links.tail])
    weight = np.concatenate([links.forward, links.backward])
    arcs = np.flatnonzero(np.isfinite(weight) & (tail != head))
    arcs = arcs[np.argsort(weight[arcs], kind="stable")]
    _, lightest = np.unique(tail[arcs].astype(np.int64) << 32 | head[arcs], return_index=True)
    arcs = arcs[lightest]
    return sparse.csr_array((weight[arcs], (tail[arcs], head[arcs])), shape=(len(nodes),) * 2)
