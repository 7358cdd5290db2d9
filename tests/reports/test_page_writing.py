"""What a report holds and how it is written, which needs no browser."""

import re
from pathlib import Path

import numpy as np
import pytest

import byway
from byway.reports import designs, survey
from tests import command, strategies
from tests.cli.conftest import RING


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "ring.csv").write_text(RING)
    (tmp_path / "all.csv").write_text(RING)
    monkeypatch.chdir(tmp_path)


def written(result, **options):
    byway.report(result, "report.html", **options)
    return Path("report.html").read_text(encoding="utf-8")


COMMANDS = [
    "design ring.csv",
    "prune ring.csv all.csv",
    "verify ring.csv all.csv",
    "impact ring.csv",
]


@pytest.mark.parametrize("words", COMMANDS)
def test_each_command_writes_what_it_prints(words):
    run = command.byway(f"{words} --source Aachen --report out.html")
    assert (run.code, run.err.splitlines()[-1]) == (0, "Wrote out.html.")
    assert run.out.splitlines()[0] in Path("out.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("words", COMMANDS)
@pytest.mark.parametrize("path", ["out.txt", "nowhere/out.html"])
def test_a_hopeless_destination_is_refused_before_reading(words, path):
    run = command.byway(f"{words} --source Aachen --report {path}")
    assert run.code == 2
    assert run.err.startswith(f"Error: Cannot write {path}")


def test_a_report_never_overwrites_an_input():
    Path("all.csv").rename("all.html")
    run = command.byway("verify ring.csv all.html --source Aachen --report all.html")
    assert (run.code, Path("all.html").read_text()) == (2, RING)


@pytest.mark.parametrize("words", ["design ring.csv", "impact ring.csv"])
def test_plot_draws_beside_the_report(words):
    assert command.byway(f"{words} --source Aachen --report a.html --plot a.png").code == 0
    assert Path("a.png").read_bytes().startswith(b"\x89PNG")
    assert command.byway(f"{words} --source Aachen --plot a.txt").err.startswith("Error")


def test_only_a_full_check_is_said_to_hold():
    plan = byway.design(byway.read("ring.csv"), "Aachen")
    sampled = byway.verify(plan.network, plan, exhaustive=False)
    headlines = [
        re.search("<h1>.* links (.*)</h1>", written(plan, verification=given))[1]
        for given in (True, sampled, False)
    ]
    assert headlines == ["keeps its guarantee", "passed a sampled check", "was not verified"]


def test_other_results_and_other_designs_verifications_are_refused():
    plan = byway.design(byway.read("ring.csv"), "Aachen")
    with pytest.raises(byway.InputError, match="not Network"):
        written(plan.network)
    with pytest.raises(byway.InputError, match="other links"):
        written(plan, verification=byway.verify(plan.network, ["ab"], "Aachen"))


def test_the_page_is_the_same_for_any_number_of_workers():
    plan = byway.design(strategies.network(strategies.grid(1, 6)), [0, 20], method="greedy")
    assert written(plan, workers=1) == written(plan, workers=3)


def test_the_survey_agrees_with_plain_searches():
    network = strategies.network(strategies.complete(3, 25))
    plan = byway.design(network, 0, stretch=3, method="greedy")
    unused = [link for link in network.links if link not in plan.links]

    def stretch(link):
        def length(node, down):
            return byway.route(network, 0, node, down=down).distance

        return max(length(v, [link, *unused]) / length(v, [link]) for v in range(1, 25))

    expected = np.sort([*map(stretch, plan.primary)])[::-1]
    found = survey.Survey(plan._job.model, plan._chosen, plan.guarantee, 4, 1)
    assert expected[0] > 1
    assert [severity for severity, _, _ in found.worst.values()] == pytest.approx(expected[:4])
    within = [np.count_nonzero(expected <= edge + 1e-9) for edge in found.edges]
    assert found.counts.cumsum().tolist() == [*within, 24, 24]


def test_what_is_left_out_is_said_and_the_witness_is_kept(monkeypatch):
    network = strategies.network(strategies.grid(1, 5))
    check = byway.verify(network, byway.design(network, 0).links, [0, 7], faults=2)
    assert "To save time" not in written(check)
    monkeypatch.setattr(survey, "_ALL_FAILURES_SECONDS", 0)
    monkeypatch.setattr(survey, "_SINGLE_FAULTS_SECONDS", 2e-5)
    monkeypatch.setattr(designs, "_MOST_ROWS", 3)
    page = written(check)
    assert "Only the worst 3 failures are listed" in page
    assert "one fault at a time, 1 of the 2 sources and one failure in" in page
    assert f'"rows":[[{check.witness.links},'.replace(" ", "") in page


def test_new_york_can_be_mailed(data):
    page = written(byway.impact(byway.read(data / "roads/USA-road-d.NY.gr.gz"), 1))
    assert len(page) < 25e6
    assert "Only the worst 1,000 of" in page
