"""Networks in which every design for some guarantee must keep a dense part. The source is "s"."""

from byway.generators.girth import LARGEST_SIDE, high_girth_pairs
from byway.generators.hard_instance import HardInstance, Sketch, check_size, numbered
from byway.generators.random_families import seeded
from byway.guarantee import Guarantee, whole_number


def exact_lower_bound(size: int, *, seed: int = 0) -> HardInstance:
    """A weighted network whose exact routes from "s", under one link failure, need every link.

    A path of weight 0 runs from s to x0, which links to each y. Each y links to each z, and
    z_i to the i-th node of the path at weight i. Cutting the path just beyond that node makes
    z_i the way to every y. There are 3 * size + 1 nodes and size^2 + 3 * size links.

    Bilò, Gualà, Leucci and Proietti, "Fault-Tolerant Approximate Shortest-Path Trees", Figure 1.

    Examples
    --------
    >>> net = exact_lower_bound(10)
    >>> len(net.nodes), len(net.links), len(net.necessary), net.guarantee.sources
    (31, 130, 130, ('s',))
    """
    size, random = whole_number("size", size, 1), seeded(seed)
    check_size(3 * size + 1, size * (size + 3))
    spine = ["x0", *numbered("x", size - 1), "s"]
    ys, zs = numbered("y", size), numbered("z", size)
    epsilon = 0.25  # Below a half, and exact in binary.
    sketch = Sketch()
    sketch.path(spine[::-1], 0, necessary=True)
    sketch.links(list(zip(spine[1:], zs, strict=True)), range(1, size + 1), necessary=True)
    sketch.block(["x0", *zs], ys, weight=epsilon)
    return sketch.finish(Guarantee(("s",), stretch=1), random)


def stretch_lower_bound(size: int, k: int = 1, *, seed: int = 0) -> HardInstance:
    """A weighted network that is hard for any stretch below (3k + 1) / (k + 1) from "s".

    The core is bipartite, with `size` nodes a side and girth 2k + 2. Each of its nodes hangs at
    weight k from a leaf of a binary tree of weight 0. With ceil(log2(2 * size)) link failures,
    only one leaf is left, so every link of the core is necessary. There are 6 * size - 1 nodes.

    Bilò, Gualà, Leucci and Proietti, "Multiple-Edge-Fault-Tolerant Approximate Shortest-Path
    Trees", Appendix C.
    """
    size, random = whole_number("size", size, 2, LARGEST_SIDE), seeded(seed)
    k = whole_number("k", k, 1, 64)
    left, right = numbered("a", size), numbered("b", size)
    tree = ["s", *numbered("t", 4 * size - 2)]  # In heap order: the last 2 * size are leaves.
    sketch = Sketch()
    sketch.links([(tree[(child - 1) // 2], tree[child]) for child in range(1, len(tree))], 0)
    sketch.links(list(zip(tree[-2 * size :], left + right, strict=True)), k)
    sketch.block(left, right, high_girth_pairs(size, 2 * k + 2, random))
    height = (2 * size - 1).bit_length()
    just_below = (100 * (3 * k + 1) - 1) // (k + 1) / 100
    return sketch.finish(Guarantee(("s",), faults=height, stretch=just_below), random)


def additive_lower_bound(size: int, additive: int = 1, *, seed: int = 0) -> HardInstance:
    """An unweighted network that is hard for routes from "s" at most `additive` hops too long.

    It has `size` bipartite blocks, each with `size` nodes a side and girth `additive` + 3 or
    more. The x side hangs from the end of a spine. When the spine's j-th link fails, the way
    in is through the j-th z of each block, so every link of a block is necessary. There are
    about 2.5 * (additive + 1.6) * size^2 nodes.

    Parter and Peleg, "Fault Tolerant Approximate BFS Structures", Theorem 3.2, with legs that
    differ by `additive` + 2 hops. The printed `additive` + 1 leaves links unforced.
    """
    size = whole_number("size", size, 2, LARGEST_SIDE)
    additive = whole_number("additive", additive, 1, 64)
    return _blocks_on_a_spine(size, additive, additive + 2, seed)


def _blocks_on_a_spine(size: int, additive: int, slope: int, seed: int) -> HardInstance:
    random = seeded(seed)
    nodes = size * size * (2 * additive + 3) + slope * size * (size + 1) // 2 + 5 * size + 1
    check_size(nodes, nodes)
    pairs = high_girth_pairs(size, additive + 3, random)
    check_size(nodes, nodes + size * len(pairs))
    spine, hubs = ["s", *numbered("v", size)], numbered("w", size)
    sketch = Sketch()
    sketch.path(spine)
    for j, hub in enumerate(hubs):
        sketch.leg(spine[j], hub, size + 4 + slope * (size - j))
    for block in range(1, size + 1):
        xs, zs = numbered(f"x{block}.", size), numbered(f"z{block}.", size)
        for x, z, hub in zip(xs, zs, hubs, strict=True):
            sketch.leg(spine[-1], x, additive + 1)
            sketch.leg(hub, z, additive + 1)
        sketch.block(xs, zs, pairs)
    return sketch.finish(Guarantee(("s",), stretch=1, additive=additive), random)
