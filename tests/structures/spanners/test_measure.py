import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from byway.structures.spanners.measure import worst_pair
from tests.strategies import cases, network
from tests.structures.spanners.graphs import hops, necklace

NECKLACES = st.builds(necklace, st.integers(0, 99), st.just(6), st.just(5))


@given(
    cases(nodes=14, links=40, weights=("hops",)) | NECKLACES,
    st.sampled_from([0, 0.5, 1, 2, 4]),
    st.integers(0, 999),
)
def test_finds_the_worst_pair(case, additive, seed):
    spanner = np.random.default_rng(seed).random(len(case.links)) < 0.7
    short, long = hops(case), hops(case, spanner)
    apart = (short > 0) & (short < np.inf)
    stretch = ((long[apart] - additive) / short[apart]).max(initial=1)
    worst = worst_pair(network(case), spanner, additive)
    assert (worst is None) == (stretch == 1)
    if worst:
        assert worst.stretch(additive) == stretch
        assert worst[2:] == (long[worst.u, worst.v], short[worst.u, worst.v])
