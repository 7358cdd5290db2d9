import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import byway
from byway.cli.console import Console, to_stdout
from byway.cli.values import whole, whole_from
from byway.errors import InputError
from byway.wording import counted, listed, quoted, suggestion

if TYPE_CHECKING:
    from byway.network.network import Network

FAMILIES = (
    "erdos-renyi",
    "barabasi-albert",
    "grid",
    "exact-lower-bound",
    "stretch-lower-bound",
    "additive-lower-bound",
    "tiebreaking-lower-bound",
)
_GRAPH_FORMATS = (".json", ".graphml")


def _count(text: str, *flags: str) -> Any:
    return typer.Option(*flags, metavar="N", parser=whole, help=text)


@dataclass
class SizeOptions:
    """Each is the argument of that name, for the generators that have one."""

    nodes: Annotated[int | None, _count("erdos-renyi, barabasi-albert: the nodes.")] = None
    links: Annotated[int | None, _count("erdos-renyi: the links.")] = None
    attach: Annotated[int | None, _count("barabasi-albert: links a node.  [default: 3]")] = None
    rows: Annotated[int | None, _count("grid: the rows.")] = None
    columns: Annotated[int | None, _count("grid: the columns.  [default: as rows]")] = None
    weights: Annotated[
        str | None,
        typer.Option(metavar="LEAST,MOST|hops", help="Random families.  [default: 100,100000]"),
    ] = None
    size: Annotated[int | None, _count("Lower bounds: the side of the dense part.")] = None
    k: Annotated[
        int | None, _count("stretch-lower-bound: for girth 2N+2.  [default: 1]", "--k", "-k")
    ] = None
    additive: Annotated[int | None, _count("additive-lower-bound: hops.  [default: 1]")] = None
    faults: Annotated[int | None, _count("tiebreaking-lower-bound: faults.  [default: 1]")] = None
    sources: Annotated[int | None, _count("tiebreaking-lower-bound: sources.  [default: 1]")] = None
    targets: Annotated[int | None, _count("tiebreaking-lower-bound: nodes linked to leaves.")] = (
        None
    )

    def arguments(self, family: str, make: Callable[..., Any]) -> dict[str, Any]:
        given = {name: value for name, value in vars(self).items() if value is not None}
        taken = inspect.signature(make).parameters
        if stray := [name for name in given if name not in taken]:
            raise InputError(f"{family} takes {_flags(list(taken))}, not {_flags(stray)}.")
        needed = [name for name, each in taken.items() if each.default is each.empty]
        if missing := [name for name in needed if name not in given]:
            raise InputError(f"{family} needs {_flags(missing)}.")
        if self.weights is not None:
            given["weights"] = _weights(self.weights)
        return given


def generate(
    *,
    family: Annotated[str, typer.Argument(metavar="FAMILY", help=f"{listed(FAMILIES, 'or')}.")],
    sizes: SizeOptions,
    seed: Annotated[
        int, typer.Option(metavar="N", parser=whole_from(0), help="Same seed, same network.")
    ] = 0,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            readable=False,
            help="Write the network here.  [default: CSV on stdout]",
        ),
    ] = None,
    console: Console,
) -> None:
    """Make a random network, or one of the papers' hard instances."""
    import numpy as np

    from byway.io.write import check_destination, write_table
    from byway.network.table import ResultTable

    if family not in FAMILIES:
        raise InputError(f"There is no family {quoted(family)}. {suggestion(family, FAMILIES)}")
    make = getattr(byway.generators, family.replace("-", "_"))
    if output:
        check_destination(output)
    network = make(**sizes.arguments(family, make), seed=seed)
    every = np.arange(len(network.links), dtype=np.int32)
    table = ResultTable(network, "link", every, {"weight": network.links.forward})
    if not output or output.suffix.lower() not in _GRAPH_FORMATS:
        _note_lone_nodes(network, console)
    if output:
        write_table(table, output)
        console.note(f"Wrote {output}.")
        console.result(lambda: _summary(network), lambda: _facts(network, family, seed))
    elif console.as_json:
        from byway.io.writers.records import records

        rows = {"rows": list(records(table.columns()))}
        console.result(str, lambda: _facts(network, family, seed) | rows)
    else:
        for line in _summary(network).splitlines():
            console.note(line)
        _print_csv(table.columns())


def _print_csv(columns: dict[str, list[Any]]) -> None:
    from byway.io.writers.delimited import delimited

    # The stream chooses the line ending. Written twice, it would leave blank rows on Windows.
    to_stdout(delimited(columns, ",").replace("\r\n", "\n").removesuffix("\n"))


def _flags(names: list[str]) -> str:
    return listed([f"--{name}" for name in names])


def _weights(text: str) -> tuple[int, int] | None:
    if text == "hops":
        return None
    if not (match := re.fullmatch(r"(\d{1,15}), *(\d{1,15})", text)):
        raise InputError(
            f"--weights takes hops, or two whole numbers such as 1,100; not {quoted(text)}."
        )
    return int(match[1]), int(match[2])


def _note_lone_nodes(network: "Network", console: Console) -> None:
    import numpy as np

    if lone := len(network.nodes) - len(np.union1d(network.links.tail, network.links.head)):
        console.note(
            f"A list of links leaves out {counted(lone, 'node')} with no link. "
            f"To keep every node, write {listed(_GRAPH_FORMATS, 'or')}."
        )


def _summary(network: "Network") -> str:
    size = f"Made {counted(len(network.nodes), 'node')} and {counted(len(network.links), 'link')}."
    if isinstance(network, byway.generators.HardInstance):
        return f"{size}\n{network.summary()}"
    return size


def _facts(network: "Network", family: str, seed: int) -> dict[str, Any]:
    hard = network if isinstance(network, byway.generators.HardInstance) else None
    return {
        "family": family,
        "seed": seed,
        "nodes": len(network.nodes),
        "links": len(network.links),
        "necessary": len(hard.necessary) if hard else None,
        "guarantee": hard.guarantee.to_dict() if hard else None,
    }
