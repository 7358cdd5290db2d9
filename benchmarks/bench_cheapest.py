"""How near `auto` comes to the optimum, and what it takes on large networks."""

from contextlib import suppress
from importlib.resources import files

import byway
from benchmarks.harness import data, figure, fresh, judged, row, scipy_seconds, table, timed


def best_construction(network, source, stretch):
    plans = []
    for method in byway.methods():
        if method.name not in ("auto", "optimal"):
            with suppress(byway.InputError):
                plans.append(byway.design(network, source, stretch=stretch, method=method.name))
    return min(plans, key=lambda plan: plan.cost)


def sndlib():
    names = sorted(
        file.name[:-5]
        for file in (files("topohub") / "data/sndlib").iterdir()
        if file.name.endswith(".json")
    )
    columns = (
        "Stretch",
        "Optimum",
        "`auto`",
        "Pruner alone",
        "Best construction",
        "Gap of `auto`",
        "Target",
    )
    table(
        f"Spare links over the {len(names)} SNDlib networks, from the first node",
        *columns,
        "Gap of the pruner",
    )
    for stretch in (1.1, 1.25, 1.5, 3):
        totals = [0] * 4
        for name in names:
            network = byway.read(f"topohub:sndlib/{name}")
            source = network.nodes[0]
            best, auto = (
                byway.design(network, source, stretch=stretch, method=m)
                for m in ("optimal", "auto")
            )
            built = best_construction(network, source, stretch)
            assert best.gap == 0
            assert auto.cost <= built.cost
            plans = best, auto, byway.prune(network, built, exchange=True), built
            totals = [total + len(plan.spare) for total, plan in zip(totals, plans, strict=True)]
        gaps = [100 * (total / totals[0] - 1) for total in totals]
        row(stretch, *totals, *judged(gaps[1], "%", at_most=3), f"{figure(gaps[2])} %")


def roads():
    table(
        "`auto` at stretch 1.25, from node 1",
        "Network",
        "Spare",
        "`epsilon`'s",
        "Minimal",
        "Seconds",
        "Ratio",
        "Target",
    )
    for name, directed, target, repeats in [
        ("rome99.gr", False, 5_000, 3),
        ("rome99.gr", None, 5_000, 2),
        ("USA-road-d.NY.gr.gz", None, 2_000, 1),
    ]:
        network = byway.read(data(f"roads/{name}"), directed=directed)
        unit = scipy_seconds(network, 1)
        seconds, plan = timed(lambda n=network: byway.design(fresh(n), 1, workers=1), repeats)
        check = byway.verify(network, plan)
        assert check.holds
        assert check.exhaustive
        theirs = (
            "" if network.directed else f"{len(byway.design(network, 1, method='epsilon').spare):,}"
        )
        title = name.split(".gr")[0] + ", directed" * network.directed
        cells = f"{len(plan.spare):,}", theirs, "yes" if plan.minimal else "not all tried"
        row(title, *cells, figure(seconds), *judged(seconds / unit, "D", at_most=target))


def rocketfuel():
    network = byway.read(data("internet/rocketfuel/1239/weights.intra"))
    table(
        "`optimal` on Rocketfuel 1239, with 60 s",
        "Stretch",
        "Links",
        "Lower bound",
        "Gap",
        "Seconds",
    )
    for stretch in (1.25, 1.5):
        request = {"stretch": stretch, "method": "optimal", "time_limit": 60}
        seconds, plan = timed(lambda r=request: byway.design(network, network.nodes[0], **r), 1)
        assert byway.verify(network, plan).holds
        row(
            stretch, figure(plan.cost), figure(plan.lower_bound), f"{plan.gap:.1%}", figure(seconds)
        )


if __name__ == "__main__":
    sndlib()
    roads()
    rocketfuel()
