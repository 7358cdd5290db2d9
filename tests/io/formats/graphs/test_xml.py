import pytest

from byway import InputError
from byway.io.document import Document
from byway.io.xml import elements, root_tag


def parsed(content, *tags):
    return list(elements(Document("x", content), tags))


def test_records_come_with_their_lines_and_then_the_root():
    record, root = parsed(b'\n<?xml version="1.0"?>\n<n:a>\n<b k="v"> t </b><c/></n:a>', "b")
    assert (record.line, record.attributes, record.text) == (4, {"k": "v"}, "t")
    assert (root.tag, [child.tag for child in root.children]) == ("a", ["c"])


def test_records_span_blocks():
    found = parsed(b"<a>" + (b"<b>" + b"x" * 999 + b"</b>") * 3000 + b"</a>", "b")
    assert [len(element.text) for element in found[:-1]] == [999] * 3000


@pytest.mark.parametrize("page", ["iso-8859-2", "utf-8", "utf-16"])
def test_a_declared_code_page_counts_unless_the_bytes_deny_it(page):
    content = '<?xml version="1.0" encoding="ISO-8859-2"?><a>Łódź</a>'.encode(page)
    assert root_tag(Document("x", content)) == "a"
    assert parsed(content)[0].text == "Łódź"


def test_an_external_dtd_is_not_read():
    assert parsed(b'<!DOCTYPE a SYSTEM "missing.dtd"><a>t</a>')[0].text == "t"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b'<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>', "expands no entities"),
        (b'<!DOCTYPE a SYSTEM "missing.dtd"><a k="&e;"/>', "undefined entity"),
        (b"<a>" * 101, "limit of 100"),
        (b"<a>\n<b>", "line 2: The XML is cut short"),
        (b"<a>\n</b>", "line 2: The XML is damaged"),
    ],
)
def test_refusals(content, message):
    with pytest.raises(InputError, match=message):
        parsed(content)
