from typing import Annotated

import typer

import byway
from byway.cli.cluster import ClusterOptions
from byway.cli.console import Console
from byway.cli.options import Groups, Output, ScopeOptions
from byway.cli.pictures import PictureOptions
from byway.cli.reading import NetworkOptions
from byway.cli.values import whole_from


def impact(
    *,
    scope: ScopeOptions,
    zones: Annotated[bool, typer.Option("--zones", help="The routes among the zones.")] = False,
    demand: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Weigh routes by origin, destination, volume."),
    ] = None,
    fail: Annotated[str, typer.Option(metavar="link|node", help="What can fail.")] = "link",
    groups: Groups = None,
    top: Annotated[
        int, typer.Option(metavar="N", parser=whole_from(0), help="How many failures to show.")
    ] = 10,
    output: Output = None,
    pictures: PictureOptions,
    cluster: ClusterOptions,
    reading: NetworkOptions,
    console: Console,
) -> None:
    """Rank single failures by the harm that they do."""
    if output and groups is not None:
        from byway.io.write import check_columns_destination

        check_columns_destination(output)  # Groups are no graph.
    pictures.check(reading, groups=groups, demand=demand)
    network = reading.read(console, output, groups=groups, demand=demand)
    with cluster.connected(console) as where:
        ranking = byway.impact(
            network, **scope.terms(), zones=zones, demand=demand, fail=fail, groups=groups, **where
        )
    if output:
        ranking.save(output)
        console.note(f"Wrote {output}.")
    pictures.write(ranking, reading, console)
    console.result(lambda: ranking.summary(top), ranking.to_dict)
