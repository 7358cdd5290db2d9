from typing import Annotated

import typer

import byway
from byway.cli.command import BROKEN
from byway.cli.console import Console
from byway.cli.options import CheckOptions, Output, ScopeOptions
from byway.cli.reading import NetworkOptions
from byway.cli.values import decimal, whole


def simulate(
    *,
    source: Annotated[
        list[str] | None,
        typer.Option(metavar="NODE", help="Keep exact routes from here. Repeat it for several."),
    ] = None,
    among: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NODE", help="Keep exact routes among these nodes. Repeat it for each."
        ),
    ] = None,
    all_pairs: Annotated[
        bool, typer.Option("--all-pairs", help="Keep every route within 4 hops of the shortest.")
    ] = False,
    faults: Annotated[
        int,
        typer.Option(
            metavar="F", parser=whole, help="How many links can fail: up to 3, or 2 for --source."
        ),
    ] = 1,
    near: Annotated[
        int | None,
        typer.Option(metavar="L", parser=whole, help="Hops within which to meet the near sample."),
    ] = None,
    far: Annotated[
        int | None,
        typer.Option(metavar="M", parser=whole, help="Hops within which to meet the far sample."),
    ] = None,
    near_rate: Annotated[
        float | None,
        typer.Option(metavar="P", parser=decimal, help="A node's chance to join the near sample."),
    ] = None,
    far_rate: Annotated[
        float | None,
        typer.Option(metavar="P", parser=decimal, help="A node's chance to join the far sample."),
    ] = None,
    centre_rate: Annotated[
        float | None,
        typer.Option(
            metavar="P", parser=decimal, help="For --all-pairs: its chance to be a centre."
        ),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Start even if it takes hours.")] = False,
    output: Output = None,
    checking: CheckOptions,
    reading: NetworkOptions,
    console: Console,
) -> int:
    """Count the rounds and messages that the nodes need to build a design themselves."""
    ScopeOptions(source, among=among, all_pairs=all_pairs)  # Refuses what names no routes.
    run = byway.simulate(
        reading.read(console, output),
        source,
        among=among,
        all_pairs=all_pairs,
        faults=faults,
        near=near,
        far=far,
        near_rate=near_rate,
        far_rate=far_rate,
        centre_rate=centre_rate,
        **checking.terms(),
        force=force,
        workers=console.workers,
    )
    if output:
        run.save(output)
        console.note(f"Wrote {output}.")
    console.result(run.summary, run.to_dict)
    return 0 if run.verification.holds else BROKEN
