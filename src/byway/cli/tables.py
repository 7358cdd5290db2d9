from pathlib import Path
from typing import Annotated

import typer

from byway.cli.console import Console
from byway.cli.reading import NetworkOptions
from byway.cli.values import check_choice, whole_from


def tables(
    *,
    among: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NODE", help="Midpoints only for pairs of these nodes. Repeat it for each."
        ),
    ] = None,
    tiebreaking: Annotated[
        str, typer.Option(metavar="random|deterministic", help="How equal routes are told apart.")
    ] = "random",
    seed: Annotated[
        int, typer.Option(metavar="N", parser=whole_from(0), help="For random tiebreaking.")
    ] = 0,
    force: Annotated[bool, typer.Option("--force", help="Go ahead whatever the size.")] = False,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FOLDER",
            readable=False,
            help="Write next_hops.csv and midpoints.csv here. Without it, only give their size.",
        ),
    ] = None,
    reading: NetworkOptions,
    console: Console,
) -> None:
    """Export next-hop tables, and the midpoint that mends each route after a failure."""
    from byway.restoration.export import FILES, check_folder
    from byway.restoration.tables import chosen, restoration_tables

    check_choice("--tiebreaking", tiebreaking, ["random", "deterministic"])
    files = [check_folder(output) / name for name in FILES] if output else []
    for file in files:
        reading.protect(file)
    network = reading.read(console)
    chosen(network, among)  # A mistyped node is refused before the work.
    built = restoration_tables(
        network, tiebreaking=tiebreaking, seed=seed, force=force, workers=console.workers
    )
    if output:
        size = built.export(output, among=among, force=force)
        console.note(f"Wrote {files[0]} and {files[1]}.")
    else:
        size = built.export_size(among=among)
        console.note("Nothing is written without -o FOLDER.")
    console.result(
        lambda: f"{built.summary()}\n{size.summary()}", lambda: built.to_dict() | size.to_dict()
    )
