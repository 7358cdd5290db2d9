"""Path buying: at most 4 extra hops after one link fails, with O(n^(4/3)) links.

It is enough to look after the pairs of a node and a failure for which every shortest route
ends in a link that the design lacks. Each stage leaves fewer of them:

1. `clusters` keeps every link but those between two clusters.
2. `zones` divides the tree path to each cluster into far, mid and near links.
3. `last_links` keeps the last link of a route for each near or far failure.
4. `routes` builds whole routes for the mid failures. Those that leave the tree path above the
   mid zone give way to one route a node, whose last link is kept.
5. `buying` takes a remaining detour whole if it brings enough clusters closer.

The network must be undirected and unweighted.

Parter and Peleg, "Fault Tolerant Approximate BFS Structures", Theorem 4.1.
"""
