from dataclasses import dataclass
from typing import Annotated, Any

import typer

import byway
from byway.cli.cluster import ClusterOptions
from byway.cli.console import Console
from byway.cli.options import USUAL_TOP, Output, ScopeOptions, Top
from byway.cli.pictures import PictureOptions
from byway.cli.reading import NetworkOptions
from byway.cli.values import check_choice


@dataclass
class _Routes(ScopeOptions):
    zones: Annotated[
        bool, typer.Option("--zones", help="The routes among a TNTP network's zones.")
    ] = False
    demand: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Weigh routes by origin, destination, volume."),
    ] = None

    def _scopes(self) -> dict[str, bool]:
        return super()._scopes() | {"--zones": self.zones, "--demand": self.demand is not None}


def impact(
    *,
    routes: _Routes,
    fail: Annotated[str, typer.Option(metavar="link|node", help="What can fail.")] = "link",
    groups: Annotated[
        str | None,
        typer.Option(metavar="FILE|COLUMN", help="Rank these groups of links, each as a whole."),
    ] = None,
    top: Top = None,
    output: Output = None,
    pictures: PictureOptions,
    cluster: ClusterOptions,
    reading: NetworkOptions,
    console: Console,
) -> None:
    """Rank single failures by the harm that they do."""
    from byway.io.write import check_columns_destination

    check_choice("--fail", fail, ["link", "node"])
    if output and groups is not None:
        check_columns_destination(output)  # Groups are no graph.
    pictures.check(reading, groups=groups, demand=routes.demand)
    network = reading.read(console, output, groups=groups, demand=routes.demand)
    with cluster.connected(console) as where:
        ranking = byway.impact(network, **routes.terms(), fail=fail, groups=groups, **where)
    if output:
        ranking.save(output)
        console.note(f"Wrote {output}.")
    pictures.write(ranking, reading, console)
    console.result(
        lambda: ranking.summary(USUAL_TOP if top is None else top),
        lambda: _worst(ranking.to_dict(), top),
    )


def _worst(document: dict[str, Any], top: int | None) -> dict[str, Any]:
    return document | {"failures": document["failures"][:top]}
