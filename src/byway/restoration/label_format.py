"""A distance label as bytes.

Version 1, little-endian: the header; a stream of bits; for links with ids of their own, those
ids as a deflated JSON list; and the CRC-32 of all that. The bits give, for the links in order of
tail: a 1 for each link and a 0 after each node's; every head; and, for links numbered in order,
every position. Heads and positions are as wide as the network needs.
"""

import json
import struct
import zlib
from typing import NamedTuple

import numpy as np

from byway.core.arrays import Column, Indices, as_indices
from byway.errors import InputError

_MAGIC, _VERSION = b"BWL", 1
_HEADER = struct.Struct("<3sB8sBIIIIII")
_CHECKSUM_BYTES = 4

NUMBERED, BY_TEXT, BY_TYPE = range(3)
"""How links are told apart: by position, by their ids' text, or by text that shows its type."""


class Build(NamedTuple):
    """What the labels that can answer together have in common."""

    fingerprint: bytes
    naming: int
    first_id: int
    """For numbered links."""
    faults: int
    nodes: int
    links: int


class Label(NamedTuple):
    build: Build
    node: int
    tail: Indices
    """In rising order."""
    head: Indices
    keys: Column
    """Each link's position, or the text of its id."""


def encoded(label: Label) -> bytes:
    build, count = label.build, len(label.tail)
    tails = np.zeros(build.nodes + count, np.uint8)
    tails[label.tail + np.arange(count)] = 1
    bits, texts = [tails, _bits(label.head, build.nodes)], b""
    if build.naming == NUMBERED:
        bits.append(_bits(label.keys, build.links))
    else:
        texts = zlib.compress(json.dumps(label.keys.tolist(), separators=(",", ":")).encode())
    header = _HEADER.pack(_MAGIC, _VERSION, *build, label.node, count)
    body = header + np.packbits(np.concatenate(bits), bitorder="little").tobytes() + texts
    return body + _checksum(body)


def decoded(given: object, which: str) -> Label:
    """`which` names the label in errors."""
    if not isinstance(given, bytes | bytearray | memoryview):
        raise InputError(
            f"The {which} label must be bytes, not {type(given).__name__}. "
            "Pass labels[node], where labels comes from byway.distance_labels()."
        )
    data = bytes(given)
    if not data.startswith(_MAGIC):
        raise InputError(
            f"The {which} label is damaged, or is not from byway.distance_labels(). "
            "Store and send labels as binary data."
        )
    body = data[:-_CHECKSUM_BYTES]
    damaged = InputError(f"The {which} label is damaged or cut short. Fetch or build it again.")
    if len(body) <= len(_MAGIC) or data[-_CHECKSUM_BYTES:] != _checksum(body):
        raise damaged
    if (version := body[len(_MAGIC)]) != _VERSION:
        raise InputError(
            f"The {which} label has format version {version}, and this Byway reads version "
            f"{_VERSION}. Upgrade Byway, or build the labels again."
        )
    try:
        return _parsed(body)
    except (ValueError, struct.error, zlib.error):
        raise damaged from None


def label_bytes(nodes: int, links: int, kept: int) -> int:
    """The size of a label that keeps this many numbered links."""
    bits = nodes + kept * (1 + _width(nodes) + _width(links))
    return _HEADER.size + (bits + 7) // 8 + _CHECKSUM_BYTES


def _parsed(body: bytes) -> Label:
    _, _, *common, node, count = _HEADER.unpack_from(body)
    build = Build(*common)
    numbered = build.naming == NUMBERED
    heads_at = build.nodes + count
    keys_at = heads_at + count * _width(build.nodes)
    end = keys_at + numbered * count * _width(build.links)
    stream = np.frombuffer(body, np.uint8, (end + 7) // 8, _HEADER.size)
    bits = np.unpackbits(stream, bitorder="little")
    tail = np.flatnonzero(bits[:heads_at]) - np.arange(count)
    head = _numbers(bits[heads_at:keys_at], build.nodes)
    if numbered:
        keys = _numbers(bits[keys_at:end], build.links)
    else:
        keys = np.array(json.loads(zlib.decompress(body[_HEADER.size + len(stream) :])), object)
    # Kernels check no bounds.
    highest = max(node, tail.max(initial=0), head.max(initial=0))
    if highest >= build.nodes or not tail.shape == head.shape == keys.shape:
        raise ValueError
    return Label(build, node, as_indices(tail), as_indices(head), keys)


def _checksum(body: bytes) -> bytes:
    return zlib.crc32(body).to_bytes(_CHECKSUM_BYTES, "little")


def _width(limit: int) -> int:
    return max(1, (limit - 1).bit_length())


def _bits(numbers: Column, limit: int) -> Column:
    octets = numbers.astype("<u4").view(np.uint8).reshape(-1, 4)
    return np.unpackbits(octets, axis=1, count=_width(limit), bitorder="little").ravel()


def _numbers(bits: Column, limit: int) -> Column:
    width = _width(limit)
    numbers: Column = bits.reshape(-1, width) @ (1 << np.arange(width))
    return numbers
