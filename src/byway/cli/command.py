"""What all subcommands do alike: groups of options, progress, and errors as exit codes."""

import inspect
from collections.abc import Callable
from dataclasses import is_dataclass
from typing import Any

import typer

from byway.cli.console import Console, TerminalWatcher, to_stderr
from byway.core.progress import watched_by
from byway.errors import BrokenGuaranteeError, BywayError

BROKEN, BAD_INPUT, INTERRUPTED = 1, 2, 130


def as_command(function: Callable[..., int | None]) -> Callable[..., None]:
    """A Typer command from a function that returns an exit code, or None for 0.

    A parameter whose type is a dataclass stands for that group of options. Every function
    takes a `console`.
    """
    own = inspect.signature(function).parameters
    groups: dict[str, Any] = {
        name: p.annotation for name, p in own.items() if is_dataclass(p.annotation)
    }
    members = {name: inspect.signature(group).parameters for name, group in groups.items()}

    def command(**given: Any) -> None:
        for name, group in groups.items():
            given[name] = group(**{member: given.pop(member) for member in members[name]})
        raise typer.Exit(_run(function, given, given["console"]))

    flat = [each for name, p in own.items() for each in members.get(name, {name: p}).values()]
    flat = [each.replace(kind=inspect.Parameter.KEYWORD_ONLY) for each in flat]
    command.__signature__ = inspect.Signature(flat)  # type: ignore[attr-defined]
    command.__annotations__ = {each.name: each.annotation for each in flat}
    command.__name__, command.__doc__ = function.__name__, function.__doc__
    return command


def _run(function: Callable[..., int | None], arguments: dict[str, Any], console: Console) -> int:
    try:
        with watched_by(TerminalWatcher(console)):
            return function(**arguments) or 0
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
