from typing import Annotated, Any

import typer

import byway
from byway.cli.console import Console
from byway.cli.options import USUAL_TOP, Output, Top
from byway.cli.reading import NetworkOptions
from byway.cli.values import whole_from


def replacement_paths(
    *,
    among: Annotated[
        list[str], typer.Option(metavar="NODE", help="An end of the routes. Repeat it for each.")
    ],
    top: Top = None,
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
    console.result(
        lambda: paths.summary(USUAL_TOP if top is None else top),
        lambda: _worst(paths.to_dict(), top),
    )


def _worst(document: dict[str, Any], top: int | None) -> dict[str, Any]:
    """With only the pairs that the summary would show, in its order."""
    if top is None:
        return document
    hit = [pair for pair in document["pairs"] if pair["most_vital"] is not None]
    hit.sort(key=lambda pair: pair["distance"] - max(f["new_distance"] for f in pair["failures"]))
    return document | {"pairs": hit[:top]}
