"""Compiled primitives on flat arrays. They know nothing of labels, files or guarantees."""
