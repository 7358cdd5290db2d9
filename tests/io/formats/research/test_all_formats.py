"""What holds for every format of the family."""

import gzip
import random
import tracemalloc
from collections import Counter
from contextlib import suppress
from math import inf

import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from byway import BywayError, InputError
from byway.io.assemble import assemble
from byway.io.document import Document
from byway.io.formats.research import FORMATS
from tests.io.formats.research.mutations import mutants
from tests.io.formats.research.samples import SAMPLES
from tests.io.formats.research.writers import WRITERS
from tests.network.views import rows


def claimants(content):
    return [name for name, form in FORMATS.items() if form.recognise(Document("a", content))]


@pytest.mark.parametrize("name", SAMPLES)
def test_content_alone_tells_the_format(read, name):
    assert len(claimants(SAMPLES[name].encode())) == 1
    assert rows(read(SAMPLES[name], "download")) == rows(read(SAMPLES[name], name))


@pytest.mark.parametrize("count", [1, 2, 5, 5_000])
@pytest.mark.parametrize("line", ["{} {}\n", "{} {} 1\n", "a {}\n", "c {}\na {}\n", "{}\t{} 1 2\n"])
def test_edge_lists_and_binary_files_are_not_claimed(line, count):
    rng = random.Random(count)
    for _ in range(10):
        lines = (line.format(rng.randint(1, 4), rng.randint(1, 4)) for _ in range(count))
        assert claimants("".join(lines).encode()) == []
        assert claimants(b"\xff\xfe" + rng.randbytes(count)) == []


@pytest.mark.parametrize("name", SAMPLES)
def test_a_file_cut_short_never_passes_for_a_smaller_network(read, name):
    text, whole = SAMPLES[name], read(SAMPLES[name], name)
    form = claimants(text.encode())[0]
    for length in range(len(text)):
        with suppress(InputError):
            cut = read(text[:length], name, format=form)
            assert (list(cut.nodes), len(cut.links)) == (list(whole.nodes), len(whole.links))
            assert rows(cut) == rows(whole) or "check that it is whole" in " ".join(cut.notes)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("a.graph", "4 2 1", "N 2 1"),
        ("a.mtx", "3 3 3", "N N 3"),
        ("a.mtx", "3 3 3", "3 3 N"),
        ("a_net.tntp", "NODES> 3", "NODES> N"),
        ("repetita.graph", "NODES 3", "NODES N"),
    ],
)
def test_a_huge_claim_allocates_nothing(read, name, old, new):
    read(SAMPLES[name], name)
    text = SAMPLES[name].replace(old, " ".join(str(10**12) if w == "N" else w for w in new.split()))
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="1,000,000,000,000"):
            read(text, name)
        assert tracemalloc.get_traced_memory()[1] < 5_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("name", SAMPLES)
def test_mutants_raise_only_our_errors(name):
    form, outcomes = FORMATS[claimants(SAMPLES[name].encode())[0]], Counter()
    for content in mutants(SAMPLES[name], 400):
        claimants(content)
        try:
            assemble(form.parse(Document(name, content)), None, None)
            outcomes["read"] += 1
        except BywayError:
            outcomes["refused"] += 1
    assert len(outcomes) == 2


_LINKS = st.lists(
    st.tuples(st.integers(1, 5), st.integers(1, 3), st.sampled_from([0, 1, 2, 2.5, 1e6])).map(
        lambda link: (link[0], link[0] + link[1], link[2])
    ),
    max_size=8,
)


@pytest.mark.parametrize("name", WRITERS)
@given(
    links=_LINKS,
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be"]),
    line_end=st.sampled_from(["\n", "\r\n", " \n", "\r"]),
    space=st.sampled_from([" ", "\t", "   "]),
    pack=st.sampled_from([bytes, gzip.compress]),
    seed=st.integers(0, 99),
)
def test_written_varied_and_reread(read, name, links, encoding, line_end, space, pack, seed):
    links = [(1, 2, 3), *links]
    text = WRITERS[name](9, links, random.Random(seed)).replace("|", space)
    network = read(pack(text.replace("\n", line_end).encode(encoding)), name)
    found = [(*sorted(map(int, (u, v))), there, back) for _, u, v, there, back in rows(network)]
    assert sorted(found) == sorted((u, v, weight, weight) for u, v, weight in links)
    assert sorted(map(int, network.nodes)) == list(range(1, 10))


@pytest.mark.parametrize("header", ["2 1", "2 1 0", "2 1 10", "2 1 100", "2 1 110", "2 1 010 2"])
def test_metis_without_link_weights_counts_hops(read, header):
    own = {"10": "7 ", "100": "7 ", "110": "7 7 ", "010 2": "7 7 "}.get(header[4:], "")
    network = read(f"{header}\n{own}2\n{own}1\n", "a.graph")
    assert (network.weight, rows(network)) == ("hops", [(0, 1, 2, 1, 1)])


@pytest.mark.parametrize(
    ("name", "nodes", "records", "pairs", "weight"),
    [
        ("formats/power.graph", 4_941, 6_594, 6_594, "hops"),
        ("formats/lesmis.graph", 77, 254, 254, "weight"),
        ("other/power.mtx", 4_941, 6_594, 6_594, "hops"),
        ("formats/Ragusa16.mtx", 24, 81, 58, "weight"),
        ("transport/SiouxFalls_net.tntp", 24, 76, 38, "free_flow_time"),
        ("transport/Anaheim_net.tntp", 416, 914, 634, "free_flow_time"),
        ("transport/ChicagoSketch_net.tntp", 933, 2_950, 1_475, "free_flow_time"),
        ("transport/ChicagoRegional_net.tntp.gz", 12_982, 39_018, 20_627, "free_flow_time"),
        ("transport/Philadelphia_net.tntp.gz", 13_389, 40_003, 21_246, "free_flow_time"),
        ("internet/sndlib/germany50.txt", 50, 88, 88, "geo"),
        ("internet/sndlib/germany50.xml", 50, 88, 88, "geo"),
        ("internet/sndlib/cost266.xml", 37, 57, 57, "routing_cost"),
        ("internet/sndlib/nobel-eu.txt", 28, 41, 41, "geo"),
        ("internet/sndlib/janos-us.txt", 26, 84, 42, "geo"),
        ("internet/repetita/rf1239_real_hard.graph", 315, 1_944, 972, "weight"),
        ("internet/repetita/rf1221_real_hard.graph", 104, 302, 151, "weight"),
        ("internet/repetita/Geant2012.graph", 40, 122, 61, "weight"),
        ("formats/pyntm-sample_network_model_file.csv", 8, 28, 14, "cost"),
        ("formats/pyntm-parallel_link_model_test_topology.csv", 10, 40, 16, "cost"),
    ],
)
def test_real_files(data, name, nodes, records, pairs, weight):
    network = byway.read(data / name)
    links = network.links
    ends = {frozenset(pair) for pair in zip(links.tail.tolist(), links.head.tolist(), strict=True)}
    paired = any("arcs read as" in note for note in network.notes)
    mirrors = ((links.backward < inf) & (links.tail != links.head)).sum() if paired else 0
    assert (len(network.nodes), len(links) + mirrors) == (nodes, records)
    assert (sum(len(pair) == 2 for pair in ends), network.weight) == (pairs, weight)


def test_a_long_metis_file_is_told_by_its_opening(data):
    assert claimants((data / "formats/power.graph").read_bytes()) == ["metis"]
