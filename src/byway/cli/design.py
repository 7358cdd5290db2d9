from typing import Annotated

import typer

import byway
from byway.cli.cluster import ClusterOptions
from byway.cli.console import Console
from byway.cli.options import CheckOptions, GuaranteeOptions, K, Method, TimeLimit, method_terms
from byway.cli.pictures import PictureOptions
from byway.cli.plans import PlanOptions, conclude
from byway.cli.reading import NetworkOptions


def design(
    *,
    guarantee: GuaranteeOptions,
    method: Method = "auto",
    time_limit: TimeLimit = None,
    k: K = None,
    spanner: Annotated[
        str | None, typer.Option(metavar="FILE", help="For --method spanner: your own spanner.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Start even if it takes hours.")] = False,
    planning: PlanOptions,
    pictures: PictureOptions,
    checking: CheckOptions,
    cluster: ClusterOptions,
    reading: NetworkOptions,
    console: Console,
) -> int:
    """Choose the links that keep every route short after failures."""
    planning.check(checking)
    terms = guarantee.terms() | method_terms(method, planning.effort, time_limit)
    inputs = {"keep": planning.keep, "groups": guarantee.groups, "spanner": spanner}
    pictures.check(reading, **inputs)
    terms |= {"keep": planning.keep, "k": k, "spanner": spanner, "seed": checking.seed}
    network = reading.read(console, planning.output, **inputs)
    with cluster.connected(console) as where:
        plan = byway.design(network, **terms, force=force, **where)
        return conclude(plan, planning, pictures, checking, reading, console, where)
