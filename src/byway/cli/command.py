"""What all subcommands do alike: groups of options, progress, and errors as exit codes."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import is_dataclass
from typing import Any, ClassVar

import typer

from byway.cli.console import Console, TerminalWatcher, to_stderr
from byway.cli.usage import Subcommand
from byway.core.progress import watched_by
from byway.errors import BrokenGuaranteeError, BywayError

BROKEN, BAD_INPUT, INTERRUPTED = 1, 2, 130


def add_command(app: typer.Typer, function: Callable[..., int | None], example: str) -> None:
    """Make a subcommand of a function that returns an exit code, or None for 0.

    A parameter whose type is a dataclass stands for that group of options, which may refuse its
    values in `__post_init__` and have a `heading` in the help. Every function takes a `console`.
    """
    own = inspect.signature(function).parameters
    groups: dict[str, Any] = {
        name: p.annotation for name, p in own.items() if is_dataclass(p.annotation)
    }
    members = {name: inspect.signature(group).parameters for name, group in groups.items()}

    def run(given: dict[str, Any]) -> int:
        for name, group in groups.items():
            given[name] = group(**{member: given.pop(member) for member in members[name]})
        with watched_by(TerminalWatcher(given["console"])):
            return function(**given) or 0

    def command(**given: Any) -> None:
        raise typer.Exit(_exit_code(lambda: run(given)))

    class Sectioned(Subcommand):
        headings: ClassVar[Mapping[str, str]] = {"help": Console.heading} | {
            member: group.heading
            for name, group in groups.items()
            if hasattr(group, "heading")
            for member in members[name]
        }

    flat = [each for name, p in own.items() for each in members.get(name, {name: p}).values()]
    flat = [each.replace(kind=inspect.Parameter.KEYWORD_ONLY) for each in flat]
    command.__signature__ = inspect.Signature(flat)  # type: ignore[attr-defined]
    command.__annotations__ = {each.name: each.annotation for each in flat}
    name, purpose = function.__name__.replace("_", "-"), function.__doc__
    text = f"{purpose} For example:\n\n\b\n  byway {name} {example}"  # \b keeps the line whole.
    app.command(name, cls=Sectioned, help=text, short_help=purpose)(command)


def _exit_code(run: Callable[[], int]) -> int:
    try:
        return run()
    except BywayError as error:
        message, code = (
            f"Error: {error}",
            BROKEN if isinstance(error, BrokenGuaranteeError) else BAD_INPUT,
        )
    except MemoryError:
        message, code = "Error: out of memory. Try fewer --workers or a smaller network.", BAD_INPUT
    except KeyboardInterrupt:
        message, code = "Interrupted.", INTERRUPTED
    to_stderr(message)
    return code
