"""The methods for hops that keep a few links of each replacement route."""

from byway.planning.method import Method

METHODS: tuple[Method, ...] = ()
