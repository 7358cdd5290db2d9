"""The constructions, one a file. Each returns a mask of the links that it chose."""
