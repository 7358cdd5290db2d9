"""The entry point. The command's modules load NumPy and Numba only when they run."""

import os
import signal
import sys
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
from byway.cli.command import INTERRUPTED, as_command

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="Exit codes: 0 done, and any guarantee holds; 1 a guarantee is broken; 2 bad input; "
    "130 interrupted.",
)

for function in (
    info.info,
    impact.impact,
    design.design,
    verify.verify,
    prune.prune,
    tradeoff.tradeoff,
    route.route,
    oracle.oracle,
    replacement_paths.replacement_paths,
    simulate.simulate,
    tables.tables,
    generate.generate,
    methods.methods,
):
    app.command()(as_command(function))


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
    """Shortest paths that survive failures."""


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
