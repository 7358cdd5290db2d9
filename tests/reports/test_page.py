"""The page in a browser. `open_page` also fails on any console error or request."""

import math

import networkx as nx
import pytest

import byway
from byway.wording import number
from tests import strategies

SPITEFUL = "</script><b>x"


@pytest.fixture
def show(open_page, tmp_path):
    def show_report(result, **context):
        byway.report(result, tmp_path / "report.html")
        return open_page(tmp_path / "report.html", **context)

    return show_report


def ring(north="Celle"):
    """Aachen to the north by Bonn, by Dessau or directly, and Emden on a bridge."""
    places = {"Aachen": (0, 0), "Bonn": (-3, 2), north: (0, 4), "Dessau": (3, 2), "Emden": (6, 2)}
    graph = nx.MultiGraph()
    graph.add_nodes_from((name, {"pos": place}) for name, place in places.items())
    for link, u, v, weight in [
        ("ab", "Aachen", "Bonn", 1),
        ("bc", "Bonn", north, 1),
        ("cd", north, "Dessau", 2),
        ("da", "Dessau", "Aachen", 3),
        ("ac", "Aachen", north, 3),
        ("de", "Dessau", "Emden", 1),
        ("de2", "Emden", "Dessau", 2),
    ]:
        graph.add_edge(u, v, link=link, weight=weight)
    return byway.Network.from_networkx(graph)


def checked_ring(stretch=3, north="Celle"):
    links = ["ab", "bc", "cd", "da", "de", "de2"]
    return byway.verify(ring(north), links, "Aachen", stretch=stretch)


def place(page, network, *, link=None, node=None):
    item = network.links.position(link) if link else len(network.links) + network.nodes.find(node)
    return dict(zip("xy", page.evaluate(f"view.point({item})"), strict=True))


def click(page, network, modifiers=(), **what):
    page.click("#map", position=place(page, network, **what), modifiers=list(modifiers))


def figures(page):
    pairs = "cells => cells.map(cell => [cell.id, Number(cell.value)])"
    return dict(page.eval_on_selector_all("#panel data", pairs))


def lengths(page):
    return [figures(page).get(f"length-{kind}") for kind in ("old", "now", "best")]


def down(page):
    return page.inner_text("#outcome h2")


def pixel(page, point):
    script = "({x, y}) => [...pen.getImageData(x, y, 1, 1).data]"
    return tuple(page.evaluate(script, point)[:3])


def test_the_verdict_is_in_the_librarys_sentences(show):
    plan = byway.design(ring(), "Aachen")
    summary = plan.summary(byway.verify(plan.network, plan))
    assert show(plan).locator("#verdict p").all_inner_texts() == summary.splitlines()


def test_a_click_fails_a_link_and_another_compares_a_nodes_routes(show):
    page, network = show(checked_ring()), ring()
    assert down(page) == "Nothing is down"
    click(page, network, link="ab")
    assert down(page) == "Aachen-Bonn is down"
    assert pixel(page, place(page, network, link="ab")) == (0xC2, 0x24, 0x1B)
    assert pixel(page, place(page, network, node="Bonn")) == (0x66, 0x10, 0x2B)
    click(page, network, node="Bonn")
    assert lengths(page) == [1, 6, byway.route(network, "Aachen", "Bonn", down=["ab"]).distance]
    click(page, network, link="ab")
    assert down(page) == "Nothing is down"


def test_nodes_fail_and_shift_adds_to_a_failure_but_the_source_stays(show):
    page, network = show(checked_ring()), ring()
    click(page, network, node="Aachen")
    assert down(page) == "Nothing is down"
    click(page, network, node="Dessau")
    assert (down(page), figures(page)["cut-off"]) == ("Dessau is down", 1)
    click(page, network, ["Shift"], link="bc")
    assert lengths(page) == [2, math.inf, 3]
    assert "covers losing any one link, not this failure" in page.inner_text("#routes")


def test_parallel_links_are_hit_apart(show):
    page, network = show(checked_ring()), ring()
    for link in ("de", "de2"):
        page.hover("#map", position=place(page, network, link=link))
        assert f"(link {link})" in page.inner_text("#tip")
        click(page, network, link=link)
        assert f"(link {link}) is down" in down(page)


def test_a_broken_guarantee_opens_on_its_witness(show):
    check = checked_ring(stretch=1.25)
    page, witness = show(check), check.witness
    assert (check.holds, witness.links, page.inner_text(".badge")) == (False, ["ab"], "Broken")
    assert down(page) == "Aachen-Bonn is down"
    assert page.inner_text("#routes h3") == f"From Aachen to {witness.target}"
    assert lengths(page)[1:] == [witness.in_design, witness.in_network]
    assert "beyond the bound" in page.inner_text("#routes")


@pytest.mark.parametrize(
    ("weights", "terms"),
    [
        ("distinct", {"source": 0, "faults": 2}),
        ("spread", {"source": [0, 3], "fail": "any", "targets": [1, 5, 7, 8]}),
        *((kind, {"all_pairs": True, "fail": "node"}) for kind in strategies.WEIGHTS),
        ("distinct", {"source": 0, "groups": {"duct": [0, 1, 2], "bridge": [3, 5]}}),
    ],
)
def test_every_row_shows_the_librarys_lengths(show, weights, terms):
    case = strategies.family(5, "dense", weights, 10, 30, directed=True)
    network = strategies.network(case)
    page = show(byway.verify(network, [k for k in network.links if k % 4], **terms))
    rows = page.eval_on_selector_all(
        "#failures tbody tr",
        """rows => rows.map(row => {
            row.click();
            const shown = ["length-now", "length-best"].map(byId);
            const cells = [...row.querySelectorAll(".number")].slice(0, 2);
            return [shown.map(s => +s.value), cells.map(c => +c.dataset.value)];
        })""",
    )
    assert len(rows) > 3
    assert [in_page for in_page, _ in rows] == [in_library for _, in_library in rows]


@pytest.mark.parametrize("terms", [{}, {"fail": "node"}, {"groups": {"g": [0, 1, 2], "h": [4, 5]}}])
def test_impact_rows_show_the_librarys_harm(show, terms):
    case = strategies.family(2, "sparse", "spread", 14, 22, directed=True)
    impact = byway.impact(strategies.network(case), 0, **terms)
    harmful = [row for row in impact.to_dict()["failures"] if row["cut_off"] + row["delayed"]]
    page = show(impact)
    rows = page.locator("#failures tbody tr").all()
    assert len(rows) == len(harmful) > 0
    for row, expected in zip(rows, harmful, strict=True):
        row.dispatch_event("click")
        shown = figures(page)
        for name in ("cut_off", "delayed", "total_delay", "max_delay"):
            assert shown.get(name.replace("_", "-"), 0) == pytest.approx(expected[name])


def test_an_impact_map_colours_links_by_harm(show):
    network = ring()
    page = show(byway.impact(network, "Aachen"))
    assert pixel(page, place(page, network, link="ab")) == (0x66, 0x10, 0x2B)
    assert pixel(page, place(page, network, link="bc")) != (0x66, 0x10, 0x2B)


def test_numbers_are_rounded_as_in_the_library(show):
    values = [0, 0.00012345, 1.0625, 61.635, 2.0005, 999.96, 1000.5, 1001.5, 1234567.8, math.inf]
    shown = show(checked_ring()).evaluate("values => values.map(number)", values)
    assert [text.replace(",", "") for text in shown] == [number(v).replace(",", "") for v in values]


def test_markup_in_a_name_stays_text(show):
    page, network = show(checked_ring(north=SPITEFUL)), ring(SPITEFUL)
    click(page, network, link="bc")
    page.hover("#map", position=place(page, network, node=SPITEFUL))
    assert SPITEFUL in page.inner_text("#tip")
    page.fill("#search", "<b>")
    for part in ("#verdict", "#failures", "#outcome", "#routes", "#affected", "#matches"):
        assert SPITEFUL in page.inner_text(part)
    assert (page.locator("b").count(), page.locator("script").count()) == (0, 2)


def test_the_keyboard_reaches_search_table_and_map(show):
    page = show(checked_ring())
    keys, active = page.keyboard, "document.activeElement.id"
    keys.press("Tab")
    assert page.evaluate(active) == "map"
    before = page.evaluate("[view.scale, view.left]")
    for key in ("+", "ArrowLeft"):
        keys.press(key)
    assert all(
        a != b for a, b in zip(before, page.evaluate("[view.scale, view.left]"), strict=True)
    )
    for _ in range(4):
        keys.press("Tab")
    keys.type("bonn-cel")
    keys.press("Enter")
    assert (down(page), lengths(page)) == ("Bonn-Celle is down", [2, 5, 3])
    keys.press("Escape")
    assert down(page) == "Nothing is down"
    page.focus("#failures tbody button")
    for key in ("ArrowDown", "Enter"):
        keys.press(key)
    assert down(page) == page.locator("#failures tbody th").nth(1).inner_text() + " is down"


def test_dragging_pans_without_failing_anything(show):
    page, network = show(checked_ring()), ring()
    start = place(page, network, link="ab")
    page.hover("#map", position=start)
    page.mouse.down()
    page.hover("#map", position={"x": start["x"] + 40, "y": start["y"]})
    page.mouse.up()
    assert place(page, network, link="ab")["x"] == pytest.approx(start["x"] + 40, abs=1)
    assert down(page) == "Nothing is down"


def test_columns_sort_both_ways(show):
    page = show(checked_ring())
    for descending in (True, False):
        page.click("#failures thead button:text-is('Design')")
        column = [*map(float, page.locator("#failures td:nth-child(3)").all_inner_texts())]
        assert len(set(column)) > 1
        assert column == sorted(column, reverse=descending)


def test_a_narrow_dark_page_fits_and_prints_light(show):
    page = show(checked_ring(), viewport={"width": 340, "height": 700}, color_scheme="dark")
    assert page.evaluate("document.documentElement.scrollWidth") <= 340
    assert min(pixel(page, place(page, ring(), node="Aachen"))) > 200
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    aachen = {axis: 2 * at for axis, at in place(page, ring(), node="Aachen").items()}
    assert pixel(page, aachen) == (0x1B, 0x24, 0x30)


@pytest.mark.parametrize("edges", [([], []), (["a"], ["a"]), (["b"], ["c"])])
def test_a_source_without_links_still_has_a_page(show, edges):
    network = byway.Network.from_edges(*edges, nodes=["a"])
    for result in (byway.design(network, "a"), byway.impact(network, "a")):
        assert down(show(result)) == "Nothing is down"
