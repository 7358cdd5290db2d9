"""One parser for each format. Each turns a `Document` into a `Listing`, and judges no weight."""
