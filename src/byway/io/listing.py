"""What a parser found in a file, before any weight is chosen or any arcs are paired."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from byway.core.arrays import Indices, Offsets
from byway.errors import InputError
from byway.io.document import Document
from byway.io.numbers import Values
from byway.network.nodes import Nodes
from byway.wording import quoted

MOST_NODES = 200_000_000
MOST_ISOLATED = 10_000_000


@dataclass(frozen=True)
class Listing:
    """The nodes, and a row for each link or arc.

    Attributes
    ----------
    tail, head
        The positions of each row's ends among the nodes.
    columns
        All else that the rows hold, any weights and ids included, as the file has it.
    lines
        The line of each row, where the format has lines.
    arcs
        Whether the format says that rows are arcs, or links; None if it does not say.
    weight
        The format's own choice: a column, "hops" or "geo". None leaves it to the columns' names.
    decimal_comma
        Whether the file's style suggests that 1,234 is a little over one.
    """

    document: Document
    nodes: Nodes
    tail: Indices
    head: Indices
    columns: Mapping[str, Values] = field(default_factory=dict)
    lines: Offsets | None = None
    arcs: bool | None = None
    weight: str | None = None
    decimal_comma: bool = False

    def error(self, row: int, complaint: str) -> InputError:
        """A complaint about a row, which goes on from "The link from A to B"."""
        u, v = (quoted(self.nodes[end[row]]) for end in (self.tail, self.head))
        line = None if self.lines is None else self.lines[row]
        return self.document.error(f"The link from {u} to {v} {complaint}", line)


def numbered_nodes(document: Document, labels: range, rows: int, line: int | None = None) -> Nodes:
    """Nodes that a file only counts. Its word is checked before anything is allocated for them."""
    count, most = labels.stop - labels.start, min(MOST_NODES, 2 * rows + MOST_ISOLATED)
    if count > most:
        raise document.error(
            f"The file claims {count:,} nodes, and the limit for one with so many links is "
            f"{most:,}. Correct the count, or number the nodes without gaps.",
            line,
        )
    return Nodes(labels)
