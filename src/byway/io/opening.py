"""The start of a file, which is enough to tell its format and the shape of its rows."""

from byway.io.document import Document

OPENING_BYTES = 1 << 14
TOP_ROWS = 50
"""How far down a table's header is looked for."""

_TOP_BYTES = 1 << 16


def opening(document: Document) -> bytes:
    """The first few KB with any keywords in ASCII, be the file UTF-8, UTF-16 or binary."""
    content = document.content[:OPENING_BYTES]
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        content = content.decode("utf-16", "ignore").encode()
    # Without their NULs, the ASCII keywords of any wide encoding are legible.
    content = content.replace(b"\0", b"").removeprefix(b"\xfe\xff")
    content = content.replace(b"\xef\xbb\xbf", b"").replace(b"\xc2\xa0", b" ")
    return content.replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def is_short(document: Document) -> bool:
    """Whether the opening is all there is."""
    return len(document.content) <= OPENING_BYTES


def top_lines(text: bytes) -> list[str]:
    """The first lines. The last is whole, unless it is the only one."""
    lines = text[:_TOP_BYTES].decode(errors="ignore").split("\n")
    return lines[:-1] if len(text) > _TOP_BYTES and len(lines) > 1 else lines
