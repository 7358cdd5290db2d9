"""JSON, loaded within limits and with errors that say where."""

import json
import math
import re
from typing import Any

import numpy as np

from byway.errors import InputError
from byway.io.document import Document
from byway.io.formats.graphs.attributes import Attributes
from byway.io.xml import MOST_DEPTH
from byway.network.names import Label
from byway.wording import quoted

_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))
_SURROGATE = re.compile(rb"\\u[dD][89a-fA-F]")


def is_json(document: Document) -> bool:
    """Whether a file that could also be a table or a list is JSON."""
    return document.extension == ".json" or document.text.lstrip().startswith((b"{", b"["))


def load_object(document: Document) -> Attributes:
    content = load(document)
    if not isinstance(content, dict):
        raise document.error("Expected a JSON object with 'nodes' and 'links', or with 'features'.")
    return content


def load(document: Document, **options: Any) -> Any:
    text = document.text
    depths = _depths(text)
    if depths.max(initial=0) > MOST_DEPTH:
        raise document.error(f"The JSON nests deeper than the limit of {MOST_DEPTH}. Flatten it.")
    try:
        content = json.loads(text.decode(), **options)
        if _SURROGATE.search(text):
            json.dumps(content, ensure_ascii=False).encode()
    except json.JSONDecodeError as error:
        unclosed = bool(len(depths) and depths[-1] > 0)
        raise document.error(_complaint(error, unclosed=unclosed), error.lineno) from None
    except InputError:
        raise
    except UnicodeEncodeError:
        raise document.error("A \\u escape is only half of a character. Remove it.") from None
    except ValueError:
        raise document.error("A number has thousands of digits. Shorten it.") from None
    return content


def objects(document: Document, content: Attributes, key: str) -> list[Attributes]:
    """The list of objects under a key."""
    items = content.get(key)
    if not isinstance(items, list):
        raise document.error(f"Expected a list under {quoted(key)}. Export it again.")
    for index, item in enumerate(items):
        if not isinstance(item, dict):
            raise document.error(f"{key}[{index}] is {quoted(item)}. Make it an object, in braces.")
    return items


def label(document: Document, value: Any, place: str) -> Label:
    """A node's label. NetworkX writes a tuple as a list."""
    if isinstance(value, list) and value:
        return tuple(label(document, part, place) for part in value)
    if (type(value) in (str, int) and value != "") or (
        isinstance(value, float) and math.isfinite(value)
    ):
        found: Label = value
        return found
    given = "missing" if value is None else quoted(value)
    raise document.error(f"{place} is {given}. Make it a node's id: text or a number.")


def flat(attributes: Attributes) -> Attributes:
    """The attributes that a table's cell could hold."""
    return {
        key: json.dumps(value, ensure_ascii=False) if isinstance(value, list) else value
        for key, value in attributes.items()
        if not isinstance(value, dict) and value == value  # NaN is no value.
    }


def _complaint(error: json.JSONDecodeError, *, unclosed: bool) -> str:
    before, rest = error.doc[: error.pos].rstrip(), error.doc[error.pos :]
    if unclosed and "}" not in rest:
        return "The JSON is cut short. Fetch or export it again."
    if rest.startswith(("//", "/*", "#", "```")):
        return "JSON allows no comments or code fences. Remove them."
    if (before.endswith(",") and rest.startswith(("]", "}"))) or re.match(r",\s*[]}]", rest):
        return "JSON allows no comma after the last item. Remove it."
    return f"The JSON is damaged at column {error.colno}: {error.msg}. Mend it, or export it again."


def _depths(text: bytes) -> Any:
    """The depth after each bracket, found without the recursion that the parser would need."""
    bare = text.replace(b"\\\\", b"").replace(b'\\"', b"").translate(None, _NOT_STRUCTURE)
    marks = np.frombuffer(bare, np.uint8)
    quotes = marks == ord('"')
    brackets = marks[~(np.logical_xor.accumulate(quotes) | quotes)]
    opens = (brackets == ord("[")) | (brackets == ord("{"))
    return np.cumsum(2 * opens.astype(np.int8) - 1, dtype=np.int32)
