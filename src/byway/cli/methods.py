import textwrap
from typing import TYPE_CHECKING

import byway
from byway.cli.console import Console
from byway.wording import counted

if TYPE_CHECKING:
    from byway.planning.method import Method

_WIDTH, _NAME_WIDTH = 80, 14
_SCOPE_FLAGS = {"among": "--among", "all pairs": "--all-pairs"}
_KEY = (
    "n is the number of nodes, f of faults allowed, |F| of faults that occur. Sizes\n"
    "are for one source. The default is auto."
)


def methods(console: Console) -> None:
    """List the methods of design, with their premises, bounds and sizes."""
    console.result(
        lambda: "\n\n".join([_KEY, *map(_entry, byway.methods())]),
        lambda: {"methods": [method.to_dict() for method in byway.methods()]},
    )


def _entry(method: "Method") -> str:
    most = counted(method.max_faults, "fault") if method.max_faults else "any f faults"
    needs = ["undirected"] * method.undirected + ["--weight hops"] * method.unweighted
    needs += [_SCOPE_FLAGS[method.scope]] if method.scope in _SCOPE_FLAGS else []
    facts = [
        f"{most}, --fail {'|'.join(method.fails)}; {', '.join(needs) or 'any network'}",
        f"Stretch: {method.bound}",
        f"Links: {method.size}",
    ]
    lines = [line for fact in facts for line in textwrap.wrap(fact, _WIDTH - _NAME_WIDTH)]
    return method.name.ljust(_NAME_WIDTH) + ("\n" + " " * _NAME_WIDTH).join(lines)
