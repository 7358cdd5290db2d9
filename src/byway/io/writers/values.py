"""What the writers share: the columns of a result, and text that XML can hold."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from byway.io.headings import id_columns
from byway.network.table import ResultTable

Columns = Mapping[str, list[Any]]

_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,14})(\.[0-9]{1,20})?")


class UnwritableError(Exception):
    """What a format cannot hold, and the remedy. The caller adds the path."""


def xml_text(value: object) -> str:
    r"""The value as text, with the control characters that XML forbids spelled out.

    >>> print(xml_text("bell\a"))
    bell\x07
    """
    return _NOT_XML.sub(lambda match: ascii(match[0])[1:-1], str(value))


def with_directions(table: ResultTable) -> ResultTable:
    """The table with columns that tell a link's two directions apart, if any link's differ."""
    links = table.network.links
    uneven = (links.forward != links.backward) & (links.tail != links.head)
    if table.about != "link" or not uneven.any():
        return table
    backward = links.backward[table.rows]
    values = {**table.values, "one_way": np.isinf(backward)}
    if "weight" in values:
        reverse = backward.astype(object)
        reverse[values["one_way"]] = None
        values["reverse_weight"] = reverse
    return replace(table, values=values)


def with_weights(table: ResultTable) -> ResultTable:
    """A table of links with their weights, so that it can be read as a network."""
    weights = table.network.links.forward[table.rows]
    return replace(table, values={"weight": weights, **table.values})


def typed_columns(table: ResultTable) -> dict[str, list[Any]]:
    """The table's columns, with numbers where the input's text holds numbers and no ids."""
    columns = table.columns()
    carried = table.network.links.columns if table.about == "link" else {}
    start = 3 + len(table.values)
    for (name, whole), heading in zip(carried.items(), list(columns)[start:], strict=False):
        if not id_columns([name]) and (numbers := _numbers(whole.tolist())):
            columns[heading] = [numbers[text] for text in columns[heading]]
    return columns


def _numbers(texts: list[Any]) -> dict[str | None, float | None] | None:
    """The number for each text, if each is blank or would be written again just as it is."""
    if not set(map(type, texts)) <= {str, type(None)}:
        return None
    numbers: dict[str | None, float | None] = {}
    for text in filter(None, set(texts)):
        if not _NUMBER.fullmatch(text):
            return None
        numbers[text] = float(text) if "." in text else int(text)
        if repr(numbers[text]) != text:
            return None
    return numbers | {"": None, None: None} if numbers else None
