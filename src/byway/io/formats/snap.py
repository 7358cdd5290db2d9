"""What the comments of a SNAP or KONECT list declare, whatever separates its cells."""

import re
from dataclasses import replace

from byway.io.document import Document
from byway.io.listing import Listing
from byway.wording import counted

_TOP_BYTES = 1 << 12
_COUNTS = re.compile(rb'^"?# *Nodes: *\d+\W+Edges: *(\d{1,18})\b', re.MULTILINE)
_DIRECTED = re.compile(rb'^"?(# *Directed graph|% *asym)\b', re.MULTILINE)


def has_header(document: Document) -> bool:
    return any(mark.search(document.text[:_TOP_BYTES]) for mark in (_COUNTS, _DIRECTED))


def as_declared(listing: Listing) -> Listing:
    """The listing as arcs if the comments say so, once it is seen to have all its rows."""
    top, rows = listing.document.text[:_TOP_BYTES], len(listing.tail)
    if (counts := _COUNTS.search(top)) and rows < int(counts[1]):
        raise listing.document.error(
            f"The header declares {counted(int(counts[1]), 'edge')} and the file has {rows:,}. "
            "It is cut short: fetch it again, or correct the header."
        )
    return replace(listing, arcs=True) if _DIRECTED.search(top) else listing
