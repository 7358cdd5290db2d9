"""Oracles for consecutive links on a route of the tree."""
