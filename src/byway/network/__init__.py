"""The model of a network, and its exchange with arrays, SciPy and NetworkX."""
