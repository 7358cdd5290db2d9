"""JSON arrays with an object on each line. They are ASCII, so no reader can mistake the coding."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, BinaryIO

from byway.io.writers.values import Columns
from byway.strict_json import strict_json

_encode = json.JSONEncoder(allow_nan=False).encode


def write_records(columns: Columns, file: BinaryIO) -> None:
    _write_array(records(columns), file)
    file.write(b"\n")


def records(columns: Columns) -> Iterator[dict[str, Any]]:
    for row in zip(*columns.values(), strict=True):
        yield dict(zip(columns, row, strict=True))


def write_object(members: Mapping[str, Any], file: BinaryIO) -> None:
    """Write a JSON object. A member that is an iterator becomes an array, as it is consumed."""
    for index, (name, value) in enumerate(members.items()):
        file.write((",\n" if index else "{\n").encode() + _json(name) + b": ")
        if isinstance(value, Iterator):
            _write_array(value, file)
        else:
            file.write(_json(value))
    file.write(b"\n}\n")


def _write_array(items: Iterable[Any], file: BinaryIO) -> None:
    file.write(b"[")
    file.writelines((b",\n" if index else b"\n") + _json(item) for index, item in enumerate(items))
    file.write(b"\n]")


def _json(value: Any) -> bytes:
    return _encode(strict_json(value)).encode()
