import gzip
import subprocess
import sys
from random import Random

import numpy as np
import pytest

import byway
from byway import InputError
from byway.io.assemble import assemble
from byway.io.designs import read_design
from byway.io.document import Document
from byway.io.listing import Listing
from byway.network.nodes import Nodes

TABLE = b'link,source,target,length,note\nx,a,b,1.5,"p, ""q"""\ny,b,c,2,\nz,c,a,30,r\n'
DIMACS = b"c roads\np sp 3 3\na 1 2 5\na 2 1 5\na 2 3 17\n"


def test_a_missing_file_gets_its_neighbours_name(saved):
    path = saved(TABLE, "backbone.csv")
    with pytest.raises(InputError, match=r"no such file\. Did you mean 'backbone\.csv'"):
        byway.read(path.with_name("backbon.csv"))
    with pytest.raises(InputError, match="is a folder"):
        byway.read(path.parent)


def test_an_unknown_format_is_not_guessed(read):
    with pytest.raises(InputError, match="say which with --format"):
        read("Some words, and\nno table at all\nhere\n", "links.dat")
    with pytest.raises(InputError, match="Did you mean 'dimacs'"):
        read(DIMACS, format="dimax")
    assert len(read("a,b,1\n", "links.dat", format="CSV").links) == 1
    assert len(read(TABLE, "links.dat").links) == 3


def test_damaged_and_swollen_gzip_is_refused(read):
    with pytest.raises(InputError, match="cut short or damaged"):
        read(gzip.compress(TABLE)[:-6])
    with pytest.raises(InputError, match="more than the limit of 32 MiB"):
        read(gzip.compress(bytes(1 << 20)) * 100)


def test_a_code_page_is_named_or_refused(read):
    network = read("source,target\nМосква,Тверь\n".encode("cp1251"))  # noqa: RUF001
    assert list(network.nodes) == ["Москва", "Тверь"]
    assert "Windows-1251" in network.notes[0]
    with pytest.raises(InputError, match=r"line 2: .* unknown code page"):
        read("source,target\n北京,上海\n".encode("gbk"))


def triangle(points, geographic):
    nodes = Nodes(["a", "b", "c"], coordinates=np.array(points, float), geographic=geographic)
    return Listing(Document("map"), nodes, np.array([0, 1], np.int32), np.array([1, 2], np.int32))


def test_geo_on_the_plane_and_on_the_globe():
    plane = assemble(triangle([(0, 0), (3, 4), (3, 4)], False), "geo", None)
    globe = assemble(triangle([(0, 90), (179.5, 0), (-179.5, 0)], True), "geo", None)
    assert plane.links.forward.tolist() == [5, 0]
    assert globe.links.forward == pytest.approx([10_007.56, 111.195], rel=1e-5)


def test_geo_names_the_nodes_without_coordinates():
    with pytest.raises(InputError, match="missing for 2 nodes: a and c"):
        assemble(triangle([(np.nan, 0), (3, 4), (np.nan, np.nan)], False), "geo", None)


def test_reading_loads_no_heavy_library(saved):
    script = (
        "import sys, byway; [byway.read(path) for path in sys.argv[1:]]; "
        "print({'numba', 'scipy', 'pandas', 'networkx', 'openpyxl'} & set(sys.modules))"
    )
    paths = [saved(TABLE), saved(DIMACS, "roads.gr"), "topohub:sndlib/polska"]
    assert subprocess.check_output([sys.executable, "-c", script, *paths], text=True) == "set()\n"


def mutated(random, content):
    pieces = [*(bytes([byte]) for byte in b',;\t"\n\r #-.09ae\0\xff\xc3'), b"", b"9" * 70, b"nan"]
    for _ in range(random.randint(1, 5)):
        at, span = random.randrange(len(content) + 1), random.choice([0, 1, 1, 4, 30])
        content = content[:at] + random.choice(pieces) + content[at + span :]
    return content


LISTS = {
    "snap": b"# Directed graph\n x y z w\n# Nodes: 3 Edges: 2\n# From To km\n1\t2\t3\n2\t3\t4\n",
    "cedge": b"0 7 8 1.5\n1 8 9 2\n2 9 7 3\n",
    "caida": b"# source\n1|2|0|bgp\n2|3|-1|bgp\n",
    "quoted": b'"a b" c 1 # x\nc d 2\n',
    "attributes": b"a b {'weight': 1.5}\nb c {'weight': 2, 'k': 'x'}\n",
}


@pytest.mark.parametrize("kind", ["table", "bare table", "dimacs", "design", *LISTS])
def test_mutated_files_raise_only_input_errors(read, saved, kind):
    network = read(TABLE)
    original, attempt = {
        "table": (TABLE, read),
        "bare table": (b"Netz\nVon;Nach;km\na;b;1,5\nb;a;2\nSumme;;3,5\n", read),
        "dimacs": (DIMACS, lambda content: read(content, "roads.gr")),
        **{name: (text, lambda content: read(content, "a.txt")) for name, text in LISTS.items()},
        "design": (TABLE, lambda content: read_design(saved(content), network)),
    }[kind]
    random, refused = Random(1), 0
    for _ in range(400):
        try:
            attempt(mutated(random, original))
        except InputError:
            refused += 1
    assert 0 < refused < 400
