"""The formats of graph libraries and drawing tools, in which nodes and links carry attributes."""

from byway.io.format import Format

FORMATS: dict[str, Format] = {}
