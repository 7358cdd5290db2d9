from typing import Annotated

import typer

import byway
from byway.cli.console import Console
from byway.cli.options import NetworkOptions, only


def route(
    *,
    source: Annotated[list[str], typer.Option(metavar="NODE", help="Where the route starts.")],
    to: Annotated[list[str], typer.Option(metavar="NODE", help="Where it ends.")],
    down: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="A failed link. Repeat it for several.")
    ] = None,
    down_node: Annotated[
        list[str] | None, typer.Option(metavar="NODE", help="A failed node. Repeat it for several.")
    ] = None,
    reading: NetworkOptions,
    console: Console,
) -> None:
    """Find the shortest route while some links or nodes are down."""
    ends = only(source, "--source"), only(to, "--to")
    found = byway.route(reading.read(console), *ends, down=down, down_nodes=down_node)
    console.result(found.summary, found.to_dict)
