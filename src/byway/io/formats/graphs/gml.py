"""GML, the Graph Modelling Language: nested lists of keys and values."""

import html
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from byway.io.document import Document
from byway.io.formats.graphs.attributes import Attributes, gathered, number_or_text, says_degrees
from byway.io.formats.graphs.records import LinkRecords, NodeRecords
from byway.io.listing import Listing
from byway.io.opening import opening
from byway.io.xml import MOST_DEPTH, root_tag
from byway.wording import quoted

_OPENING = re.compile(
    rb'(?i)\s*+(?:(?:#[^\r\n]*+|\w++[ \t]++(?:"[^"]*+"|[\w.]++))\s*+)*+graph\s*+\['
)
_GAP = r"(?:\s|#[^\n]*+)*+"
# The end of a list; a key with its value or bracket; or something wrong.
_STEP = re.compile(
    rf'{_GAP}(?:(\])|([^\W\d][\w.:-]*+){_GAP}(?:(\[)|"([^"]*+)"|([^\s\[\]"]++))|(\S+)|\Z)'
)
_ENTITY = re.compile(r"&#?\w{1,10};")
_CUT_SHORT = "The file is cut short, or lacks a closing bracket or quote. Fetch or export it again."


class _List(NamedTuple):
    key: str
    line: int
    values: list[tuple[str, Any]]
    lists: list["_List"]


def recognise(document: Document) -> bool:
    return bool(_OPENING.match(opening(document)))


def parse(document: Document) -> Listing:
    if root_tag(document):
        raise document.error(
            "This is XML, not the Graph Modelling Language. If it is a map, export it as GeoJSON."
        )
    nodes, links = NodeRecords(document), LinkRecords(document)
    edges: list[tuple[Attributes, int]] = []  # They wait, as `directed` may stand after them.
    graph: Attributes | None = None
    directed = False
    for found in _lists(document):
        values = gathered(found.values)
        if graph is not None:
            raise document.error("A second graph starts here. Save each in a file.", found.line)
        if found.key == "graph":
            graph, directed = values, _is_directed(document, values, found.line, default=False)
        elif found.key == "node":
            for inner in found.lists:
                if inner.key == "graphics":
                    values = {k: v for k, v in inner.values if k in ("x", "y")} | values
            nodes.add(_take(document, values, "id", found.line), values, found.line)
        else:
            edges.append((values, found.line))
    if graph is None:
        raise document.error("There is no 'graph ['. Export it again, or check --format.")
    for values, line in edges:
        source, target = (_take(document, values, end, line) for end in ("source", "target"))
        arc = _is_directed(document, values, line, default=directed)
        links.add(source, target, values, line, directed=arc)
    return links.listing(nodes.nodes(in_degrees=says_degrees(graph)))


def _take(document: Document, values: Attributes, key: str, line: int) -> Any:
    if isinstance(value := values.pop(key, None), list):
        raise document.error(f"{key} is given twice: {quoted(value)}. Keep one.", line)
    return value


def _is_directed(document: Document, values: Attributes, line: int, *, default: bool) -> bool:
    if (flag := _take(document, values, "directed", line)) is None:
        return default
    if (word := str(flag).lower()) not in ("0", "1", "false", "true"):
        raise document.error(f"directed is {quoted(flag)}. Make it 0 or 1.", line)
    return word in ("1", "true")


def _lists(document: Document) -> Iterator[_List]:
    """Each graph, and each node and edge directly in one, as it closes."""
    text = document.text.decode()
    stack = [_List("", 1, [], [])]
    line, counted_to = 1, 0
    for step in _STEP.finditer(text):
        close, key, bracket, string, bare, stray = step.groups()
        if string is not None:
            stack[-1].values.append((_key(key), _ENTITY.sub(lambda e: html.unescape(e[0]), string)))
        elif bare:
            stack[-1].values.append((_key(key), number_or_text(bare)))
        elif bracket:
            line, counted_to = line + text.count("\n", counted_to, step.start(2)), step.start(2)
            _check_opening(document, key.lower(), stack, line)
            stack.append(_List(key.lower(), line, [], []))
        elif close and len(stack) > 1:
            done = stack.pop()
            if done.key in ("node", "edge") or (done.key == "graph" and len(stack) == 1):
                yield done
            else:
                stack[-1].lists.append(done)
        elif close or stray:
            problem = f"Expected a key and its value, not {quoted(close or stray)}. Mend it there."
            problem = problem if "]" in text[step.end() - 1 :] else _CUT_SHORT
            raise document.error(problem, text.count("\n", 0, step.end()) + 1)
    if len(stack) > 1:
        raise document.error(_CUT_SHORT, stack[-1].line)


def _key(key: str) -> str:
    return key.lower() if key.lower() in ("id", "source", "target", "directed") else key


def _check_opening(document: Document, key: str, stack: list[_List], line: int) -> None:
    if len(stack) > MOST_DEPTH:
        raise document.error(
            f"Lists nest deeper than the limit of {MOST_DEPTH}. Export it flat.", line
        )
    if key in ("node", "edge") and (len(stack) != 2 or stack[1].key != "graph"):
        raise document.error(
            f"This {key} is not directly within 'graph ['. Check the brackets before it.", line
        )
