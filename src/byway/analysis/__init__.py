"""Questions about a network or a design. Nothing here imports a construction."""
