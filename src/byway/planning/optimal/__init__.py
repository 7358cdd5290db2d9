"""The cheapest design, by an integer program whose constraints are added as they are broken."""
