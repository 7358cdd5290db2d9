"""Runs the examples in the README and the manual, each page in a folder of its own.

A block whose fence has title="NAME" is saved as that file. `pycon` blocks are doctests. In
`console` blocks each `$ byway` or `$ cat` line must print what follows it, notes first, where
`...` matches anything. Other blocks are not run.
"""

import doctest
import re
from pathlib import Path

import pytest

from tests.command import byway

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w*)(?: title="([^"]+)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def printed(command):
    program, _, arguments = command.partition(" ")
    if program == "cat":
        return Path(arguments).read_text(encoding="utf-8-sig")
    assert program == "byway", f"use an sh block for: {command}"
    run = byway(arguments)
    notes = [line for line in run.err.splitlines(keepends=True) if "Compiling" not in line]
    return "".join(notes) + run.out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_print_what_the_page_says(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, title, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if title:
            Path(title).write_text(text, encoding="utf-8")
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(text, names, page.name, str(page), 0)
            assert not doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed
            names = test.globs
        elif language == "console":
            for example in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
                command, _, expected = example.partition("\n")
                got = printed(command)
                assert doctest.OutputChecker().check_output(expected, got, FLAGS), (
                    f"$ {command}\n{got}"
                )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_between_pages_lead_somewhere(page):
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
