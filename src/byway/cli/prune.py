from typing import Annotated

import typer

import byway
from byway.cli.console import Console
from byway.cli.options import CheckOptions, Design, GuaranteeOptions, effort_terms
from byway.cli.pictures import PictureOptions
from byway.cli.plans import PlanOptions, conclude
from byway.cli.reading import NetworkOptions


def prune(
    *,
    guarantee: GuaranteeOptions,
    exchange: Annotated[
        bool, typer.Option("--exchange", help="Also swap in other links where that is cheaper.")
    ] = False,
    planning: PlanOptions,
    pictures: PictureOptions,
    checking: CheckOptions,
    reading: NetworkOptions,
    design: Design,
    console: Console,
) -> int:
    """Drop the links of your own design that its guarantee does not need."""
    planning.check(checking)
    terms = guarantee.terms() | effort_terms(planning.effort)
    inputs = {"design": design, "keep": planning.keep, "groups": guarantee.groups}
    pictures.check(reading, **inputs)
    network = reading.read(console, planning.output, **inputs)
    plan = byway.prune(
        network, design, **terms, keep=planning.keep, exchange=exchange, workers=console.workers
    )
    return conclude(
        plan, planning, pictures, checking, reading, console, {"workers": console.workers}
    )
