"""The shell of every page: one file that holds all it needs and may request nothing."""

import json
from base64 import b64encode
from collections.abc import Sequence
from hashlib import sha256
from html import escape
from importlib.resources import files
from os import PathLike
from pathlib import Path
from string import Template
from typing import Any

from byway import __version__
from byway.io.atomic import atomic_write, cannot_write, writable_file
from byway.strict_json import strict_json
from byway.wording import printable


def check_report_path(path: str | PathLike[str]) -> None:
    """Refuse a path that `write_page` could not write, without touching it."""
    writable_file(path)
    if Path(path).suffix.lower() not in (".html", ".htm"):
        raise cannot_write(path, "a report is a web page. End the name with .html")


def write_page(
    path: str | PathLike[str],
    *,
    title: str,
    body: str,
    data: Any = None,
    scripts: Sequence[str] = (),
    styles: Sequence[str] = (),
) -> None:
    """Write a page atomically.

    `title` is plain text and `body` is HTML, in which users' words must have passed through
    `text`. `scripts` and `styles` name files in this folder. The scripts run in order, in one
    scope, after `page.js`, which gives them `data` as `DATA`.
    """
    check_report_path(path)
    script = "\n".join(map(asset, ["page.js", *scripts]))
    document = json.dumps(strict_json(data), allow_nan=False, separators=(",", ":"))
    page = Template(asset("page.html")).substitute(
        title=text(title),
        version=__version__,
        style="\n".join(map(asset, ["page.css", *styles])),
        body=body,
        data=document.replace("<", "\\u003c"),  # Or a label could close the element.
        script=script,
        digest=b64encode(sha256(script.encode()).digest()).decode(),
    )
    with atomic_write(path) as file:
        file.write(page.encode())


def asset(name: str) -> str:
    return files("byway.reports").joinpath(name).read_text(encoding="utf-8")


def text(value: object) -> str:
    """Users' words as HTML that only shows them."""
    return escape(printable(value))


def header(
    subject: str,
    headline: str,
    sentences: Sequence[str],
    figures: Sequence[tuple[str, str]] = (),
    status: tuple[str, str] | None = None,
) -> str:
    """The top of a page, from plain text.

    `figures` are (name, value), and `status` is ("good", "bad" or "unsure", a word or two).
    """
    badge = f'<span class="badge {status[0]}">{text(status[1])}</span>' if status else ""
    lines = "".join(f"<p>{text(sentence)}</p>" for sentence in sentences)
    tiles = "".join(
        f"<div><dt>{text(name)}</dt><dd>{text(value)}</dd></div>" for name, value in figures
    )
    return (
        f'<header><div><p class="subject">{badge}{text(subject)}</p><h1>{text(headline)}</h1>'
        f'<div id="verdict">{lines}</div></div><dl class="figures">{tiles}</dl></header>'
    )
