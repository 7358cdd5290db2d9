"""How much travels between nodes."""

from typing import NamedTuple

from byway.core.arrays import Floats, Indices


class Demand(NamedTuple):
    """Side by side: the positions of origins and destinations, and volumes of zero or more."""

    origin: Indices
    destination: Indices
    volume: Floats
