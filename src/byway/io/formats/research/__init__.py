"""The formats of benchmark collections and planning tools."""

from byway.io.format import Format
from byway.io.formats.research import dimacs

FORMATS = {
    "dimacs": Format((".gr",), dimacs.recognise, dimacs.parse),
}
