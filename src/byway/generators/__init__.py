"""Seeded networks for experiments. The same arguments always give the same network."""

from byway.generators.random_families import barabasi_albert, erdos_renyi, grid

__all__ = ["barabasi_albert", "erdos_renyi", "grid"]
