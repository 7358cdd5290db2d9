"""The formats of benchmark collections and planning tools."""

from byway.io.format import Format
from byway.io.formats.research import dimacs, matrix_market, metis, pyntm, repetita, sndlib, tntp

FORMATS = {
    "dimacs": Format((".gr",), dimacs.recognise, dimacs.parse),
    "mtx": Format((".mtx",), matrix_market.recognise, matrix_market.parse),
    "tntp": Format((".tntp",), tntp.recognise, tntp.parse),
    "sndlib": Format((), sndlib.recognise, sndlib.parse),
    "repetita": Format((), repetita.recognise, repetita.parse),
    "pyntm": Format((), pyntm.recognise, pyntm.parse),
    "metis": Format((".graph", ".metis"), metis.recognise, metis.parse),
}
