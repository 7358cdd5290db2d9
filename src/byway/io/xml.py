"""XML as a stream of records. No entity is expanded, and no DTD is read."""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from xml.parsers import expat

from byway.io.document import Document
from byway.io.opening import OPENING_BYTES, opening
from byway.network.names import plain

MOST_DEPTH = 100
"""Real networks nest about ten elements deep."""

_BLOCK = 1 << 20
_ENCODING = re.compile(rb"<\?xml[^>]{0,99}encoding\s*=\s*[\"']([\w.-]{1,30})")
_PROLOG = rb"\s*+(?:(?:<\?.*?\?>|<!--.*?-->)\s*+)*+"
_ROOT = re.compile(_PROLOG + rb"(?:<!DOCTYPE\s+|<)(?:[\w.-]+:)?([\w.-]+)", re.DOTALL)
_EXTERNAL_DTD = re.compile(_PROLOG + rb"(<!DOCTYPE[^\[>]*>)", re.DOTALL)
_AT_THE_END = {
    expat.errors.codes[message]
    for message in (
        expat.errors.XML_ERROR_NO_ELEMENTS,
        expat.errors.XML_ERROR_UNCLOSED_TOKEN,
        expat.errors.XML_ERROR_PARTIAL_CHAR,
        expat.errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
    )
}


@dataclass(eq=False, slots=True)
class Element:
    """An element. Its tag has no namespace prefix, and its text no space around it."""

    tag: str
    attributes: dict[str, str]
    line: int
    parent: "Element | None" = field(default=None, repr=False)
    children: list["Element"] = field(default_factory=list)
    text: str = ""

    def find(self, tag: str) -> "Element | None":
        """The first element below this one that has the tag."""
        return next(self.find_all(tag), None)

    def text_of(self, tag: str) -> str:
        """The text of `find(tag)`, or none."""
        return found.text if (found := self.find(tag)) else ""

    def find_all(self, tag: str) -> Iterator["Element"]:
        """The elements with the tag at any depth below this one, in the file's order."""
        for child in self.children:
            if child.tag == tag:
                yield child
            if child.children:
                yield from child.find_all(tag)


def root_tag(document: Document) -> str | None:
    """The root's tag if the content starts like XML. This is cheap, and never raises."""
    match = _ROOT.match(opening(document))
    return match[1].decode() if match else None


def elements(document: Document, tags: Collection[str] = ()) -> Iterator[Element]:
    """Each element with one of the tags as it closes, and last the root with all that is left.

    An element that is handed out is not among its parent's children, so it can be freed.
    """
    text = _without_external_dtd(_utf8(document))
    builder = _Builder(document, tags, 1 + text.count(b"\n", 0, len(text) - len(text.lstrip())))
    text = text.lstrip()
    start, size = 0, _BLOCK
    while start <= len(text):
        closed = builder.feed(text[start : start + size], last=start + size > len(text))
        # Expat scans an unfinished token again with each block, so a huge one needs huge blocks.
        start, size = start + size, _BLOCK if closed else 2 * size
        yield from closed


def _utf8(document: Document) -> bytes:
    """A declared code page counts only where the bytes are not UTF-8: editors leave it stale."""
    content = document.content
    if (declared := _ENCODING.match(content)) and not content.isascii():
        try:
            content.decode()
        except UnicodeDecodeError:
            with suppress(LookupError, ValueError):
                page = declared[1].decode()
                # As in browsers: what says that it is Latin-1 is often its Windows superset.
                page = "cp1252" if page.lower() == "iso-8859-1" else page
                if (text := content.decode(page)).startswith("<?xml"):
                    return plain(text).encode()
    return document.text


def _without_external_dtd(text: bytes) -> bytes:
    """Where a DTD is named but unread, Expat drops unknown entities without a word."""
    if match := _EXTERNAL_DTD.match(text, 0, OPENING_BYTES):
        return text[: match.start(1)] + b"\n" * match[1].count(b"\n") + text[match.end() :]
    return text


class _Builder:
    def __init__(self, document: Document, tags: Collection[str], first_line: int) -> None:
        self._document, self._tags, self._skipped = document, frozenset(tags), first_line - 1
        self._open: list[tuple[Element, list[str]]] = []
        self._closed: list[Element] = []
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        parser.StartDoctypeDeclHandler = self._refuse_dtd

    def feed(self, block: bytes, *, last: bool) -> list[Element]:
        try:
            self._parser.Parse(block, last)
        except expat.ExpatError as error:
            problem = f"The XML is damaged: {expat.ErrorString(error.code)}. Mend it there"
            if error.code in _AT_THE_END:
                problem = "The XML is cut short. Fetch it again"
            line = error.lineno + self._skipped
            raise self._document.error(f"{problem}, or export it again.", line) from None
        closed, self._closed = self._closed, []
        return closed

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        line = self._parser.CurrentLineNumber + self._skipped
        if len(self._open) >= MOST_DEPTH:
            raise self._document.error(
                f"Elements nest deeper than the limit of {MOST_DEPTH}. Export it flat.", line
            )
        parent = self._open[-1][0] if self._open else None
        self._open.append((Element(name.rpartition(":")[2], attributes, line, parent), []))

    def _text(self, text: str) -> None:
        self._open[-1][1].append(text)

    def _end(self, _name: str) -> None:
        element, texts = self._open.pop()
        element.text = "".join(texts).strip()
        if element.parent is None or element.tag in self._tags:
            self._closed.append(element)
        else:
            element.parent.children.append(element)

    def _refuse_dtd(self, *_declaration: object) -> None:
        raise self._document.error(
            "The XML has a DTD of its own, and Byway expands no entities. Remove the <!DOCTYPE>.",
            self._parser.CurrentLineNumber + self._skipped,
        )
