"""The one place where input is opened, unpacked and decoded."""

import codecs
import gzip
import io
import os
import re
import sys
import zlib
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import IO, Any

from byway.core.progress import watcher
from byway.errors import InputError
from byway.io.hints import Hints
from byway.network.names import plain
from byway.wording import printable, quoted, suggestion

MOST_BYTES = 4 << 30
"""Three times the road network of the United States, unpacked."""

MOST_EXPANSION = 200
"""Real networks unpack to about five times their gzipped size. Small files are exempt."""

SMALL = 32 << 20

Source = str | os.PathLike[str] | IO[Any]
"""A path, "-" for standard input, or an open file."""

_BLOCK = 1 << 20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# From the surrogates that stand for bytes which are not UTF-8, to Windows-1252.
_WESTERN = {0xDC00 + b: bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(128, 256)}
_SAVE_AS_UTF8 = "Save it as UTF-8 text."
_NAME_IT = "Name it with --encoding, such as cp1250 or gbk, or save the file as UTF-8."


@dataclass
class Document:
    """An input's bytes, and the notes on what was assumed in reading them."""

    name: str
    content: bytes = field(default=b"", repr=False)
    notes: list[str] = field(default_factory=list)
    hints: Hints = field(default_factory=Hints)
    takes_hints: bool = True
    """Whether flags such as --encoding apply to it, so that a message may offer them."""

    @property
    def extension(self) -> str:
        return Path(self.name.lower().removesuffix(".gz")).suffix

    @cached_property
    def text(self) -> bytes:
        """The content as UTF-8 with composed accents, plain spaces, LF line ends and no NUL."""
        text = self.content
        if self.hints.encoding or not text.isascii() or b"\0" in text:
            text = plain(self._decoded().replace("\ufeff", "")).encode(errors="replace")
        if b"\r" in text:
            text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        if not text or text.isspace():
            raise self.error("The file is empty. Export or download it again.")
        if b"\0" in text:
            line = text.count(b"\n", 0, text.index(b"\0")) + 1
            raise self.error(f"There is a NUL byte, so this is not text. {_SAVE_AS_UTF8}", line)
        return text

    def error(self, message: str, line: int | None = None) -> InputError:
        """A complaint that starts with the file and the line."""
        place = "" if line is None else f", line {line}"
        return InputError(f"{printable(self.name)}{place}: {message}")

    def tell_notes(self) -> None:
        """Say what was assumed, for a file whose notes no network carries."""
        if self.notes:
            watcher().notice(f"In {self.name}: {'; '.join(self.notes)}.")

    def _decoded(self) -> str:
        content = self.content
        if encoding := self.hints.encoding:
            try:
                return content.decode(encoding)
            except UnicodeError as error:
                line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
                problem = f"The text is not {quoted(encoding)}. Give another --encoding."
                raise self.error(problem, line) from None
        if encoding := _wide_encoding(content):
            try:
                return content.decode(encoding)
            except UnicodeError:
                problem = f"The file is cut short, or is not the {encoding.upper()} that it seems."
                raise self.error(f"{problem} {_SAVE_AS_UTF8}") from None
        try:
            return content.decode()
        except UnicodeDecodeError as error:
            if b"\0" in content:
                raise self.error(f"The file is not text. {_SAVE_AS_UTF8}") from None
            return self._from_code_page(content.count(b"\n", 0, error.start) + 1)

    def _from_code_page(self, line: int) -> str:
        """No file names its code page, so tell it from the shape of the words, and say so."""
        text = self.content.decode(errors="surrogateescape")
        if not re.search("[\udc80-\udcff]{4}", text):  # Latin scripts have only odd accents.
            page, text = "Windows-1252", text.translate(_WESTERN)
        else:
            page, text = "Windows-1251", self.content.decode("cp1251", "replace")
            words = re.findall(r"[^\0-\x7f\xa0]{2,}", text[:_BLOCK])
            if not all(w.istitle() or w.islower() or w.isupper() for w in words):
                remedy = _NAME_IT if self.takes_hints else _SAVE_AS_UTF8
                raise self.error(f"The text is in an unknown code page. {remedy}", line)
        remedy = "give --encoding" if self.takes_hints else "save it as UTF-8"
        self.notes.append(f"text read as {page} (if names look wrong, {remedy})")
        return text


def is_source(source: object) -> bool:
    return isinstance(source, str | os.PathLike) or callable(getattr(source, "read", None))


def open_document(source: Source, hints: Hints | None = None) -> Document:
    """The input's bytes, unpacked if they are gzipped, whatever its name says."""
    document = Document(_name(source), hints=hints or Hints(), takes_hints=hints is not None)
    try:
        document.content = _content(source, document)
    except FileNotFoundError:
        raise document.error(f"There is no such file. {_near_files(Path(document.name))}") from None
    except IsADirectoryError:
        raise document.error("This is a folder. Name a file in it.") from None
    except InputError:
        raise
    except UnicodeDecodeError:
        raise document.error("It was opened in the wrong encoding. Open it with 'rb'.") from None
    except (OSError, EOFError, zlib.error, ValueError, RuntimeError) as error:
        reason = getattr(error, "strerror", None) or error
        raise document.error(f"Cannot read it: {reason}. Check the path and access.") from None
    if document.content.startswith(b"\x1f\x8b"):
        document.content = _gunzipped(document)
    return document


def _name(source: Source) -> str:
    if isinstance(source, str | os.PathLike):
        return "stdin" if os.fsdecode(source) == "-" else os.fsdecode(source)
    name = getattr(source, "name", None)
    return name if isinstance(name, str) and name else "the open file"


def _content(source: Source, document: Document) -> bytes:
    if not isinstance(source, str | os.PathLike):
        if isinstance(source.read(0), str):  # Decoded already.
            document.hints = document.hints._replace(encoding="utf-8")
        return _at_most(MOST_BYTES, source, document)
    if os.fsdecode(source) != "-":
        with Path(document.name).expanduser().open("rb") as file:
            return _at_most(MOST_BYTES, file, document)
    if sys.stdin is None or sys.stdin.isatty():
        raise document.error("Nothing is piped in. Pipe a file to the command, or name one.")
    return _content(getattr(sys.stdin, "buffer", sys.stdin), document)


def _gunzipped(document: Document) -> bytes:
    limit = min(MOST_BYTES, max(SMALL, MOST_EXPANSION * len(document.content)))
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(document.content)) as file:
            return _at_most(limit, file, document, "If it is a real network, unpack it first.")
    except (OSError, EOFError, zlib.error):
        raise document.error("The gzip data is cut short or damaged. Fetch it again.") from None


def _at_most(
    limit: int, file: Any, document: Document, remedy: str = "Read a part of it."
) -> bytes:
    content = io.BytesIO()
    while block := file.read(_BLOCK):
        content.write(block.encode() if isinstance(block, str) else block)
        if content.tell() > limit:
            raise document.error(f"It holds more than the limit of {limit >> 20:,} MiB. {remedy}")
    return content.getvalue()


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[0:200:2].count(0), content[1:200:2].count(0)
    if max(even, odd) > min(len(content), 200) // 4 and not min(even, odd):
        return "utf-16-le" if odd else "utf-16-be"
    return None


def _near_files(path: Path) -> str:
    try:
        hint = suggestion(path.name, sorted(file.name for file in path.parent.iterdir()))
    except OSError:
        return f"Check the folder {quoted(str(path.parent))}."
    return hint if hint.startswith("Did you mean") else "Check the path."
