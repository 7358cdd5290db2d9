"""What Byway needs to know of a file format."""

from collections.abc import Callable
from typing import NamedTuple

from byway.io.document import Document
from byway.io.listing import Listing


class Format(NamedTuple):
    extensions: tuple[str, ...]
    recognise: Callable[[Document], bool]
    """Whether the content is surely in this format."""
    parse: Callable[[Document], Listing]
