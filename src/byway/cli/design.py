from typing import Annotated

import typer

import byway
from byway.cli.console import Console
from byway.cli.options import CheckOptions, GuaranteeOptions, K, Method, NetworkOptions, TimeLimit
from byway.cli.pictures import PictureOptions
from byway.cli.plans import PlanOptions, conclude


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
    reading: NetworkOptions,
    console: Console,
) -> int:
    """Choose the links that keep every route short after failures."""
    terms = guarantee.terms() | planning.terms()
    inputs = {"keep": planning.keep, "groups": guarantee.groups, "spanner": spanner}
    pictures.check(reading, **inputs)
    plan = byway.design(
        reading.read(console, planning.output, **inputs),
        **terms,
        method=method,
        time_limit=time_limit,
        k=k,
        spanner=spanner,
        seed=checking.seed,
        force=force,
        workers=console.workers,
    )
    return conclude(plan, planning, pictures, checking, reading, console)
