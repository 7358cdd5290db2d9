"""Combs, on which each failure along the spine offers many nodes a different way in."""

from tests.strategies import undirected


def flat_comb(spine, fans):
    """A path 0..spine, a leg from each of its nodes down to the depth of its end, and `fans`
    nodes joined to the end of the path and of every leg. Deeper legs have the earlier links."""
    ends, tips, count = [(v, v + 1) for v in range(spine)], [spine], spine + 1
    for foot in reversed(range(spine)):
        leg = [foot, *range(count, count + spine - foot)]
        ends += [(leg[step], leg[step + 1]) for step in range(spine - foot)]
        count += spine - foot
        tips.append(leg[-1])
    ends += [(tip, fan) for tip in tips for fan in range(count, count + fans)]
    return undirected([(u, v, 1) for u, v in ends])
