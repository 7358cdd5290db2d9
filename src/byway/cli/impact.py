from typing import Annotated

import typer

import byway
from byway.cli.console import Console
from byway.cli.options import Groups, NetworkOptions, Output, only


def impact(
    *,
    source: Annotated[list[str], typer.Option(metavar="NODE", help="Where routes start.")],
    fail: Annotated[str, typer.Option(metavar="link|node", help="What can fail.")] = "link",
    groups: Groups = None,
    top: Annotated[int, typer.Option(min=0, metavar="N", help="How many failures to show.")] = 10,
    output: Output = None,
    reading: NetworkOptions,
    console: Console,
) -> None:
    """Rank single failures by the harm that they do."""
    start = only(source, "--source")
    network = reading.read(console, output, groups=groups)
    ranking = byway.impact(network, start, fail=fail, groups=groups, workers=console.workers)
    if output:
        ranking.save(output)
        console.note(f"Wrote {output}.")
    console.result(lambda: ranking.summary(top), ranking.to_dict)
