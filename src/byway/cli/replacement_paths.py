from typing import Annotated

import typer

import byway
from byway.cli.console import Console
from byway.cli.options import Output
from byway.cli.reading import NetworkOptions
from byway.cli.values import whole_from


def replacement_paths(
    *,
    among: Annotated[
        list[str], typer.Option(metavar="NODE", help="An end of the routes. Give two or more.")
    ],
    top: Annotated[
        int, typer.Option(metavar="N", parser=whole_from(0), help="How many pairs to show.")
    ] = 10,
    seed: Annotated[
        int,
        typer.Option(metavar="N", parser=whole_from(0), help="Chooses among routes of equal hops."),
    ] = 0,
    force: Annotated[
        bool, typer.Option("--force", help="Go ahead, whatever the memory and time.")
    ] = False,
    output: Output = None,
    reading: NetworkOptions,
    console: Console,
) -> None:
    """Find each pair's distance after any one link fails."""
    from byway.io.write import check_columns_destination

    if output:
        check_columns_destination(output)
        reading.protect(output)
    network = reading.read(console)
    paths = byway.replacement_paths(network, among, seed=seed, force=force, workers=console.workers)
    if output:
        paths.save(output)
        console.note(f"Wrote {output}.")
    console.result(lambda: paths.summary(top), paths.to_dict)
