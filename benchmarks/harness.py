"""Timing, the real networks, and Markdown tables that say whether each target was met."""

import os
import resource
import sys
import time
from dataclasses import replace
from pathlib import Path

from scipy.sparse.csgraph import dijkstra


def data(name):
    if not os.environ.get("BYWAY_DATA"):
        print("Skipped: set BYWAY_DATA to the folder of real networks.")
        sys.exit(0)
    return Path(os.environ["BYWAY_DATA"]) / name


def timed(function, repeats=3):
    """The least time of a few calls, which leaves out compiling, and the last result."""
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        result = function()
        times.append(time.perf_counter() - began)
    return min(times), result


def timed_by_turns(*functions, repeats=7):
    """The least time of each. They take turns, so that a slow spell of the machine falls on all."""
    turns = [[timed(function, 1)[0] for function in functions] for _ in range(repeats)]
    return [min(times) for times in zip(*turns, strict=True)]


def fresh(network):
    """A copy with nothing cached, so that a timing includes laying out the adjacency."""
    return replace(network)


def scipy_seconds(network, source, **options):
    """D, the unit of most figures: one SciPy search from the same source."""
    matrix, index = network.to_scipy(), network.nodes.position(source)
    return timed(lambda: dijkstra(matrix, indices=index, **options), repeats=9)[0]


def peak_megabytes():
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def figure(value):
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def table(title, *columns):
    print(f"\n### {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def judged(value, unit="", *, at_most=None, at_least=None):
    """Two cells: a figure, and its target with the verdict."""
    measured = f"{figure(value)} {unit}".strip()
    if at_most is None and at_least is None:
        return measured, ""
    sign, limit = ("≤", at_most) if at_least is None else ("≥", at_least)
    met = value <= at_most if at_least is None else value >= at_least
    return measured, f"{sign} {figure(limit)}: {'met' if met else 'MISSED'}"
