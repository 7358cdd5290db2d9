"""Shared-risk groups, from a mapping, a list, a column of the network or a file."""

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from byway.core.progress import watcher
from byway.errors import InputError
from byway.io.document import Document, is_source, open_document
from byway.io.formats import frame
from byway.io.formats.graphs import jsontext
from byway.io.group_names import groups_in
from byway.io.group_tables import REMEDY, Groups, groups_from_table, is_header
from byway.io.headings import column_named
from byway.io.lists import links_in
from byway.io.sheet import has_usual_header, read_sheet
from byway.io.workbook import is_workbook
from byway.network.network import Network, several
from byway.wording import quoted, suggestion


def groups_given(network: Network, groups: Any) -> dict[Any, tuple[Any, ...]]:
    """The link ids of each group, by its name."""
    if isinstance(groups, str) and not _is_file(groups):
        found = _from_column(network, groups)
    elif frame.is_frame(groups):
        columns = {name: values.tolist() for name, values in frame.columns_of(groups).items()}
        found = groups_from_table(network, Document("groups"), columns, [None] * len(groups))
    elif is_source(groups):
        document = open_document(groups)
        found = _from_file(network, document)
        document.tell_notes()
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


def _is_file(name: str) -> bool:
    """Pipes count. Unlike pathlib, os.path takes a name that no file could have."""
    path = os.path.expanduser(name)  # noqa: PTH111
    return os.path.exists(path) and not os.path.isdir(path)  # noqa: PTH110, PTH112


def _note_look_alikes(names: Iterable[Any]) -> None:
    """A slip in a name splits a group, which would weaken the guarantee unseen."""
    seen: dict[str, Any] = {}
    for name in names:
        plain = unicodedata.normalize("NFKC", str(name)).casefold().strip(" .").removesuffix(".0")
        if (other := seen.setdefault(plain, name)) != name:
            watcher().notice(
                f"The groups {quoted(other)} and {quoted(name)} look alike, but count as two."
            )


def _from_objects(network: Network, groups: Any) -> Groups:
    named = groups.items() if hasattr(groups, "items") else enumerate(several(groups))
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
        for name in groups_in(cell):
            found.setdefault(name, []).append(link)
    return found


def _from_file(network: Network, document: Document) -> Groups:
    def heads(row: list[str]) -> bool:
        return is_header(row) and all(network.links.find(cell) is None for cell in row)

    if not is_workbook(document):
        if jsontext.is_json(document):
            return _from_json(network, document)
        if not has_usual_header(document.text, heads):
            return _from_lines(network, document)
    sheet = read_sheet(document, holding="groups", is_header=heads)
    columns = {name: cells.texts() for name, cells in sheet.columns.items()}
    return groups_from_table(network, document, columns, sheet.lines.tolist())


def _from_json(network: Network, document: Document) -> Groups:
    def each_once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        for name, count in Counter(name for name, _ in pairs).most_common(1):
            if count > 1:
                raise document.error(f"The group {quoted(name)} stands twice. Merge or rename it.")
        return dict(pairs)

    content = jsontext.load(document, object_pairs_hook=each_once)
    for links in content.values() if isinstance(content, dict) else several(content):
        if isinstance(links, list):  # JSON has no tuples, for two ends.
            links[:] = [tuple(link) if isinstance(link, list) else link for link in links]
    try:
        return _from_objects(network, content)
    except InputError as error:
        raise document.error(str(error)) from None


def _from_lines(network: Network, document: Document) -> Groups:
    """A group on each line, which is named by its number unless it starts with "NAME:".

    The lines below a name that stands alone are its own, as in YAML.
    """
    found: Groups = {}
    above = None
    for line, whole in enumerate(document.text.decode().split("\n"), 1):
        text = re.sub(r"^\s*(#.*|```.*|- )|\s#(\s.*|$)", "", whole).strip()
        if not text:
            continue
        name, ids = _named(network, text)
        if name is not None:
            above = None if ids else name
        group = next(key for key in (name, above, len(found) + 1) if key is not None)
        try:
            found.setdefault(group, []).extend(map(network.links.position, ids))
        except InputError as error:
            raise document.error(f"{error} {REMEDY}", line) from None
    if len(found) > 1 and all(isinstance(n, int) and len(found[n]) == 2 for n in found):
        document.notes.append("no header, so each line is a group of two links")
    return found


def _named(network: Network, text: str) -> tuple[str | None, list[str]]:
    """A line's name, if it has one, and its ids, which may hold colons too."""

    def ids(text: str) -> list[str]:
        cells = links_in([text.replace('"', "").strip()], network)
        return links_in(links_in(cells, network), network)  # A line may mix its separators.

    plain = ids(text)
    named = re.match(r"(.+?):(?:\s|$)", text) or re.match(r"(.+?):", text)
    if named and any(network.links.find(link) is None for link in plain):
        return named[1].strip(' "'), ids(text[named.end() :])
    return None, plain
