from pathlib import Path
from typing import Annotated

import typer

import byway
from byway.cli.console import Console
from byway.cli.options import K
from byway.cli.reading import NetworkOptions
from byway.cli.values import check_choice, decimal
from byway.errors import InputError
from byway.wording import quoted


def oracle(
    *,
    source: Annotated[str, typer.Option(metavar="NODE", help="Where routes start.")],
    fail: Annotated[str, typer.Option(metavar="link|node|path", help="What can fail.")] = "link",
    faults: Annotated[str, typer.Option(metavar="F|any", help="How many can fail at once.")] = "1",
    stretch: Annotated[
        float | None,
        typer.Option(
            metavar="A",
            parser=decimal,
            help="Answers may be this many times the shortest; 1 for exact ones.  "
            "[default: the method's own]",
        ),
    ] = None,
    method: Annotated[
        str,
        typer.Option(metavar="NAME", help="swap, forests, path, path-pair, path-compact or exact."),
    ] = "auto",
    k: K = None,
    output: Annotated[
        Path,
        typer.Option(
            "--output", "-o", metavar="FILE", readable=False, help="Save it here, as NAME.byway."
        ),
    ],
    reading: NetworkOptions,
    console: Console,
) -> None:
    """Build an oracle, which `byway route` asks without searching."""
    from byway.guarantee import at_least
    from byway.io.atomic import cannot_write, writable_file
    from byway.io.write import TABLE_WRITERS

    check_choice("--fail", fail, ["link", "node", "path"])
    if faults != "any" and not (faults.isdecimal() and len(faults) < 19 and int(faults)):
        raise InputError(f"--faults must be a whole number from 1, or 'any', not {quoted(faults)}.")
    if stretch is not None:
        at_least(1, "stretch", stretch)
    writable_file(output)
    if output.suffix.lower() in TABLE_WRITERS:
        raise cannot_write(output, "an oracle is no table. End the name with .byway")
    reading.protect(output)
    ask = byway.oracle(
        reading.read(console),
        source,
        fail=fail,
        faults=None if faults == "any" else int(faults),
        stretch=stretch,
        method=method,
        k=k,
        workers=console.workers,
    )
    ask.save(output)
    console.note(f"Wrote {output}.")
    console.result(ask.summary, ask.to_dict)
