import sys

import pytest

import byway


def test_ids_are_labels_and_names_are_kept():
    network = byway.read("topohub:sndlib/germany50")
    assert (list(network.nodes), len(network.links)) == (list(range(50)), 88)
    assert network.nodes.coordinates[network.nodes.position("Aachen")].tolist() == [6.04, 50.76]
    assert (network.weight, network.links.forward[0]) == ("dist", 61.63)


@pytest.mark.parametrize("key", ["sndlib/germany50", "gabriel/25/0", "topozoo/Abilene"])
def test_geo_agrees_with_the_published_distances(key):
    published, geo = (byway.read(f"topohub:{key}", weight=w).links for w in ("dist", "geo"))
    assert geo.forward == pytest.approx(published.forward, rel=0.005, abs=1.5)


@pytest.mark.parametrize("key", ["sndlib/germany5", "germany50", "../data/sndlib/germany50"])
def test_a_mistyped_key_gets_the_nearest(key):
    with pytest.raises(byway.InputError, match="Did you mean 'sndlib/germany50'"):
        byway.read(f"topohub:{key}")


def test_without_the_package_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "topohub", None)
    with pytest.raises(byway.BywayError, match="'examples' extra"):
        byway.read("topohub:sndlib/germany50")
