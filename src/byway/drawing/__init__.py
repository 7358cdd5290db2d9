"""Where to draw each node, and the Matplotlib figures."""
