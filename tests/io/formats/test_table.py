import csv
import gzip
import io
import unicodedata
from math import inf

import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from byway import InputError
from tests.network.views import edges, rows

BODY = "Köln,Bad Ems,1.5\nBad Ems,Ulm,1234.25\nUlm,Köln,3\n"
CLEAN = "source,target,delay\n" + BODY
EDGES = [("Köln", "Bad Ems", 1.5), ("Bad Ems", "Ulm", 1234.25), ("Ulm", "Köln", 3)]
GERMAN = CLEAN.replace(",", ";").replace(".", ",")

SAVED = {
    "clean": CLEAN,
    "gzip": gzip.compress(CLEAN.encode()),
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    "code page": CLEAN.encode("cp1252"),
    "one stray byte": CLEAN.encode().replace("ö".encode(), b"\xf6", 1),
    "split accents": unicodedata.normalize("NFD", CLEAN),
    "no-break space": CLEAN.replace(" ", "\xa0", 1),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "decimal commas": GERMAN,
    "thousands points": GERMAN.replace("1234", "1.234"),
    "thousands spaces": GERMAN.replace("1234", "1\u202f234"),
    "thousands commas": CLEAN.replace("1234.25", '"1,234.25"'),
    "declared separator": "sep=;\n" + GERMAN,
    "spaces": CLEAN.replace(",", "  , ").replace("\n", " \n"),
    "space before quote": CLEAN.replace(",Bad Ems", ', "Bad Ems"'),
    "empty rows": CLEAN.replace("\n", "\n\n,,\n  \n"),
    "trailing separator": CLEAN.replace("\n", ",\n"),
    "leading separator": "," + CLEAN.replace("\n", "\n,"),
    "title": "Links, 2024\n\nExported:,today\n" + CLEAN,
    "comments": "# made by hand\n" + CLEAN.replace("Ulm,K", "# south, at last\nUlm,K"),
    "commented header": "# " + CLEAN,
    "fence": f"```csv\n{CLEAN}```\n",
    "totals": CLEAN + "Total,,1238.75\n",
    "capitals and units": "FROM_NODE,TO_NODE,Delay [ms]\n" + BODY,
    "twins": "Site A,Site Z,km\n" + BODY,
    "foreign": "Von,Nach,Länge\n" + BODY,
    "foreign with title": "Netz,,\nStand:,Mai,\nVon,Nach,Länge\n" + BODY,
    "foreign, weight first": "Länge,Von,Nach\n" + "".join(f"{w},{u},{v}\n" for u, v, w in EDGES),
    "frame index": ",Von,Nach,Länge\n" + "".join(f"0,{line}\n" for line in BODY.splitlines()),
    "no header": BODY,
    "units below": "source,target,delay\n,,ms\n" + BODY,
    "units and dashes below": "Von,Nach,Länge\n-,-,[km]\n" + BODY,
    "types below": "source,target,delay\nstring,string,float\n" + BODY,
    "units in cells": "source,target,delay\n" + BODY.replace("\n", " ms\n"),
    "markdown": "".join(
        f"| {row.replace(',', ' | ')} |\n" for row in ["u,v,w", "---,---,--:", *BODY.splitlines()]
    ),
    "psql": ("source,target,delay\n---+---+---\n" + BODY + "(3 rows)\n").replace(",", " | "),
    "repeated header": CLEAN.replace("\nUlm", "\nsource,target,delay\nUlm"),
    "two totals": CLEAN + "Total,,1238.75\nAverage,,412.9\n",
    "row numbers": "Nr,Von,Nach,km\n" + "".join(f"n{u},{u},{v},{w}\n" for u, v, w in EDGES),
    "ports": "Device A,Port A,Device B,Port B,Metric\n"
    + "".join(f"{u},ge0,{v},ge1,{w}\n" for u, v, w in EDGES),
    "arcinfo": "OBJECTID,FNODE_,TNODE_,Shape_Leng\n"
    + "".join(f"{i},{line}\n" for i, line in enumerate(BODY.splitlines())),
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_tables_as_people_save_them(read, content):
    assert edges(read(content)) == EDGES


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "links.csv: The file is empty"),
        ("source,target\n", "lists no links"),
        (",A,B,C\nA,0,1,2\nB,1,0,3\nC,2,3,0\n", "line 1: This is a matrix"),
        ("id,next,lat,lon\n1,2,50,8\n", "lists nodes.* --nodes.* --columns FROM,TO"),
        ("u,v,delay\na,b,1 ms\nb,c,1 s\n", "line 2: .* '1 ms'"),
        ("u,v,delay\nKöln,Ulm,ms\nb,c,1\n", "line 2: .* 'ms'"),
        ("just words\nand more\n", "Found no table"),
        ("link,source,length\n1,a,2\n", "with --columns FROM,TO"),
        ("Von,Länge\nUlm,1.5\nBonn,2\n", "with --columns FROM,TO"),
        (CLEAN + "a,,1\n", "line 5: The row has no node under 'target'"),
        (CLEAN + "a,b,1,5\n", "line 5: .* '5' has no column"),
        (CLEAN + 'a,"b,1\nc,d,2\n', "line 5: A quote opens and never closes"),
        (CLEAN + "a,b", "line 5: The last row stops after 2 of 3 cells"),
        (CLEAN + "a,b\0,1\n", "line 5: There is a NUL"),
        (CLEAN + '"a\nb",c,1\n\nd,e,-1\n', "line 8: .* 'd' to 'e' has '-1' for 'delay'"),
        (CLEAN + "a,b,\n", "line 5: .* has no value for 'delay'"),
        (CLEAN + 'a,b,"1,5"\n', "line 5: .* decimal mark '.' like the other rows"),
        (CLEAN + "a,b,1e300\n", "line 5: .* up to 1e\\+280"),
        (
            'u,v,w\na,b,7\nb,c,"1,234"\n',
            "line 3: .* thousands or decimals.* --decimal point .* 1234, or .* 1.234",
        ),
        ("u,v,length\na,b,\n", "line 2: .* no value for 'length'"),
        ("u,v,p,q\na,b,1,2\n", "could be 'p' or 'q'. Choose with --weight"),
        ("a,b,c\n1,2,3\n4,5,6\nsource,target,w\na,b,1\n", "line 4: A second table"),
    ],
)
def test_complaints_name_the_cause(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize("value", ["NaN", "inf", "1e999", "n/a", "#DIV/0!", "1_0", "3 km", "10²"])
@pytest.mark.parametrize("header", ["source,target,delay\n", "Von,Nach,Länge\n"])
def test_what_is_no_weight_is_quoted(read, header, value):
    with pytest.raises(InputError, match=f"line 5: .*'{value}'.* finite number, zero or more"):
        read(f"{header}{BODY}a,b,{value}\n")


@pytest.mark.parametrize(
    ("header", "wanted", "weight", "value"),
    [
        ("line,time", None, "time", 3),
        ("cost,Length (km)", None, "Length (km)", 3),
        ("weight,length", None, "weight", 2),
        ("capacity,p", None, "p", 3),
        ("capacity,line_id", None, "hops", 1),
        ("p,Delay [ms]", "delay", "Delay [ms]", 3),
        ("p,P", "P", "P", 3),
        ("p,length", "hops", "hops", 1),
    ],
)
def test_the_weight_is_chosen_and_named(read, header, wanted, weight, value):
    network = read(f"source,target,{header}\na,b,2,3\n", weight=wanted)
    assert (network.weight, network.links.forward[0]) == (weight, value)
    assert any(note.startswith("weight is") and weight in note for note in network.notes)


@pytest.mark.parametrize(
    ("weight", "message"), [("dealy", "Did you mean 'delay'"), ("geo", "needs coordinates")]
)
def test_a_weight_that_is_not_there(read, weight, message):
    with pytest.raises(InputError, match=message):
        read(CLEAN, weight=weight)


@pytest.mark.parametrize(("text", "note"), [("1,234", "commas read"), ("1.234", "points read")])
def test_a_doubtful_mark_among_semicolons_is_noted(read, text, note):
    network = read(f"u;v;w\na;b;{text}\n")
    assert network.links.forward[0] == 1.234
    assert note in "; ".join(network.notes)


def test_labels_ids_and_other_columns_stay_text(read):
    network = read('ID,source,target,code\n01,007,7,0.50\n1,NA,null,5" pipe\n', weight="hops")
    assert rows(network) == [("01", "007", "7", 1, 1), ("1", "NA", "null", 1, 1)]
    assert {k: list(v) for k, v in network.links.columns.items()} == {"code": ["0.50", '5" pipe']}


@pytest.mark.parametrize(("one", "other"), [("Ulm", "ulm"), ("2", "2.0")])
def test_labels_that_look_alike_are_noted(read, one, other):
    network = read(f"from,to\na,{one}\n{other},b\n")
    assert len(network.nodes) == 4
    assert f"'{one}' and '{other}' are different nodes" in network.notes


def test_repeated_ids_stay_a_column(read):
    network = read("id,source,target\nx,a,b\nx,b,c\n")
    assert (list(network.links), list(network.links.columns["id"])) == ([0, 1], ["x", "x"])
    assert "'id' has repeats" in network.notes[-1]


@pytest.mark.parametrize("text", ["a,b\nb,c\n", "1,2\n3,4\n", "x,start\nstart,end\n"])
def test_no_row_is_mistaken_for_a_header_or_title(read, text):
    assert len(read(text).links) == 2


def test_mirrored_rows_are_arcs_and_parallel_links_stay_two(read):
    network = read("u,v,w\na,b,1\na,b,2\nb,a,2\nb,a,1\nb,c,3\nc,b,4\n")
    assert rows(network) == [(0, "a", "b", 1, 1), (1, "a", "b", 2, 2), (2, "b", "c", 3, 4)]


def test_arcs_with_one_id_pair_with_each_other(read):
    network = read("link,u,v,w\nx,a,b,1\ny,a,b,2\ny,b,a,1\nx,b,a,2\n")
    assert rows(network) == [("x", "a", "b", 1, 2), ("y", "a", "b", 2, 1)]


def test_partly_mirrored_rows_are_parallel_links_unless_told(read):
    text = "u,v,w\na,b,2\nb,a,1\nb,c,3\n"
    assert (len(read(text).links), read(text).directed) == (3, False)
    assert "parallel links (--directed" in read(text).notes[-1]
    assert rows(read(text, directed=True)) == [(0, "a", "b", 2, 1), (1, "b", "c", 3, inf)]
    assert rows(read(text.removesuffix("b,c,3\n"), directed=False)) == [(0, "a", "b", 1, 1)]


LABELS = st.text("ab7 ,;\t\"'\né=", min_size=1, max_size=20).map(lambda text: f"<{text}>")


@given(
    st.lists(st.tuples(LABELS, LABELS, st.floats(0, 1e200)), min_size=1, max_size=8),
    st.sampled_from(",;\t|"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC]),
    st.sampled_from(["utf-8", "utf-16", "cp1252"]),
)
def test_whatever_the_csv_module_writes_is_read_back(read, links, separator, quoting, encoding):
    links = [("first", "last", 1.0), *links]  # Unmirrored, so that rows stay links.
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator, quoting=quoting)
    writer.writerows([("source", "target", "weight"), *links])
    content = text.getvalue().encode(encoding)
    if encoding == "cp1252" and b"\xe9" * 4 in content:
        content = text.getvalue().encode()
    assert edges(read(content)) == links


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("transport/london.connections.csv", (302, 406, "time")),
        ("other/scigrid-de-lines.csv", (585, 852, "length")),
    ],
)
def test_real_tables(data, name, expected):
    network = byway.read(data / name)
    assert (len(network.nodes), len(network.links), network.weight) == expected
