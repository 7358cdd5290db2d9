"""Shared-risk groups, from a mapping, a list, a column of the network or a file."""

import json
import os
import re
import unicodedata
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from byway.core.progress import watcher
from byway.errors import InputError
from byway.io.document import Document, open_document
from byway.io.headings import column_named, end_columns, words
from byway.io.hints import Hints
from byway.io.lists import names_in
from byway.io.sheet import read_sheet
from byway.io.workbook import is_workbook
from byway.network.network import Network, several
from byway.wording import quoted, suggestion

Groups = dict[Any, list[int]]
"""The positions of each group's links, by its name."""

_HEADINGS = ("group", "srlg", "risk group", "group id", "srlg id", "groups", "name")
_REMEDY = "Head its columns 'group' and 'link', or list one group's link ids on each line."


def groups_given(network: Network, groups: Any) -> dict[Any, tuple[Any, ...]]:
    """The link ids of each group, by its name."""
    if isinstance(groups, str) and not Path(groups).exists():
        found = _from_column(network, groups)
    elif isinstance(groups, str | os.PathLike):
        found = _from_file(network, open_document(groups))
    else:
        found = _from_objects(network, groups)
    if not any(found.values()):
        raise InputError("No group has any link. Give some, or leave the groups out.")
    _note_look_alikes(found)
    return {
        name: tuple(network.links[link] for link in sorted(set(links)))
        for name, links in found.items()
        if links
    }


def _note_look_alikes(names: Iterable[Any]) -> None:
    """A slip in a name splits a group, which would weaken the guarantee unseen."""
    seen: dict[str, Any] = {}
    for name in names:
        plain = unicodedata.normalize("NFKC", str(name)).casefold().strip(" .")
        if (other := seen.setdefault(plain, name)) != name:
            watcher().notice(
                f"The groups {quoted(other)} and {quoted(name)} look alike, but count as two."
            )


def _from_objects(network: Network, groups: Any) -> Groups:
    named = groups.items() if isinstance(groups, Mapping) else enumerate(several(groups))
    found = {}
    for name, links in named:
        if isinstance(links, str | Mapping) or not isinstance(links, Iterable):
            raise InputError(f"Group {quoted(name)} must be a list of links, not {quoted(links)}.")
        try:
            found[name] = network._link_positions(links).tolist()
        except InputError as error:
            raise InputError(f"Group {quoted(name)}: {error}") from None
    return found


def _from_column(network: Network, wanted: str) -> Groups:
    columns = network.links.columns
    if not (matches := column_named(wanted, columns)):
        hint = suggestion(wanted, columns)
        raise InputError(f"There is no file or column {quoted(wanted)} of groups. {hint}".strip())
    found: Groups = {}
    for link, cell in enumerate(columns[matches[0]].tolist()):
        for name in re.split("[;|,]", cell) if isinstance(cell, str) else several(cell):
            name = name.strip() if isinstance(name, str) else name
            if name != "" and name == name:  # An empty cell of a frame is NaN.
                found.setdefault(name, []).append(link)
    return found


def _from_file(network: Network, document: Document) -> Groups:
    if not is_workbook(document):
        if document.text.lstrip()[:1] in (b"{", b"["):
            return _from_json(network, document)
        if not re.search(rb"(?im)^[^#\n]*\b(links?|link_ids?|source|from)\b", document.text[:4096]):
            return _from_lines(network, document)
    return _from_table(network, document)


def _from_json(network: Network, document: Document) -> Groups:
    try:
        return _from_objects(network, json.loads(document.text))
    except json.JSONDecodeError as error:
        raise document.error(f"This is not valid JSON: {error.msg}.", error.lineno) from None
    except (ValueError, RecursionError) as error:
        raise document.error(f"{error}") from None


def _from_lines(network: Network, document: Document) -> Groups:
    """A group on each line, which is named by its number unless it starts with "NAME:"."""
    found: Groups = {}
    for line, text in enumerate(document.text.decode().split("\n"), 1):
        if text.strip() and not text.lstrip().startswith("#"):
            name, colon, rest = text.partition(":")
            named = colon and not re.search(r"[,;|]", name) and name.strip() not in network.links
            cells = re.split(r'[\s,;|"]+', rest if named else text)
            links = found.setdefault(name.strip() if named else len(found) + 1, [])
            try:
                links += [network.links.position(cell) for cell in cells if cell]
            except InputError as error:
                raise document.error(f"{error} {_REMEDY}", line) from None
    return found


def _from_table(network: Network, document: Document) -> Groups:
    for heading in _HEADINGS:
        document.hints = Hints(ends=(heading,))
        sheet = read_sheet(document)
        if named := column_named(heading, sheet.columns):
            break
    else:
        raise document.error(f"Found no column of groups. {_REMEDY}")
    texts = {name: cells.texts() for name, cells in sheet.columns.items()}
    names, headings = texts.pop(named[0]), list(texts)
    of_links = [name for name in headings if words(name)[:1] in (["link"], ["links"])]
    rows: list[list[Any]]
    if of_links:
        cells = zip(*(texts[name] for name in of_links), strict=True)
        rows = [names_in(row, lambda text: network.links.find(text) is not None) for row in cells]
    elif ends := end_columns(headings):
        rows = [[pair] for pair in zip(*(texts[headings[end]] for end in ends), strict=True)]
    else:
        raise document.error(f"Found no column of links. {_REMEDY}")
    found: Groups = {}
    for name, links, line in zip(names, rows, sheet.lines.tolist(), strict=True):
        try:
            if not name:
                raise InputError("The row names no group. Name one, or delete the row.")
            found.setdefault(name, []).extend(network._link_positions(links).tolist())
        except InputError as error:
            raise document.error(str(error), line) from None
    return found
