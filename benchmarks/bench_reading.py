"""Reading, against NetworkX reading the same edges, and at ten times the size."""

import gzip
import tempfile
import tracemalloc
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np

import byway
from benchmarks.harness import data, figure, judged, row, table, timed, timed_by_turns

ROWS = 1_000_000
ROADS = "roads/USA-road-d.NY.gr.gz"
WEIGHT = [("weight", float)]


def write_links(path, count):
    """Random links, a little over three for each node, with weights to two decimals."""
    random, nodes = np.random.default_rng(0), count * 3 // 10
    dimacs = path.suffix == ".gr"
    line = "a {} {} {:.0f}\n" if dimacs else "{},{},{:.2f}\n"
    with path.open("w") as file:
        file.write(f"p sp {nodes} {count}\n" if dimacs else "source,target,weight\n")
        for _ in range(10):
            u, v = random.integers(1, nodes + 1, (2, count // 10)).tolist()
            file.writelines(map(line.format, u, v, random.uniform(1, 100, len(u)).tolist()))
    return path


def networkx_table(path):
    with path.open() as file:
        next(file)
        return nx.parse_edgelist(file, delimiter=",", data=WEIGHT)


def networkx_roads(path):
    with gzip.open(path, "rt") as file:
        arcs = (line[2:] for line in file if line[0] == "a")
        return nx.parse_edgelist(arcs, nodetype=int, data=WEIGHT, create_using=nx.DiGraph)


def race(name, path, peer):
    ours, our_nodes = timed(lambda: len(byway.read(path).nodes))
    theirs, their_nodes = timed(lambda: len(peer(path)))
    assert our_nodes == their_nodes
    row(name, figure(ours), figure(theirs), *judged(theirs / ours, "times", at_least=5))


def megabytes(path):
    tracemalloc.start()
    byway.read(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def growth(name, path, count):
    files = [write_links(path.with_stem(str(rows)), rows) for rows in (count, 10 * count)]
    seconds = timed_by_turns(*(partial(byway.read, file) for file in files), repeats=3)
    # Time gets more room: links are sorted, and the larger arrays outgrow the processor's cache.
    for what, (one, ten), most in ("seconds", seconds, 15), ("peak MB", map(megabytes, files), 11):
        row(f"{name}, {what}", figure(one), figure(ten), *judged(ten / one, "times", at_most=most))


def main(count=ROWS):
    roads = data(ROADS)
    with tempfile.TemporaryDirectory() as folder:
        links = Path(folder) / "links.csv"
        table("Reading", "File", "Byway, s", "NetworkX, s", "Speed-up", "Target")
        race(f"`{roads.name}`", roads, networkx_roads)
        race(f"CSV, {count:,} rows", write_links(links, count), networkx_table)
        sizes = f"{count:,} rows", f"{10 * count:,} rows"
        table("Reading ten times as much", "Format", *sizes, "Growth", "Target")
        growth("CSV", links, count)
        growth("DIMACS", links.with_suffix(".gr"), count)


if __name__ == "__main__":
    main()
