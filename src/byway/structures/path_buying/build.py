"""The stages in order, and an estimate of their time."""

from dataclasses import dataclass

import numpy as np

from byway.core.arrays import Mask
from byway.failures.branching import search_seconds, seconds_by_place
from byway.structures.path_buying.buying import buy_detours
from byway.structures.path_buying.clusters import distinct_detours, form_clusters
from byway.structures.path_buying.last_links import SWEEPS_A_CHOICE, cuts_in_doubt, keep_last_links
from byway.structures.path_buying.routes import Router, keep_high_routes
from byway.structures.path_buying.zones import divide, mid_lengths
from byway.structures.start import Start

_SECONDS_A_MID_FAILURE = 200e-6


@dataclass(frozen=True)
class Counts:
    """What each stage did."""

    clusters: int
    near_links: int
    far_links: int
    high_links: int = 0
    bought_links: int = 0
    bought: int = 0
    rejected: int = 0


def path_buying(start: Start) -> Mask:
    return in_stages(start, *published_sizes(len(start.tree.node)))[0]


def published_sizes(nodes: int) -> tuple[int, int]:
    """The cluster size and the mid zone's length: n^(1/3) and n^(2/3), rounded up."""
    return _cube_root(nodes), _cube_root(nodes**2)


def in_stages(start: Start, cluster_size: int, zone_length: int) -> tuple[Mask, Counts]:
    """The bound of 4 holds for any positive sizes. Only the number of links depends on them."""
    detours = distinct_detours(start)
    clusters, kept = form_clusters(detours, cluster_size)
    zones = divide(start.tree, clusters, zone_length)
    near, far, cuts = keep_last_links(detours, clusters, zones, kept)
    if len(cuts) == 0:
        return kept, Counts(len(clusters.members), near, far)
    router, deepest_first = Router(detours, clusters, zones, kept), cuts[::-1]
    before_routes = int(kept.sum())
    keep_high_routes(router, deepest_first, kept)
    before_buying = int(kept.sum())
    bought, rejected = buy_detours(router, deepest_first, kept)
    high_links, bought_links = before_buying - before_routes, int(kept.sum()) - before_buying
    return kept, Counts(
        len(clusters.members), near, far, high_links, bought_links, bought, rejected
    )


def path_buying_seconds(start: Start) -> float:
    """Clustering is as quick as a search, and tells which failures the other stages will see."""
    cluster_size, zone_length = published_sizes(len(start.tree.node))
    detours = distinct_detours(start)
    clusters, kept = form_clusters(detours, cluster_size)
    cuts = cuts_in_doubt(detours, kept)
    mid = int(mid_lengths(divide(start.tree, clusters, zone_length)).sum())
    by_place = seconds_by_place(detours)
    choosing = 3 * SWEEPS_A_CHOICE * by_place[cuts].sum()  # Three stages choose last links.
    # About one search for each cluster and place in its mid zone.
    buying = mid * by_place[0] + _SECONDS_A_MID_FAILURE * min(mid, len(cuts))
    return float(3 * search_seconds(start.model) + choosing + buying)


def _cube_root(value: int) -> int:
    """Rounded up, and exact where the floating-point root is not."""
    root = round(float(np.cbrt(float(value))))
    return root + (root**3 < value)
