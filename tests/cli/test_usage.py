"""The help, the manual, and mistakes on the command line itself."""

import re
from pathlib import Path

import pytest
import typer

from byway.cli.main import app
from tests.command import byway

DOCS = Path(__file__).parents[2] / "docs"
COMMANDS = typer.main.get_command(app).commands
MANUAL = (DOCS / "commands.md").read_text(encoding="utf-8")
GROUPS = dict(re.findall(r"^\| ([A-Z]+) \| (.*)$", MANUAL, re.MULTILINE))


@pytest.mark.parametrize("name", COMMANDS)
def test_the_manual_gives_each_command_just_the_options_that_it_has(name):
    usage = " ".join(re.findall(rf"^byway {name}\b.*(?:\n .*)*", MANUAL, re.MULTILINE))
    usage += " ".join(GROUPS.get(word, "") for word in re.findall(r"[A-Z]+", usage))
    given = set(re.findall(r"(?<![\w-])--[a-z][\w-]*", usage.replace("-o ", "--output ")))
    flags = [flag for each in COMMANDS[name].params for flag in each.opts + each.secondary_opts]
    assert given | {"--json", "--workers", "--quiet"} == {f for f in flags if f.startswith("--")}


def test_each_help_has_an_example_that_works_and_whose_keys_are_in_the_manual(folder):
    tutorial = (DOCS / "tutorial.md").read_text(encoding="utf-8")
    (folder / "links.csv").write_text(re.search(r'title="links.csv"\n([^`]*)', tutorial)[1])
    for name in COMMANDS:
        text = byway(f"{name} --help").out
        assert not re.search(r"[{}<>]", text), text
        example = re.search(rf"^ +byway ({name} .*)$", text, re.MULTILINE)[1]
        run = byway(example, "--json")
        assert run.code == 0, example
        row = re.search(rf"^\| [^|]*`{name}`[^|]*\| (.*)$", MANUAL, re.MULTILINE)[1]
        assert set(run.json) <= set(re.findall(r"\w+", row)), name


def test_the_list_of_methods_fits_a_terminal():
    assert max(map(len, byway("methods").out.splitlines())) <= 80


def test_the_list_of_commands_cuts_no_sentence_short():
    assert "..." not in byway("--help").out.partition("Commands:")[2]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("design --source Aachen --fail link --fail node", "give --fail any"),
        ("design --source Aachen --stretch 1.1 --stretch=3", "one --stretch, not 2"),
        ("design --source Aachen -o a.csv --output b.csv", "one --output"),
        ("info --directed --undirected", "--directed or --undirected, not both"),
        ("design --from Aachen", "Use --source"),
        ("route --source Aachen --target=Bonn", "Use --to"),
        ("design --source Aachen --faults 1.5", "'1.5' is not a whole number"),
        ("design --source New York", "name with spaces in quotes"),
        ("info --workers 0", "1 or more, not 0"),
        ("oracle --source Aachen --stretch 1,5 -o a.byway", "'1,5' is not a number"),
    ],
)
def test_a_mistake_on_the_line_is_named(line, words):
    run = byway(f"{line} ring.csv")
    assert (run.code, run.out) == (2, "")
    assert words in run.err


def test_a_flag_that_only_repeats_itself_is_harmless():
    assert byway("info ring.csv --undirected --undirected -q --quiet").code == 0
