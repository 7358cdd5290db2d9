"""An oracle from its file."""

import os

from byway.errors import InputError
from byway.oracles.build import ENGINES, checked_terms, objection
from byway.oracles.container import read_container
from byway.oracles.oracle import Oracle
from byway.oracles.packing import unpack
from byway.oracles.stored import damaged
from byway.wording import printable, quoted


def load(path: str | os.PathLike[str]) -> Oracle:
    """Read an oracle that `Oracle.save` or `byway oracle` wrote.

    Raises
    ------
    InputError
        If the file is cut short, altered, or from a newer Byway.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Expected the path of an oracle file, not {type(path).__name__}.")
    header, stored = read_container(path)
    name = os.fsdecode(path)
    try:
        network, tree = unpack(header, stored)
        terms = checked_terms(header["fail"], header["faults"], header["k"])
        method = str(header["method"])
    except (ValueError, TypeError, KeyError, RecursionError) as error:
        if str(error).startswith(printable(name)):
            raise
        raise damaged(name, "its header is not valid") from None
    engines = [e for e in ENGINES if e.name == method and not objection(e, network, terms)]
    if not engines:
        raise InputError(
            f"{printable(name)}: This Byway has no oracle {quoted(method)} for these failures. "
            "Upgrade Byway, or build the oracle again."
        )
    return Oracle(network, int(tree.node[0]), terms, engines[0], tree=tree, stored=stored)
