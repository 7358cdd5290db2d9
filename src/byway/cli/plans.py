"""What `design` and `prune` do with a plan."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

import typer

import byway
from byway.cli.command import BROKEN
from byway.cli.console import Console
from byway.cli.options import CheckOptions, Effort, Keep, Output
from byway.cli.pictures import PictureOptions
from byway.cli.reading import NetworkOptions
from byway.errors import InputError

if TYPE_CHECKING:
    from byway.planning.plan import Plan


@dataclass
class PlanOptions:
    keep: Keep = None
    effort: Effort = None
    explain: Annotated[
        bool, typer.Option("--explain", help="Give a failure that needs each spare link.")
    ] = False
    output: Output = None
    no_verify: Annotated[
        bool, typer.Option("--no-verify", help="Do not check the design against the failures.")
    ] = False

    def check(self, checking: CheckOptions) -> None:
        if self.no_verify and checking.exhaustive:
            raise InputError(
                "--exhaustive asks for the check that --no-verify skips. Leave one out."
            )


def conclude(
    plan: "Plan",
    options: PlanOptions,
    pictures: PictureOptions,
    checking: CheckOptions,
    reading: NetworkOptions,
    console: Console,
    where: dict[str, Any],
) -> int:
    """Verify, write and print a plan, and return the exit code."""
    check = None
    if not options.no_verify:
        check = byway.verify(plan.network, plan, **checking.terms(), **where)
    if options.output:
        plan.save(options.output, explain=options.explain)
        console.note(f"Wrote {options.output}.")
    pictures.write(plan, reading, console, verification=check or False)
    console.result(
        lambda: plan.summary(check, explain=options.explain),
        lambda: plan.to_dict(check, explain=options.explain),
    )
    return BROKEN if check and not check.holds else 0
