"""Spanners in hops: few links that keep every distance short while nothing is down."""
