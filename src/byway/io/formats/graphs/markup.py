"""What GraphML and GEXF have in common."""

from collections.abc import Collection, Iterator, Mapping

from byway.io.document import Document
from byway.io.formats.graphs.attributes import Attributes, gathered, typed
from byway.io.formats.graphs.records import MOST_ATTRIBUTES
from byway.io.xml import Element, elements
from byway.wording import listed, quoted


class Schema:
    """The attributes that a file declares for nodes, or for links."""

    def __init__(self, document: Document) -> None:
        self._document, self._used = document, False
        self._declared: dict[str, tuple[str, str]] = {}
        self._defaults: Attributes = {}

    def declare(self, element: Element, name: str | None, kind: str) -> None:
        if self._used or len(self._declared) >= MOST_ATTRIBUTES:
            raise self._document.error(
                f"Declare attributes before they are used, and at most {MOST_ATTRIBUTES:,}.",
                element.line,
            )
        key = element.attributes.get("id", "")
        name, kind = (name or key).strip(), kind.lower()
        self._declared[key] = name, kind
        if (default := element.find("default")) is not None and default.text:
            self._defaults[name] = typed(default.text, kind)

    def values(self, texts: list[tuple[str, str]]) -> Attributes:
        """Attributes from keys and texts. An undeclared key is its own name."""
        self._used = True
        pairs = []
        for key, text in texts:
            name, kind = self._declared.get(key) or (key, "string")
            pairs.append((name, typed(text, kind)))
        return self._defaults | gathered(pairs)


def graph_elements(document: Document, root: str, tags: Collection[str]) -> Iterator[Element]:
    """The elements with these tags, and each <graph>, of a file that holds one network."""
    graphs = 0
    for element in elements(document, {"graph", *tags}):
        if element.parent is None:
            if element.tag != root or not graphs:
                raise document.error(
                    f"Expected a <graph> within <{root}>. Export it again, or check --format.",
                    element.line,
                )
            return
        graphs += element.tag == "graph" and element.parent.parent is None
        if graphs > 1:
            raise document.error("A second graph starts here. Save each in a file.", element.line)
        yield element


def direction(
    document: Document, edge: Element, own: str, default: str, meanings: Mapping[str, bool]
) -> bool:
    """Whether an edge is directed: by its attribute `own`, else by its graph's `default`."""
    holder: Element | None = edge
    key = own
    while holder is not None:
        if (word := holder.attributes.get(key)) is not None:
            if (directed := meanings.get(word.strip().lower())) is None:
                choices = listed([quoted(meaning) for meaning in meanings], "or")
                raise document.error(f"{key} is {quoted(word)}. Make it {choices}.", holder.line)
            return directed
        holder, key = holder.parent, default
    return False
