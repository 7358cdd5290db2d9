"""Restorable tiebreaking, and the routing tables and replacement paths that rest on it."""
