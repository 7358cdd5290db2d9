"""Seeded networks for experiments. The same arguments always give the same network."""

from byway.generators.hard_instance import HardInstance
from byway.generators.lower_bounds import (
    additive_lower_bound,
    exact_lower_bound,
    stretch_lower_bound,
)
from byway.generators.random_families import barabasi_albert, erdos_renyi, grid
from byway.generators.tiebreaking import tiebreaking_lower_bound

__all__ = [
    "HardInstance",
    "additive_lower_bound",
    "barabasi_albert",
    "erdos_renyi",
    "exact_lower_bound",
    "grid",
    "stretch_lower_bound",
    "tiebreaking_lower_bound",
]


def __dir__() -> list[str]:
    return __all__  # The submodules are private.
