"""The entry point. The command's modules load NumPy and Numba only when they run."""

import os
import signal
import sys
from collections.abc import Callable
from pathlib import Path
from types import FrameType
from typing import Annotated

import typer

import byway
from byway.cli import (
    design,
    generate,
    impact,
    info,
    methods,
    oracle,
    prune,
    replacement_paths,
    route,
    simulate,
    tables,
    tradeoff,
    verify,
)
from byway.cli.command import INTERRUPTED, add_command

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="Exit codes: 0 done, and any guarantee holds; 1 a guarantee is broken; 2 bad input; "
    "130 interrupted.",
)

EXAMPLES: dict[Callable[..., int | None], str] = {
    info.info: "links.csv --weight km",
    impact.impact: "links.csv --source Depot -o impact.csv",
    design.design: "links.csv --source Depot --stretch 1.25 -o design.csv",
    verify.verify: "links.csv design.csv --source Depot --stretch 1.25",
    prune.prune: "links.csv design.csv --source Depot --stretch 2 -o pruned.csv",
    tradeoff.tradeoff: "links.csv --source Depot --stretch 1.1 --stretch 2",
    route.route: "links.csv --source Depot --to Fir --down Birch-Elm",
    oracle.oracle: "links.csv --source Depot --faults 2 -o depot.byway",
    replacement_paths.replacement_paths: "links.csv --among Depot --among Elm",
    tables.tables: "links.csv -o tables",
    simulate.simulate: "links.csv --weight hops --among Depot --among Elm",
    generate.generate: "grid --rows 10 -o grid.csv",
    methods.methods: "--json",
}
"""The subcommands in the order of the help, each with the example that its own help gives."""

for function, example in EXAMPLES.items():
    add_command(app, function, example)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"byway {byway.__version__}")
        raise typer.Exit


@app.callback()
def _byway(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_print_version, is_eager=True),
    ] = False,
) -> None:
    """Shortest paths that survive failures.

    `byway COMMAND --help` gives a command's options and an example. For a network to try, use
    topohub:sndlib/germany50 with --source Berlin.
    """


def main() -> None:
    if sys.stderr is None:  # It was closed, and `print` would send the notes to stdout.
        sys.stderr = Path(os.devnull).open("w")  # noqa: SIM115 (open until the exit)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # A name must not fail on a terminal that lacks it.
            stream.reconfigure(errors="backslashreplace")
    signal.signal(signal.SIGINT, _interrupt)
    try:
        app(prog_name="byway")
    except SystemExit as done:
        if done.code == INTERRUPTED:
            os._exit(INTERRUPTED)  # Leaves at once, without waiting for threads in kernels.
        raise


def _interrupt(number: int, frame: FrameType | None) -> None:
    # LLVM calls back into Python while it compiles, and an exception raised there is dropped.
    sys.unraisablehook = lambda _: os._exit(INTERRUPTED)
    raise KeyboardInterrupt
