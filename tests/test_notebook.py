from xml.etree import ElementTree

import pytest

import byway

NAME = "</div><script>&$x$"
NETWORK = byway.Network.from_edges([NAME, NAME, "b"], ["b", "c", "c"], [1, 1, 1])
NETWORK = byway.Network(NETWORK.nodes, NETWORK.links, weight=NAME)


@pytest.mark.parametrize(
    ("result", "words"),
    [
        (lambda: NETWORK, f"3 links, undirected, by {NAME}"),
        (lambda: byway.info(NETWORK), f"Weight{NAME}"),
        (lambda: byway.design(NETWORK, NAME), f"every route from {NAME}"),
        (lambda: byway.verify(NETWORK, [0, 1], source=NAME), f"if {NAME}-"),
        (lambda: byway.impact(NETWORK, NAME), f"{NAME}-b0111"),
        (lambda: byway.route(NETWORK, NAME, "b"), f"{NAME} > b"),
        (lambda: byway.tradeoff(NETWORK, NAME, stretches=[1.5]), "1.5313"),
    ],
    ids=["network", "info", "plan", "verification", "impact", "route", "tradeoff"],
)
def test_a_result_is_well_formed_and_names_stay_text(result, words):
    card = ElementTree.fromstring(result()._repr_html_())
    assert words in "".join(card.itertext())
    assert card.find(".//script") is None
