"""Results to stdout; notes and progress to stderr. Nothing here reads markup in users' text."""

import json
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, TextIO

import typer

from byway.cli.values import whole_from
from byway.core.progress import Advance, Watcher
from byway.errors import InputError
from byway.strict_json import strict_json
from byway.wording import printable

_SECONDS_BEFORE_A_BAR = 0.5


@dataclass
class Console:
    heading: ClassVar[str] = "For every command"

    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON document.")] = False
    workers: Annotated[
        int | None,
        typer.Option(
            metavar="N", parser=whole_from(1), help="Threads to use.  [default: one a core]"
        ),
    ] = None
    quiet: Annotated[bool, typer.Option("--quiet", "-q", help="No notes or progress.")] = False

    def note(self, text: str) -> None:
        if not self.quiet:
            to_stderr(printable(text))

    def result(self, text: Callable[[], str], document: Callable[[], Any]) -> None:
        """Print whichever form was asked for; the other is never made."""
        to_stdout(json.dumps(strict_json(document()), allow_nan=False) if self.as_json else text())


def to_stdout(text: str) -> None:
    try:
        _print(text, sys.stdout)
    except BrokenPipeError:
        pass  # `head` has read enough. The exit code stays that of the result.
    except OSError as error:
        reason = error.strerror or error
        raise InputError(f"Cannot write to stdout: {reason}. Send it elsewhere.") from None


def to_stderr(text: str) -> None:
    with suppress(OSError):  # The work goes on when nobody reads its notes.
        _print(text, sys.stderr)


def _print(text: str, stream: TextIO) -> None:
    try:
        print(text, file=stream, flush=True)
    except OSError:
        # What is left in the buffer would fail again at exit, and change the exit code.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        raise


class TerminalWatcher(Watcher):
    """Gives each notice once, and draws a bar for a task that lasts."""

    def __init__(self, console: Console) -> None:
        self._console = console
        self._said: set[str] = set()
        self._busy = False

    def notice(self, text: str) -> None:
        if text not in self._said:
            self._said.add(text)
            self._console.note(text)

    @contextmanager
    def task(self, description: str, total: float) -> Iterator[Advance]:
        if self._busy or self._console.quiet or not sys.stderr.isatty():
            yield lambda _done: None
            return
        began, done = time.monotonic(), 0.0
        show: Advance | None = None

        def advance(amount: float) -> None:
            nonlocal done, show
            done += amount
            if show is None and done < total and time.monotonic() - began > _SECONDS_BEFORE_A_BAR:
                show = stack.enter_context(_bar(description, total))
            if show is not None:
                show(done)

        self._busy = True
        try:
            with ExitStack() as stack:
                yield advance
        finally:
            self._busy = False


@contextmanager
def _bar(description: str, total: float) -> Iterator[Advance]:
    from rich.console import Console as RichConsole
    from rich.progress import Progress

    terminal = RichConsole(stderr=True)
    with Progress(console=terminal, transient=True, redirect_stdout=False) as progress:
        task = progress.add_task(description, total=total)
        yield lambda done: progress.update(task, completed=done)
