"""Oracles for one failed link or node."""
