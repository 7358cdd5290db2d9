"""Structures that answer "these are down, now what?" without a search."""
