"""The method for hops that buys whole detours."""

from byway.planning.method import Method

METHODS: tuple[Method, ...] = ()
