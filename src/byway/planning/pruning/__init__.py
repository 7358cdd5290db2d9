"""Making a design cheaper without breaking its guarantee."""
