from typing import Annotated

import typer

import byway
from byway.cli.console import Console
from byway.cli.options import Groups, NetworkOptions, Output, only
from byway.cli.pictures import PictureOptions


def impact(
    *,
    source: Annotated[list[str], typer.Option(metavar="NODE", help="Where routes start.")],
    fail: Annotated[str, typer.Option(metavar="link|node", help="What can fail.")] = "link",
    groups: Groups = None,
    top: Annotated[int, typer.Option(min=0, metavar="N", help="How many failures to show.")] = 10,
    output: Output = None,
    pictures: PictureOptions,
    reading: NetworkOptions,
    console: Console,
) -> None:
    """Rank single failures by the harm that they do."""
    start = only(source, "--source")
    pictures.check(reading, groups=groups)
    network = reading.read(console, output, groups=groups)
    ranking = byway.impact(network, start, fail=fail, groups=groups, workers=console.workers)
    if output:
        ranking.save(output)
        console.note(f"Wrote {output}.")
    pictures.write(ranking, reading, console)
    console.result(lambda: ranking.summary(top), ranking.to_dict)
