import hashlib
import json
import struct
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest

import byway
from tests.oracles.checks import KINDS, assert_answers, every_kind
from tests.strategies import admitted, network, written

# The files in fixtures/ were saved from this network. They must open in every later release.
CASE = written("0-1:2 0-2:2 0-5:12 1-2:14 1-4:4 1-6:2 3-5:5 3-6:2 4-6:11 5-6:6 3-7:0 8-9:1 3-6:2.5")
FIXTURES = Path(__file__).parent / "fixtures"


def sealed(body):
    return body + hashlib.sha256(body).digest()


def assert_sound(ask, kind):
    assert_answers(CASE, ask, admitted(CASE, 0, [0], ask.fail, ask.faults or 2), KINDS[kind][1])


@pytest.fixture
def saved(tmp_path):
    byway.oracle(network(CASE), 0).save(tmp_path / "saved.byway")
    return tmp_path / "saved.byway"


@every_kind
def test_a_saved_oracle_is_the_same_oracle(kind, tmp_path):
    ask = byway.oracle(network(CASE), 0, **KINDS[kind][0])
    ask.save(tmp_path / "one")
    again = byway.load(tmp_path / "one")
    again.save(tmp_path / "two")
    assert again.to_dict() == ask.to_dict()
    assert (tmp_path / "one").read_bytes() == (tmp_path / "two").read_bytes()
    assert_sound(again, kind)


@every_kind
def test_files_of_version_1_still_open(kind):
    assert_sound(byway.load(FIXTURES / f"v1-{kind}.byway"), kind)


def test_labels_and_ids_keep_their_types(tmp_path):
    labels = [1, "1", "007", (0, ("a", 2.5)), 2**80, "\udc80é"]
    ids = ["a", 7, (1, 2, 3), "7", -1.5]
    net = byway.Network.from_edges(labels[:-1], labels[1:], ids=ids)
    byway.oracle(net, 1).save(tmp_path / "o")
    route = byway.load(tmp_path / "o").route(labels[-1])
    assert (repr(route.nodes), repr(route.links)) == (repr(labels), repr(ids))


def test_a_label_that_cannot_be_kept_leaves_the_old_file(saved):
    before = saved.read_bytes()
    with pytest.raises(byway.InputError, match="frozenset"):
        byway.oracle(byway.Network.from_edges([0], [frozenset()]), 0).save(saved)
    assert saved.read_bytes() == before


def test_any_cut_or_changed_byte_is_refused(saved):
    whole = saved.read_bytes()
    for at in range(len(whole)):
        for content in (whole[:at], whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :]):
            saved.write_bytes(content)
            with pytest.raises(byway.InputError, match=r"damaged|not an oracle|newer"):
                byway.load(saved)


def test_a_newer_file_asks_for_an_upgrade(saved):
    whole = saved.read_bytes()
    saved.write_bytes(sealed(whole[:8] + struct.pack("<I", 2) + whole[12:-32]))
    with pytest.raises(byway.InputError, match=r"version 2.*Upgrade"):
        byway.load(saved)


@every_kind
def test_a_forged_file_with_a_good_checksum_cannot_mislead_a_kernel(kind, tmp_path):
    """Bounds checks are on, so an index that slipped through would raise IndexError."""
    whole, random, refused = (FIXTURES / f"v1-{kind}.byway").read_bytes()[:-32], Random(0), 0
    arrays = 20 + struct.unpack_from("<Q", whole, 12)[0]
    for _ in range(250):
        if random.random() < 0.2:
            header = json.loads(whole[20:arrays])
            junk = [None, -1, 3, 2**70, 1.5, "node", "path", "exact", [], [[]], {}, {"first": "x"}]
            header[random.choice(list(header))] = random.choice(junk)
            text = json.dumps(header).encode()
            forged = whole[:12] + struct.pack("<Q", len(text)) + text + whole[arrays:]
        else:
            at = random.choice(
                [
                    random.randrange(arrays, len(whole) - 80, 4),
                    len(whole) - 4 * random.randint(1, 80),
                ]
            )
            value = random.choice([-3, -2, -1, 2**31 - 1, *range(14)])
            forged = whole[:at] + struct.pack("<i", value) + whole[at + 4 :]
        (tmp_path / "forged").write_bytes(sealed(forged))
        try:
            ask = byway.load(tmp_path / "forged")
        except byway.InputError:
            refused += 1
            continue
        for failure in [{"down": [0]}, {"down": [0, 5]}, {"down": [5, 7]}, {"down_nodes": [1]}]:
            for target in range(CASE.nodes):
                with suppress(byway.InputError):
                    ask.route(target, **failure)
    assert 0 < refused < 250
