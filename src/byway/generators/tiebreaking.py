"""A network on which one consistent, stable way to break ties makes exact designs dense."""

from math import isqrt
from typing import Any

from byway.generators.hard_instance import HardInstance, Sketch, check_size, numbered
from byway.generators.random_families import seeded
from byway.guarantee import Guarantee, whole_number

_NOISE = 2**24


def tiebreaking_lower_bound(
    size: int, faults: int = 1, *, sources: int = 1, targets: int | None = None, seed: int = 0
) -> HardInstance:
    """An unweighted network with a bad tiebreaking: by hops, then the sum of column `tiebreak`.

    The source "s" (or each of "s1", "s2", ...) roots a comb with `size` teeth. Each tooth ends
    in a comb with about the square root as many, `faults` levels deep. All leaves are equally
    far, and link to all `targets` (by default as many as a source's combs have nodes). The
    tiebreaking prefers the last leaf left, and one failure a level makes any leaf the last.
    So its routes use each link marked `necessary`. Another tiebreaking may need far fewer.

    Bodwin and Parter, "Restorable Shortest Path Tiebreaking for Edge-Faulty Graphs", Appendix
    B. The targets hang from one more node at the spine's end, so that the last tooth counts.
    """
    teeth = [whole_number("size", size, 2, 10**6)]
    for _ in range(whole_number("faults", faults, 1, 16) - 1):
        teeth.append(isqrt(teeth[-1] - 1) + 1)
    sources, random = whole_number("sources", sources, 1), seeded(seed)
    nodes, leaves = 1, 1
    for count in teeth:
        nodes += leaves * (count * (count + 3) // 2 - 1)
        leaves *= count
    targets = nodes if targets is None else whole_number("targets", targets, 1)
    check_size(sources * (nodes + 1) + targets, sources * (nodes + (leaves + 1) * targets))

    roots, xs = ["s"] if sources == 1 else numbered("s", sources), numbered("x", targets)
    sketch = Sketch()
    for root in roots:
        last_first = _comb(sketch, root, teeth)[::-1]
        sketch.path([f"{root}.u{size}", f"{root}.end"])
        sketch.links([(f"{root}.end", x) for x in xs])
        sketch.block(last_first, xs)

    def tiebreak(rank: Any) -> Any:
        # One step in rank outweighs the noise on a whole route to a target.
        return rank * (sum(teeth) + 1) * _NOISE + random.integers(_NOISE, size=len(rank))

    return sketch.finish(Guarantee(tuple(roots), faults=faults, stretch=1), random, tiebreak)


def _comb(sketch: Sketch, root: str, teeth: list[int]) -> list[str]:
    """Draws the combs below a root, and returns their leaves in order."""
    if not teeth:
        return [root]
    spine = [root, *numbered(f"{root}.u", teeth[0])[1:]]
    sketch.path(spine)
    leaves = []
    for j, tip in enumerate(numbered(f"{root}.", teeth[0])):
        sketch.leg(spine[j], tip, teeth[0] - j)
        leaves += _comb(sketch, tip, teeth[1:])
    return leaves
