"""The errors that Byway raises on purpose."""

from importlib import import_module
from typing import Any


class BywayError(Exception):
    """Base of every error that Byway raises on purpose. The message says what to do."""


class InputError(BywayError, ValueError):
    """A file, network or argument that cannot be used as given."""


class BrokenGuaranteeError(BywayError):
    """A design that was to be pruned does not keep its guarantee to begin with."""


class TooMuchWorkError(BywayError):
    """A job that was refused before it began, because it would take hours or too much memory."""


def import_extra(module: str, extra: str, purpose: str) -> Any:
    """Import an optional dependency, or say which extra brings it."""
    try:
        return import_module(module)
    except ImportError as error:
        raise BywayError(
            f"{purpose} needs the package {module}, which comes with Byway's '{extra}' extra. "
            f"Install it with: pip install {module}"
        ) from error
