"""The methods that rest on restorable tiebreaking."""

from byway.planning.method import Method

METHODS: tuple[Method, ...] = ()
