"""The oracle file's envelope: a version, a JSON header, flat arrays and a checksum.

docs/oracles.md gives the layout. Nothing in a file is ever executed.
"""

import hashlib
import json
import os
import struct
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from byway.errors import InputError
from byway.io.atomic import atomic_write
from byway.oracles.signature import MAGIC
from byway.oracles.stored import Stored, damaged
from byway.wording import printable

VERSION = 1

_PREAMBLE = struct.Struct(f"<{len(MAGIC)}sIQ")
_CHECKSUM_BYTES = 32
_TYPES = {"int32": "<i4", "int64": "<i8", "float64": "<f8", "uint8": "u1"}


def write_container(
    path: str | os.PathLike[str], header: Mapping[str, Any], arrays: Mapping[str, Any]
) -> None:
    flat = {n: (a.view(np.uint8) if a.dtype == np.bool_ else a).ravel() for n, a in arrays.items()}
    contents = [[name, values.dtype.name, len(values)] for name, values in flat.items()]
    text = json.dumps({**header, "arrays": contents}, allow_nan=False).encode()
    body = (values.astype(_TYPES[values.dtype.name], copy=False).data for values in flat.values())
    checksum = hashlib.sha256()
    with atomic_write(path) as file:
        for part in (_PREAMBLE.pack(MAGIC, VERSION, len(text)), text, *body):
            checksum.update(part)
            file.write(part)
        file.write(checksum.digest())


def read_container(path: str | os.PathLike[str]) -> tuple[dict[str, Any], Stored]:
    name = os.fsdecode(path)
    body, header_bytes = _verified(name)
    try:
        header = json.loads(bytes(body[:header_bytes]))
        arrays, offset = {}, header_bytes
        for array, dtype, length in header["arrays"]:
            if length < 0:
                raise ValueError(length)
            arrays[array] = np.frombuffer(body, _TYPES[dtype], length, offset).astype(dtype)
            offset += arrays[array].nbytes
    except (ValueError, TypeError, KeyError, OverflowError, RecursionError):
        raise damaged(name, "its header does not describe its arrays") from None
    if offset != len(body):
        raise damaged(name, "it holds more than its header describes")
    return header, Stored(name, arrays)


def _verified(name: str) -> tuple[memoryview, int]:
    """What lies between the preamble and the checksum, and the length of the header in it."""
    try:
        with Path(name).expanduser().open("rb") as file:
            start = file.read(len(MAGIC))
            content = start + file.read() if start == MAGIC else start
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"{printable(name)}: Cannot read it: {reason}. Check the path.") from None
    if not start or not MAGIC.startswith(start):
        raise InputError(
            f"{printable(name)}: This is not an oracle file. Make one with `byway oracle`, "
            "or read a network with byway.read()."
        )
    if len(content) < _PREAMBLE.size + _CHECKSUM_BYTES:
        raise damaged(name, "it is cut short")
    _, version, header_bytes = _PREAMBLE.unpack_from(content)
    if version > VERSION:
        raise InputError(
            f"{printable(name)}: The file has format version {version}, newer than the "
            f"version {VERSION} that this Byway reads. Upgrade Byway, or build the oracle again."
        )
    checked = memoryview(content)[:-_CHECKSUM_BYTES]
    if version < 1 or hashlib.sha256(checked).digest() != content[-_CHECKSUM_BYTES:]:
        raise damaged(name, "its checksum does not match, so it was cut short or altered")
    return checked[_PREAMBLE.size :], header_bytes
