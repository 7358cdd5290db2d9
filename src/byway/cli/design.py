from typing import Annotated

import typer

import byway
from byway.cli.command import BROKEN
from byway.cli.console import Console
from byway.cli.options import CheckOptions, GuaranteeOptions, K, NetworkOptions, Output


def design(
    *,
    guarantee: GuaranteeOptions,
    method: Annotated[str, typer.Option(metavar="NAME", help="See `byway methods`.")] = "auto",
    k: K = None,
    spanner: Annotated[
        str | None, typer.Option(metavar="FILE", help="For --method spanner: your own spanner.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Start even if it takes hours.")] = False,
    output: Output = None,
    verify: Annotated[bool, typer.Option(help="Check the design against the failures.")] = True,
    checking: CheckOptions,
    reading: NetworkOptions,
    console: Console,
) -> int:
    """Choose the links that keep every route short after failures."""
    network = reading.read(console, output)
    plan = byway.design(
        network,
        **guarantee.terms(),
        method=method,
        k=k,
        spanner=spanner,
        seed=checking.seed,
        force=force,
        workers=console.workers,
    )
    check = None
    if verify:
        check = byway.verify(network, plan, **checking.terms(), workers=console.workers)
    if output:
        plan.save(output)
        console.note(f"Wrote {output}.")
    console.result(lambda: plan.summary(check), lambda: plan.to_dict(check))
    return BROKEN if check and not check.holds else 0
