from typing import Annotated

import typer

import byway
from byway.cli.command import BROKEN
from byway.cli.console import Console
from byway.cli.options import CheckOptions, GuaranteeOptions, NetworkOptions


def verify(
    *,
    guarantee: GuaranteeOptions,
    checking: CheckOptions,
    reading: NetworkOptions,
    design: Annotated[
        str, typer.Argument(metavar="DESIGN", help="A file of links, by id or by their two ends.")
    ],
    console: Console,
) -> int:
    """Check any set of links against a guarantee, and find its worst case."""
    terms = guarantee.terms() | checking.terms()
    check = byway.verify(reading.read(console), design, **terms, workers=console.workers)
    console.result(check.summary, check.to_dict)
    return 0 if check.holds else BROKEN
