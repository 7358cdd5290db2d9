"""Shared-risk groups from a table that pairs them with links."""

from collections.abc import Mapping, Sequence
from typing import Any

from byway.errors import InputError
from byway.io.document import Document
from byway.io.group_names import group_columns, groups_in
from byway.io.headings import column_named, end_columns, link_columns, stem
from byway.io.lists import links_in
from byway.network.network import Network, several
from byway.wording import counted, listed, quoted

Groups = dict[Any, list[int]]
"""The positions of each group's links, by its name."""

REMEDY = "Head its columns 'group' and 'link', or list one group's link ids on each line."


def is_header(row: Sequence[str]) -> bool:
    """Whether a row heads a column of links, or their ends, and another."""
    if ends := end_columns(row, sure=not group_columns(row)):
        return sum(map(bool, row)) > len(ends)
    links = link_columns(row) or (column_named("id", row) if group_columns(row) else [])
    return 0 < len(links) < sum(map(bool, row))


def groups_from_table(
    network: Network,
    document: Document,
    columns: Mapping[str, list[Any]],
    lines: Sequence[int | None],
) -> Groups:
    of_groups, of_links, ends = _headings(document, list(columns))
    # Before the links, a blank is likelier a merged cell than a link that is in no group.
    by_link = list(columns).index(of_groups[0]) > list(columns).index([*of_links, *ends][0])

    def cells(headings: list[str], row: int) -> list[Any]:
        return [columns[heading][row] for heading in headings]

    found: Groups = {}
    ungrouped = 0
    for row, line in enumerate(lines):
        names = [name for cell in cells(of_groups, row) for name in groups_in(cell)]
        try:
            if not names and not by_link:
                raise InputError("The row names no group. Name one, or delete the row.")
            links = _links(network, cells(of_links, row), cells(ends, row)) if names else []
        except InputError as error:
            raise document.error(str(error), line) from None
        ungrouped += not names
        for name in names:
            found.setdefault(name, []).extend(links)
    if ungrouped:
        document.notes.append(f"skipped {counted(ungrouped, 'row')} with no group")
    return found


def _headings(document: Document, names: list[str]) -> tuple[list[str], list[str], list[str]]:
    """Those of the groups, of the links, and of the two ends."""
    ends = [names[index] for index in end_columns(names) or ()]
    of_links = link_columns(names) or ([] if ends else column_named("id", names))
    if not of_links and not ends:
        raise document.error(f"Found no column of links. {REMEDY}")
    others = [name for name in names if name not in of_links + ends]
    if usual := group_columns(others):
        chosen = [name for name in usual if stem(name) == stem(usual[0])]
    elif len(chosen := column_named("name", others) or others) != 1:
        raise document.error(f"Found no column of groups. {REMEDY}")
    if chosen != usual:
        document.notes.append(f"groups are from {listed([*map(quoted, chosen)])}")
    return chosen, of_links, ends


def _links(network: Network, cells: list[Any], ends: list[Any]) -> list[int]:
    """The links of a row: by id, or else by the ends. With one id and the ends, both must agree."""
    ids = [
        link
        for cell in cells
        for link in (links_in([cell], network) if isinstance(cell, str) else several(cell))
    ]
    links: list[int] = network._link_positions(ids).tolist()
    if len(links) > 1 or not ends or any(end is None or end == "" for end in ends):
        if not links:
            raise InputError("The row names no link. Give its id or both ends, or delete it.")
        return links
    u, v = map(network.nodes.position, ends)
    if links and links[0] not in network._links_between(u, v):
        raise InputError(
            f"Link {quoted(ids[0])} does not join {quoted(ends[0])} and {quoted(ends[1])} in the "
            "network. Correct the row, or delete the id column to go by the ends."
        )
    return links or [network._link_between(u, v)]
