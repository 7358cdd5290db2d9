"""Files to networks, and results to files."""
