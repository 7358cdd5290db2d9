import sys
from xml.etree import ElementTree

import matplotlib.pyplot as plt
import numpy as np
import pytest

import byway
from byway.drawing.figures import check_figure_path, offscreen_axes, save_figure
from byway.drawing.layout import positions
from byway.drawing.maps import draw_design

NAME = r"$\nope$ <b>"


@pytest.fixture
def network():
    """A triangle with a doubled side, a useless link, and a dead end."""
    ends = [NAME, NAME, "b", NAME, "c"], ["b", "b", "c", "c", "d"]
    return byway.Network.from_edges(*ends, [1, 50, 1, 3, 1])


def layers(ax):
    """The start, control point and end of each link, by the label of its layer."""
    return {
        layer.get_label(): np.concatenate([p.vertices for p in layer.get_paths()]).reshape(-1, 3, 2)
        for layer in ax.collections
    }


def joined(network, curves):
    node = {
        tuple(at): label for at, label in zip(positions(network)[0], network.nodes, strict=True)
    }
    return [(node[tuple(start)], node[tuple(end)]) for start, _, end in curves]


def test_a_plan_shows_each_link_in_its_role(network):
    ax = offscreen_axes()
    assert byway.design(network, NAME).plot(ax=ax) is ax
    assert {label: joined(network, curves) for label, curves in layers(ax).items()} == {
        "Primary (3)": [(NAME, "b"), ("b", "c"), ("c", "d")],
        "Spare (1)": [(NAME, "c")],
        "Unused (1)": [(NAME, "b")],
    }
    assert len({layer.get_linewidth()[0] for layer in ax.collections}) == 3


def test_parallel_links_bow_apart_whichever_way_they_are_listed():
    network = byway.Network.from_edges(list("aba"), list("bab"), [1, 2, 3])
    drawn = layers(byway.design(network, "a").plot(offscreen_axes()))
    assert len({tuple(curves[0, 1].round(2)) for curves in drawn.values()}) == 3


def test_failures_are_crossed_out(network):
    every = np.ones(5, bool)
    ax = draw_design(offscreen_axes(), network, every, ~every, [0], "", [4], [1])
    (crosses,) = (line.get_xydata() for line in ax.lines if line.get_label() == "Failed")
    points = positions(network)[0]
    assert crosses == pytest.approx(np.array([points[2:].mean(axis=0), points[1]]))


def test_an_impact_sorts_links_by_harm(network):
    drawn = layers(byway.impact(network, NAME).plot(offscreen_axes()))
    assert [joined(network, curves) for curves in drawn.values()] == [
        [(NAME, "b"), (NAME, "c")],
        [("c", "d")],
        [("b", "c")],
        [(NAME, "b")],
    ]
    assert list(drawn) == ["No delay", "Cuts off 1 node", "Up to 3", "4 to 5"]


def test_an_impact_marks_nodes(network):
    ax = byway.impact(network, NAME, fail="node").plot(offscreen_axes())
    marks = {line.get_label(): line.get_xydata().tolist() for line in ax.lines}
    _, b, c, _ = positions(network)[0].tolist()
    assert (marks["Up to 2"], marks["Cuts off 1 node"]) == ([b], [c])


def test_a_link_shows_its_worst_group(network):
    ranking = byway.impact(network, NAME, groups={"mild": [2], "severe": [2, 3]})
    drawn = layers(ranking.plot(offscreen_axes()))
    assert joined(network, drawn["Cuts off 2 or more"]) == [("b", "c"), (NAME, "c")]


def test_a_tradeoff_plots_its_costs_on_new_axes(network):
    table = byway.tradeoff(network, NAME)
    ax = table.plot()
    assert plt.gca() is ax
    plt.close(ax.figure)
    assert ax.lines[0].get_xydata().tolist() == [[p.guarantee.stretch, p.cost] for p in table.plans]


def test_a_lone_node_can_be_drawn():
    ax = byway.design(byway.Network.from_edges([], [], nodes=["a"]), "a").plot(offscreen_axes())
    assert ax.get_xlim()[0] < 0 < ax.get_xlim()[1]


def test_names_stay_text(network, tmp_path):
    save_figure(byway.impact(network, NAME).plot(offscreen_axes()), tmp_path / "map.svg")
    texts = list(ElementTree.parse(tmp_path / "map.svg").getroot().itertext())
    assert NAME in texts
    assert any(text.endswith(f"seen from {NAME}") for text in texts)


@pytest.mark.parametrize(
    ("kind", "start"), [("PNG", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")]
)
def test_the_same_plot_gives_the_same_file(network, tmp_path, kind, start):
    paths = [tmp_path / f"{name}.{kind}" for name in "ab"]
    for path in paths:
        save_figure(byway.design(network, NAME).plot(offscreen_axes((4, 4))), path)
    assert paths[0].read_bytes() == paths[1].read_bytes()
    assert paths[0].read_bytes().startswith(start)


def test_a_failed_drawing_leaves_the_old_file(tmp_path):
    (path := tmp_path / "map.svg").write_text("old")
    ax = offscreen_axes()
    ax.set_title(NAME)
    with pytest.raises(ValueError, match="nope"):
        save_figure(ax, path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_bad_requests_say_what_to_do(network, tmp_path, monkeypatch):
    with pytest.raises(byway.InputError, match=r"\.png, \.svg or \.pdf"):
        check_figure_path(tmp_path / "map.jpg")
    with pytest.raises(byway.InputError, match="one Matplotlib Axes, not str"):
        byway.design(network, NAME).plot("map.png")
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(byway.BywayError, match="pip install matplotlib"):
        check_figure_path(tmp_path / "map.png")
