"""Whether a set of links keeps a guarantee."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

import numpy as np

from byway.analysis.checks import Check
from byway.analysis.comparison import Worst
from byway.analysis.hunt import hunt
from byway.analysis.verification import Verification, Witness
from byway.core.arrays import Mask, as_indices
from byway.core.batches import count_workers
from byway.core.progress import watcher
from byway.core.search import search
from byway.failures.elements import links_and_nodes, surviving
from byway.failures.outlook import Outlook
from byway.guarantee import Guarantee, default_stretch, source_labels, whole_number
from byway.io.given import links_given
from byway.network.network import Network, as_network
from byway.wording import duration

# By estimate: the most that an exhaustive check may take unasked, and what a search spends.
_EXHAUSTIVE_SECONDS = 120.0
_SEARCH_SECONDS = 15.0


def verify(
    network: Any,
    design: Any,
    source: Any = None,
    *,
    fail: str | None = None,
    faults: int | None = None,
    stretch: float | None = None,
    additive: float | None = None,
    exhaustive: bool | None = None,
    seed: int = 0,
    workers: int | None = None,
) -> Verification:
    """Check a design against the admitted failures, and find the worst of them.

    Parameters
    ----------
    design
        A `Plan`; links, each by id or by a tuple of its ends; a NetworkX subgraph; or the path
        of a design file. It need not contain a shortest-path tree.
    source, fail, faults, stretch, additive
        The guarantee, as for `design`. A plan's own supplies whatever is left out.
    exhaustive
        True checks every failure however long that takes; False runs a seeded search aimed at
        bad cases, which is no proof. By default the check is exhaustive if that is estimated
        to take at most two minutes.
    seed
        For the search.

    Examples
    --------
    >>> import byway
    >>> net = byway.Network.from_edges(list("aabb"), list("bccc"), [2, 2, 1, 6])
    >>> check = byway.verify(net, [0, 1, 3], source="a", stretch=2)
    >>> check.holds, check.witness.links, check.witness.target, check.witness.in_design
    (False, [0], 'b', 8.0)
    """
    net = as_network(network)
    asked = {"fail": fail, "faults": faults, "stretch": stretch, "additive": additive}
    guarantee = _guarantee(net, getattr(design, "guarantee", None), source, asked)
    chosen, model, worst = links_given(net, design), guarantee._model(net), Worst()
    threads, random = count_workers(workers), np.random.default_rng(whole_number("seed", seed))

    # With many sources, keeping every one's trees from the estimate would take too much memory.
    def check_from(source: int) -> Check:
        return Check(model.seen_from(source), chosen, guarantee, source, threads, worst)

    first = check_from(model.sources[0])

    def checks() -> Iterator[Check]:
        return chain([first], map(check_from, model.sources[1:]))

    seconds = sum(check.exhaustive_seconds() for check in checks())
    if exhaustive is None:
        exhaustive = seconds <= _EXHAUSTIVE_SECONDS
    elif exhaustive and seconds > _EXHAUSTIVE_SECONDS:
        watcher().notice(f"Checking every failure will take {duration(seconds)} on one core.")
    description = "Checking every failure" if exhaustive else "Searching for bad failures"
    with watcher().task(description, len(model.sources)) as advance:
        for check in checks():
            check.nothing_down()
            if exhaustive:
                check.every_failure(advance)
            else:
                hunt(check, _SEARCH_SECONDS / len(model.sources), random, advance)

    witness = _witness(net, chosen, worst)
    return Verification(
        holds=guarantee.allows(witness.in_design, witness.in_network),
        exhaustive=bool(exhaustive),
        scenarios=worst.scenarios,
        worst_stretch=worst.stretch,
        witness=witness,
        guarantee=guarantee,
        _outlook=Outlook(model),
        _exhaustive_seconds=seconds,
    )


def _guarantee(
    network: Network, own: Guarantee | None, source: Any, asked: dict[str, Any]
) -> Guarantee:
    terms = {name: value for name, value in asked.items() if value is not None}
    if own is None:
        terms.setdefault("stretch", default_stretch(terms.get("faults", 1)))
    else:
        terms = {name: getattr(own, name) for name in asked} | terms
        source = list(own.sources) if source is None else source
    return Guarantee(source_labels(network, source), **terms)


def _witness(network: Network, design: Mask, worst: Worst) -> Witness:
    """The distances come from plain searches, so the verdict does not rest on the sweep alone."""
    failure = as_indices(sorted(worst.failure))
    links, nodes = links_and_nodes(network, failure)
    usable = surviving(network, failure)
    in_design, in_network = (
        float(search(network._adjacency, worst.source, mask, worst.target).distance[worst.target])
        for mask in (usable & design, usable)
    )
    return Witness(
        network.links.at(links),
        network.nodes.at(nodes),
        network.nodes[worst.source],
        network.nodes[worst.target],
        in_design,
        in_network,
    )
