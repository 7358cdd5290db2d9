"""Keep text from running as a formula in a spreadsheet, in a way that can be undone."""

import re

# Text that already starts with apostrophes gets one more, or undoing would take its own.
_RISKY = re.compile(r"'*\s*[=+\-@]")
_NEGATIVE = re.compile(r"-\d+(\.\d+)?([eE][+-]?\d+)?")


def guarded(text: str) -> str:
    """The text behind an apostrophe if it starts like a formula. A negative number is harmless.

    >>> [guarded(text) for text in ("=A1", "-5", "'t Zand")]
    ["'=A1", '-5', "'t Zand"]
    """
    return f"'{text}" if _RISKY.match(text) and not _NEGATIVE.fullmatch(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and guarded(text[1:]) == text else text
