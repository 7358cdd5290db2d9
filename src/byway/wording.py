"""Small pieces of the sentences in messages and summaries."""

import difflib
import heapq
import math
from collections.abc import Iterable, Sequence

_LONGEST_QUOTE = 80
_CLOSELY_COMPARED = 2_000


def printable(value: object) -> str:
    """Users' text with its control characters spelled out, so that a terminal only shows it."""
    text = str(value)
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c == "\xa0" else ascii(c)[1:-1] for c in text)


def quoted(value: object) -> str:
    """An offending value as an error message shows it."""
    text = printable(value)
    if len(text) > _LONGEST_QUOTE:
        text = text[:_LONGEST_QUOTE] + "..."
    return f"'{text}'" if isinstance(value, str) else text


def counted(count: int, noun: str, plural: str | None = None) -> str:
    """A count with its noun.

    >>> counted(1, "link"), counted(1200, "link")
    ('1 link', '1,200 links')
    """
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(items: Sequence[str], joint: str = "and", most: int = 8, total: int = 0) -> str:
    """A list in prose, cut short. `total` is its full length where `items` is only its start.

    >>> listed(["a", "b", "c"], "or"), listed(["a", "b", "c"], most=2)
    ('a, b or c', 'a, b and 1 more')
    """
    shown = list(items[:most])
    if (hidden := max(total, len(items)) - len(shown)) > 0:
        shown.append(f"{hidden:,} more")
    return f"{', '.join(shown[:-1])} {joint} {shown[-1]}" if len(shown) > 1 else "".join(shown)


def number(value: float) -> str:
    """A distance or a cost, to the precision that a reader wants.

    >>> number(1234567.0), number(61.634), number(0.00012345)
    ('1,234,567', '61.63', '0.0001234')
    """
    if math.isinf(value):
        return "infinite"
    return f"{value:,.0f}" if 1_000 <= abs(value) < 1e15 else f"{value:.4g}"


def duration(seconds: float) -> str:
    """A rough length of time.

    >>> duration(100), duration(9000), duration(1e30)
    ('about 2 minutes', 'about 2 hours', 'centuries')
    """
    if seconds > 6e9:
        return "centuries"
    for unit, length in (("year", 31_557_600), ("day", 86_400), ("hour", 3_600), ("minute", 60)):
        if seconds >= 1.5 * length:
            return f"about {counted(round(seconds / length), unit)}"
    return f"about {counted(max(1, round(seconds)), 'second')}"


def suggestion(typed: object, choices: Iterable[object]) -> str:
    """A sentence that offers the choices nearest to a mistyped name, or else a few of them.

    >>> suggestion("frankfurth", ["Berlin", "Frankfurt"])
    "Did you mean 'Frankfurt'?"
    >>> suggestion("x", ["Berlin", "Frankfurt"])
    "Choose from 'Berlin' and 'Frankfurt'."
    """
    by_folded = {str(choice).casefold(): choice for choice in choices}
    wanted = str(typed).casefold()[:_LONGEST_QUOTE]
    # difflib takes seconds over a road network's labels, so shortlist by shared letter pairs.
    pairs = [wanted[i : i + 2] for i in range(min(len(wanted) - 1, 12))]
    shortlist = heapq.nlargest(
        _CLOSELY_COMPARED, by_folded, key=lambda text: sum(map(text.__contains__, pairs))
    )
    near = difflib.get_close_matches(wanted, shortlist)
    near = near or [text for text in shortlist if len(wanted) > 1 and wanted in text][:3]
    if near:
        return f"Did you mean {listed([quoted(by_folded[text]) for text in near], 'or')}?"
    some = [quoted(choice) for choice in list(by_folded.values())[:12]]
    return f"Choose from {listed(some, most=12, total=len(by_folded))}." if some else ""


def aligned(rows: Sequence[Sequence[str]], sides: str) -> str:
    """Rows as lines of columns; `sides` has a "<" or ">" for each column."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = (zip(row, sides, widths, strict=True) for row in rows)
    return "\n".join(
        "  ".join(f"{text:{side}{width}}" for text, side, width in line).rstrip() for line in lines
    )
