import csv
import os
import stat

import numpy as np
import pytest

import byway
from byway import InputError, Network
from byway.io.atomic import atomic_write
from byway.io.designs import read_design
from byway.io.write import check_destination, write_table
from byway.network.table import ResultTable
from tests.network.views import rows

FORMULAS = Network.from_edges(
    ["=1+1", "'=1+1", "@a"], ["+b", "-c", "-5"], [0.1, 2, 1 / 3], ids=["=x", "'y", "z"]
)


def table(network):
    every = np.arange(len(network.links), dtype=np.int32)
    values = {"weight": network.links.forward, "role": np.full(len(every), "spare")}
    return ResultTable(network, "link", every, values)


def test_formulas_stay_text_and_come_back(tmp_path):
    path = tmp_path / "design.CSV"
    write_table(table(FORMULAS), path)
    assert [row[:3] for row in csv.reader(path.read_text().splitlines())] == [
        ["link", "source", "target"],
        ["'=x", "'=1+1", "'+b"],
        ["'y", "''=1+1", "'-c"],
        ["z", "'@a", "-5"],
    ]
    assert read_design(path, FORMULAS).tolist() == [0, 1, 2]
    assert rows(byway.read(path)) == rows(FORMULAS)


@pytest.mark.parametrize(
    ("name", "message"),
    [("no/design.csv", "no folder"), (".", "is a folder"), ("design.doc", r"with \.csv")],
)
def test_hopeless_destinations_are_refused_early(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        check_destination(tmp_path / name)
    check_destination(tmp_path / "design.csv")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("failure", "seen"), [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(28, "x"), InputError)]
)
def test_a_failure_leaves_the_old_file_and_no_other(tmp_path, failure, seen):
    path = tmp_path / "design.csv"
    path.write_text("old")

    def write():
        with atomic_write(path) as file:
            file.write(b"new")
            raise failure

    with pytest.raises(seen):
        write()
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


@pytest.mark.skipif(os.name != "posix", reason="needs modes and symbolic links")
def test_modes_and_symbolic_links_are_kept(tmp_path):
    path, link, plain = (tmp_path / f"{name}.csv" for name in ("design", "link", "plain"))
    plain.touch()
    write_table(table(FORMULAS), path)
    assert path.stat().st_mode == plain.stat().st_mode
    plain.chmod(0o640)
    link.symlink_to(plain)
    write_table(table(FORMULAS), link)
    assert (link.is_symlink(), stat.S_IMODE(plain.stat().st_mode)) == (True, 0o640)
    assert plain.read_bytes() == path.read_bytes()
