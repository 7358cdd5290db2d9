import io
import zipfile
from random import Random

import openpyxl
import pytest

from byway import InputError
from byway.io.designs import read_design
from tests.io.test_read import mutated
from tests.network.views import edges

LINKS = [["From", "To", "Delay [ms]"], ["a", "b", 1.5], ["b", "c", 2]]
NODES = [["id", "x", "y"], ["a", 1000, 0], ["b", 1003, 4], ["c", 1003, 5]]
EDGES = [("a", "b", 1.5), ("b", "c", 2)]
SHEET = "xl/worksheets/sheet1.xml"


def workbook(touch=lambda book: None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    touch(book)
    book.save(file := io.BytesIO())
    return file.getvalue()


def altered(content, change, part=SHEET):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return file.getvalue()


@pytest.mark.parametrize(
    "sheets",
    [
        {"Sheet1": LINKS, "Sheet2": []},
        {"Sheet1": [["Our network"], [], *([None, *row] for row in LINKS), ["Total", *"  ", 3.5]]},
        {"Notes": [["Made in May", "by us"]], "Netz": LINKS},
        {"Demands": [["From", "To", "Gbps"], ["a", "c", 10]], "Links": LINKS},
        {"Nodes": NODES, "Netz": [["Von", "Nach", "Länge"], *LINKS[1:]]},
    ],
)
def test_the_sheet_of_links_is_found(read, sheets):
    assert edges(read(workbook(**sheets), "any name.csv")) == EDGES


def test_two_sheets_of_links_need_a_choice(read):
    content = workbook(May=LINKS[:2], June=LINKS)
    with pytest.raises(InputError, match=r"'May' or 'June'.*--sheet"):
        read(content)
    assert edges(read(content, sheet="june")) == edges(read(content, sheet=2)) == EDGES
    with pytest.raises(InputError, match="Did you mean 'June'"):
        read(content, sheet="Jun")


def test_ids_are_the_text_that_cells_show(read):
    def pad(book):
        book["Links"]["B3"].number_format = "0000"

    table = [["u", "v", "w"], ["007", 7.0, 0.1 + 0.7], ["NA", 7, 1e-7]]
    assert edges(read(workbook(pad, Links=table))) == [
        ("007", "7", 0.1 + 0.7),
        ("NA", "0007", 1e-7),
    ]


def test_a_decimal_comma_leaves_true_numbers_alone(read):
    content = workbook(Links=[LINKS[0], ["a", "b", 1.234], ["b", "c", "2,5"]])
    assert read(content, decimal="comma").links.forward.tolist() == [1.234, 2.5]


def test_a_complaint_names_the_sheets_row(read):
    with pytest.raises(InputError, match=r"line 5: .*'#N/A'"):
        read(workbook(Links=[["A title\nof two lines"], *LINKS, ["c", "d", "#N/A"]]))


def test_an_unsaved_formula_is_noted(read):
    network = read(workbook(Links=[["Von", "Nach", "Länge"], ["a", "b", "=1+1"]]))
    assert "no saved result" in network.notes[0]


def test_the_sheet_of_nodes_gives_coordinates(read, saved):
    assert read(workbook(Nodes=NODES, Links=LINKS), weight="geo").links.forward.tolist() == [5, 1]
    nodes = saved(workbook(Links=LINKS, Sites=NODES), "sites.xlsx")
    assert read("u,v\na,b\n", nodes=nodes, weight="geo").links.forward.tolist() == [5]


def test_a_flawed_sheet_of_nodes_stops_only_geo(read):
    content = workbook(Nodes=[*NODES, NODES[1]], Links=LINKS)
    assert "ignored sheet 'Nodes'" in "; ".join(read(content).notes)
    with pytest.raises(InputError, match="sheet 'Nodes', line 5"):
        read(content, weight="geo")


def test_a_design_may_be_a_workbook(read, saved):
    network = read(workbook(Links=LINKS))
    assert read_design(saved(workbook(Plan=[["link"], [1]]), "plan.xlsx"), network).tolist() == [1]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda xml: xml + b" " * (40 << 20), "limit of 32 MiB"),
        (lambda xml: b'<!DOCTYPE w [<!ENTITY a "b">]>' + xml, "entities"),
        (lambda xml: xml.replace(b'<row r="3"', b'<row r="999999999999"'), "spans more than"),
        (lambda xml: xml[: xml.index(b'<row r="3"')], "cut short"),
    ],
)
def test_limits(read, change, message):
    with pytest.raises(InputError, match=message):
        read(altered(workbook(Links=LINKS), change))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (workbook(Links=LINKS)[:-40], "cut short"),
        (workbook(Links=[]), "empty"),
        (b"\xd0\xcf\x11\xe0" + bytes(99), "old or encrypted"),
    ],
    ids=["cut", "empty", "xls"],
)
def test_what_is_no_workbook(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_mutated_workbooks_raise_only_input_errors(read):
    original, random, refused = workbook(Links=LINKS, Nodes=NODES), Random(1), 0
    for _ in range(120):
        part = random.choice([SHEET, SHEET, "xl/workbook.xml", "xl/worksheets/sheet2.xml", None])
        content = altered(original, lambda xml: mutated(random, xml), part)
        try:
            read(content if part else mutated(random, original))
        except InputError:
            refused += 1
    assert 0 < refused < 120
