"""The parameters that all nodes are given, and their defaults."""

import math
from typing import NamedTuple

_OVERSAMPLING = 2.0
"""A sample misses a given stretch of route with probability at most n to minus this."""


class Sample(NamedTuple):
    """Nodes drawn at `rate`, in the hope of one on every stretch of `hops` hops."""

    hops: int
    rate: float

    def expected(self, nodes: int) -> int:
        return math.ceil(self.rate * nodes)


class Choices(NamedTuple):
    """What the user may set. None asks for the default."""

    near: int | None = None
    far: int | None = None
    near_rate: float | None = None
    far_rate: float | None = None
    centre_rate: float | None = None


class Settings(NamedTuple):
    faults: int
    sources: int
    """How many; for a spanner, the expected number of centres."""
    depth: int
    """The overlay holds the sources' trees under this many faults."""
    centre_rate: float | None = None
    near: Sample | None = None
    far: Sample | None = None
    inner: Sample | None = None
    """For the 1-overlay inside a 2-overlay."""


def overlay_settings(nodes: int, sources: int, faults: int, depth: int, own: Choices) -> Settings:
    settings, ratio = Settings(faults, sources, depth), nodes / sources
    if depth == 0:
        return settings
    near = _sample(nodes, ratio ** (1 / 2**depth), own.near, own.near_rate)
    if depth == 1:
        return settings._replace(near=near)
    far = _sample(nodes, ratio ** (5 / 8), own.far, own.far_rate)
    roots = sources + near.expected(nodes)
    inner = _sample(nodes, math.sqrt(nodes / roots), own.near, own.near_rate)
    return settings._replace(near=near, far=far, inner=inner)


def spanner_settings(nodes: int, faults: int, own: Choices) -> Settings:
    depth = max(0, faults - 1)
    rate = own.centre_rate
    if rate is None:
        rate = nodes ** (1 / (2, 3, 9)[depth]) / nodes
    centres = max(1, round(rate * nodes))
    return overlay_settings(nodes, centres, faults, depth, own)._replace(centre_rate=rate)


def _sample(nodes: int, default: float, hops: int | None, rate: float | None) -> Sample:
    hops = min(nodes, math.ceil(default) if hops is None else hops)
    return Sample(hops, min(1.0, _OVERSAMPLING * math.log(nodes) / hops) if rate is None else rate)
