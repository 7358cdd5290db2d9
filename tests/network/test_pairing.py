from collections import Counter
from math import inf

from hypothesis import given
from hypothesis import strategies as st

from byway import Network
from tests.network.views import rows

NODE = st.integers(0, 2)


def plainly_paired(arcs):
    """Equal weights first, then the lightest each way, as (lesser end, greater end, up, down)."""
    links = [(u, v, w, w) for u, v, w in arcs if u == v]
    for ends in {(min(u, v), max(u, v)) for u, v, _ in arcs if u != v}:
        up = Counter(w for u, v, w in arcs if (u, v) == ends)
        down = Counter(w for u, v, w in arcs if (v, u) == ends)
        links += [(*ends, w, w) for w in (up & down).elements()]
        ups, downs = sorted((up - down).elements()), sorted((down - up).elements())
        while ups or downs:
            links.append((*ends, ups.pop(0) if ups else inf, downs.pop(0) if downs else inf))
    return sorted(links)


def paired(arcs):
    return Network.from_edges(*([arc[i] for arc in arcs] for i in range(3)), directed=True)


@given(st.lists(st.tuples(NODE, NODE, st.integers(0, 3)), max_size=25))
def test_pairing_agrees_with_the_plain_rule(arcs):
    found = [(u, v, f, b) if u <= v else (v, u, b, f) for _, u, v, f, b in rows(paired(arcs))]
    assert sorted(found) == plainly_paired(arcs)


def test_rounding_noise_is_not_asymmetry_at_any_scale():
    assert not paired([(0, 1, 0.1 + 0.2), (1, 0, 0.3)]).directed
    assert paired([(0, 1, 1e-20), (1, 0, 2e-20)]).directed


def test_a_link_takes_its_place_and_id_from_its_earlier_arc():
    network = Network.from_edges([2, 0, 1, 1], [1, 1, 2, 0], directed=True, ids=list("wxyz"))
    assert rows(network) == [("w", 2, 1, 1, 1), ("x", 0, 1, 1, 1)]
