from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import byway
from byway.cli.console import Console
from byway.cli.options import Output
from byway.cli.reading import NetworkOptions
from byway.core.progress import watcher
from byway.errors import InputError
from byway.oracles.signature import is_oracle_file
from byway.strict_json import records
from byway.wording import listed, printable, quoted

if TYPE_CHECKING:
    from byway.network.network import Network
    from byway.network.route import Route


@dataclass
class _Router:
    """A network or an oracle, asked in the same way."""

    network: "Network"
    source: int
    route: Callable[..., "Route"]
    distance: Callable[..., float]


def route(
    *,
    source: Annotated[
        str | None,
        typer.Option(metavar="NODE", help="Where the route starts. An oracle knows its own."),
    ] = None,
    to: Annotated[str | None, typer.Option(metavar="NODE", help="Where it ends.")] = None,
    down: Annotated[
        list[str] | None,
        typer.Option(
            metavar="LINK", help="A failed link, by id or as Ash-Birch. Repeat it for several."
        ),
    ] = None,
    down_node: Annotated[
        list[str] | None, typer.Option(metavar="NODE", help="A failed node. Repeat it for several.")
    ] = None,
    queries: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="A table of queries: columns to, down and down_node."),
    ] = None,
    output: Output = None,
    reading: NetworkOptions,
    console: Console,
) -> None:
    """Find a route while links or nodes are down, in a network or from an oracle's file."""
    if queries is not None:
        if to or down or down_node:
            raise InputError("With --queries, give the targets and failures in that file alone.")
        _answer_table(queries, output, source, reading, console)
        return
    if not to:
        raise InputError("Give --to NODE for one route, or --queries FILE for many.")
    if output:
        raise InputError("-o is for the answers to --queries. For one route, use --json.")
    router = _router(source, reading, console)
    links = [_link_named(router.network, text) for text in down or ()]
    found = router.route(to, down=links, down_nodes=down_node)
    console.result(found.summary, found.to_dict)


def _link_named(network: "Network", text: str) -> str | tuple[str, str]:
    """A link's id, or else its two ends as the summaries write them."""
    if network.links.find(text) is not None:
        return text
    names = set(network.nodes.names or ())

    def is_node(end: str) -> bool:
        return end in names or network.nodes.find(end) is not None

    splits = [(text[:at], text[at + 1 :]) for at, letter in enumerate(text) if letter == "-"]
    pairs = [ends for ends in splits if all(map(is_node, ends))]
    if not pairs:  # One end that is a name makes the other a mistyped node, not part of an id.
        pairs = [ends for ends in splits if any(is_node(e) and not e.isdecimal() for e in ends)][:1]
    if len(pairs) > 1:
        readings = listed([f"from {quoted(u)} to {quoted(v)}" for u, v in pairs], "or")
        raise InputError(f"The link {quoted(text)} could be {readings}. Give its id.")
    if "," in text and all(network.links.find(part) is not None for part in text.split(",")):
        raise InputError(f"There is no link {quoted(text)}. For several, repeat --down.")
    return pairs[0] if pairs else text


def _router(source: str | None, reading: NetworkOptions, console: Console) -> _Router:
    if not is_oracle_file(reading.network):
        reading.check_inputs()
        if not source:
            raise InputError("Give --source NODE: a network, unlike an oracle, has no source.")
        network = reading.read(console)
        start = network.nodes.position(source, "source")
        search = partial(byway.route, network, network.nodes[start])
        return _Router(
            network, start, search, lambda *query, **down: search(*query, **down).distance
        )
    if reading != NetworkOptions(reading.network, encoding=reading.encoding):
        raise InputError(
            "An oracle's weights are fixed. Leave out the options for reading networks."
        )
    ask = byway.load(reading.network)
    nodes = ask.network.nodes
    own = nodes.position(ask.source)
    if source and nodes.position(source, "source") != own:
        raise InputError(
            f"This oracle is for routes from {nodes.shown(own)}, not from {quoted(source)}. "
            "Leave out --source, or build another."
        )
    return _Router(ask.network, own, ask.route, ask.distance)


def _answer_table(
    path: str,
    output: Path | None,
    source: str | None,
    reading: NetworkOptions,
    console: Console,
) -> None:
    from byway.io.queries import read_queries
    from byway.io.write import check_columns_destination, write_columns
    from byway.network.table import unused_heading

    if output:
        check_columns_destination(output)
        reading.protect(output, queries=path)
    reading.check_inputs(queries=path)
    router = _router(source, reading, console)
    table = read_queries(path, router.network, router.source, reading.encoding)
    distances: list[float] = []
    with watcher().task("Answering", len(table.targets)) as advance:
        for target, down, nodes in zip(table.targets, table.down, table.down_nodes, strict=True):
            try:
                distances.append(router.distance(target, down=down, down_nodes=nodes))
            except InputError as error:
                raise table.error(len(distances), str(error)) from None
            advance(1)
    answers = {"distance": distances}
    columns: dict[str, list[Any]] = {
        unused_heading(n, answers): c for n, c in table.columns.items()
    }
    columns |= answers
    if output:
        write_columns(columns, output)
        console.note(f"Wrote {output}.")
    if console.as_json or not output:
        console.result(lambda: _as_csv(columns), lambda: {"queries": records(columns)})


def _as_csv(columns: dict[str, list[Any]]) -> str:
    from byway.io.writers.delimited import delimited

    shown = {
        printable(name): [printable(cell) if isinstance(cell, str) else cell for cell in column]
        for name, column in columns.items()
    }
    return delimited(shown, ",").replace("\r\n", "\n").rstrip("\n")
