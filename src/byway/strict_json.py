"""Values as strict JSON can hold them."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

_PLAIN = frozenset({str, int, bool, type(None)})


def strict_json(value: Any) -> Any:
    """The value in JSON's own types. Infinity and NaN become None, and what is unknown, text.

    >>> strict_json({"far": math.inf, "ends": (1, "b")})
    {'far': None, 'ends': [1, 'b']}
    """
    if type(value) in _PLAIN:
        return value
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, Mapping):
        return {_key(key): strict_json(each) for key, each in value.items()}
    if isinstance(value, list | tuple | range):
        return [strict_json(each) for each in value]
    if isinstance(value, set | frozenset):  # Their own order changes with the hash seed.
        return sorted(map(strict_json, value), key=repr)
    if hasattr(value, "tolist") and type(native := value.tolist()) is not type(value):
        return strict_json(native)  # One of NumPy's scalars or arrays.
    return int(value) if isinstance(value, int) else str(value)


def _key(key: Any) -> Any:
    strict = strict_json(key)
    return strict if isinstance(strict, str | int | float) else str(key)


def records(columns: Mapping[str, Sequence[Any]]) -> list[dict[str, Any]]:
    """Columns by heading, as a list of rows."""
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
