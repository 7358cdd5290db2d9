"""Options' values. A bad one is refused before any network is read."""

from collections.abc import Callable, Sequence

import typer

from byway.errors import InputError
from byway.wording import quoted, suggestion


def decimal(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise typer.BadParameter(f"{quoted(text)} is not a number such as 1.25.") from None


def whole(text: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise typer.BadParameter(f"{quoted(text)} is not a whole number.") from None


def whole_from(least: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if (value := whole(text)) < least:
            raise typer.BadParameter(f"it must be {least} or more, not {value}.")
        return value

    return parse


def check_choice(flag: str, value: str, choices: Sequence[str]) -> None:
    if value not in choices:
        raise InputError(f"{flag} cannot be {quoted(value)} here. {suggestion(value, choices)}")
