"""The method that makes a spanner withstand a fault."""

from byway.planning.method import Method

METHODS: tuple[Method, ...] = ()
