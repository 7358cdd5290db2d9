"""How results look in a notebook."""

from collections.abc import Iterable, Sequence
from html import escape

from byway.wording import printable

_ALIGN = {"<": "left", ">": "right"}
_FRAME = "border-left:3px solid #2f81d6;padding:.2em .9em;line-height:1.5;max-width:52em"
# The classes keep MathJax 2 and 3 from setting "$a and $b" as a formula.
_NO_MATHS = "tex2jax_ignore mathjax_ignore"


def card(
    title: str, sentences: Iterable[str] = (), rows: Sequence[Sequence[str]] = (), sides: str = ""
) -> str:
    """HTML from plain text, in the notebook's own colours.

    `sides` has a "<" or ">" for each column of `rows`, of which the first is the heading.
    """
    lines = "".join(f"<div>{_text(sentence)}</div>" for sentence in sentences)
    table = ""
    if len(rows) > 1:
        body = "".join(_row("td", row, sides) for row in rows[1:])
        table = (
            f'<table style="margin:.5em 0"><thead>{_row("th", rows[0], sides)}</thead>'
            f"<tbody>{body}</tbody></table>"
        )
    return f'<div class="{_NO_MATHS}" style="{_FRAME}"><b>{_text(title)}</b>{lines}{table}</div>'


def _row(tag: str, cells: Sequence[str], sides: str) -> str:
    made = (
        f'<{tag} style="text-align:{_ALIGN[side]};padding:.2em .6em">{_text(cell)}</{tag}>'
        for cell, side in zip(cells, sides, strict=True)
    )
    return f"<tr>{''.join(made)}</tr>"


def _text(words: str) -> str:
    return escape(printable(words))
