"""The table of methods, which `design`, `byway methods` and the tests all read."""

from byway.planning.method import Method
from byway.planning.tables import buying, bypassing, general, restorable, spanning, weighted


def methods() -> tuple[Method, ...]:
    """The constructions that `design` can be told to use."""
    families = (weighted, bypassing, buying, spanning, restorable, general)
    return tuple(method for family in families for method in family.METHODS)
