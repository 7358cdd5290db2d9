"""The table of methods, which `design`, `byway methods` and the tests all read."""

from byway.planning.method import Method
from byway.planning.tables import general, weighted


def methods() -> tuple[Method, ...]:
    """The constructions that `design` can be told to use."""
    return (*weighted.METHODS, *general.METHODS)
