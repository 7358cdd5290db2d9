"""Replacement paths: for each pair of some nodes, the distance after any one link fails.

For k nodes in hops this is Algorithm 1: one tiebroken tree a node, and each pair solved inside
the union of its two trees, in O(km + k² n log n) time. With weights each pair reads every link,
in O(k² m log n). The network must be undirected.

Bodwin and Parter, "Restorable Shortest Path Tiebreaking for Edge-Faulty Graphs", Theorems 3, 28
and 29. The bounds as written here, and the variant for weights, are derived.
"""

from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from typing import Any

import numpy as np

from byway.core.arrays import NONE, Indices, as_indices
from byway.core.batches import count_workers
from byway.errors import InputError, import_extra
from byway.guarantee import node_labels, whole_number
from byway.io.write import write_columns
from byway.network.network import Network, as_network
from byway.restoration.replacement_job import find_answers
from byway.restoration.replacement_pairs import Answers
from byway.strict_json import records
from byway.wording import aligned, counted, listed, number, quoted


@dataclass(frozen=True, eq=False, repr=False)
class ReplacementPaths:
    """The distance between any two of the nodes `among`, after any one link fails.

    As a table it has a row for each pair and each link on the pair's route, in order: `source`,
    `target`, `link`, the link's ends `link_from` and `link_to`, `distance` (with nothing down),
    `new_distance` (infinite where no route is left), `delay` and `most_vital`. A link off the
    route changes nothing and has no row.
    """

    among: tuple[Any, ...]
    _network: Network
    _roots: Indices
    _answers: Answers

    def __len__(self) -> int:
        return len(self._answers.link)

    def __repr__(self) -> str:
        return f"<ReplacementPaths among {counted(len(self.among), 'node')}>"

    def distance(self, source: Any, target: Any, down: Any = ()) -> float:
        """The distance with at most one link `down`; infinite where there is no route."""
        pair, answers = self._pair(source, target), self._answers
        failed = set(self._network._link_positions(down).tolist())
        if len(failed) > 1:
            raise InputError(
                f"Replacement paths cover one failed link at a time, not {len(failed)}. "
                "Use byway.route() for several."
            )
        if pair == NONE:
            return 0.0
        rows = slice(*answers.first_row[pair : pair + 2])
        found = answers.new_distance[rows][answers.link[rows] == min(failed, default=NONE)]
        return float(found[0] if len(found) else answers.distance[pair])

    def most_vital(self, source: Any, target: Any) -> Any:
        """The id of the link whose loss lengthens the route most, or None if none lengthens it.

        Of equally vital links it is the one nearest to whichever node comes first in `among`.
        """
        pair = self._pair(source, target)
        return None if pair == NONE else self._vital_link(pair)

    def summary(self, top: int = 10) -> str:
        """A few sentences, and the most vital links of the `top` worst-hit pairs."""
        answers, shown = self._answers, self._network.nodes.shown
        hit = np.flatnonzero(answers.vital != NONE)
        worst = answers.new_distance[answers.vital[hit]]
        cut = np.count_nonzero(np.isinf(worst))
        lines = [
            f"{counted(len(answers.distance), 'pair')} among {len(self.among):,} nodes: one link "
            f"failure can cut off {cut:,}, and lengthen the route of {len(hit) - cut:,} more."
        ]
        if apart := int(np.count_nonzero(np.isinf(answers.distance))):
            lines.append(f"No route even with nothing down: {counted(apart, 'pair')}.")
        order = np.argsort(answers.distance[hit] - worst, kind="stable")[:top]
        sources, targets = self._ends()
        rows = [
            [
                shown(int(sources[pair])),
                shown(int(targets[pair])),
                self._network._shown(int(answers.link[answers.vital[pair]])),
                number(answers.distance[pair]),
                number(after) if after < np.inf else "cut off",
            ]
            for pair, after in zip(hit[order], worst[order], strict=True)
        ]
        header = ["From", "To", "Most vital link", "Distance", "Without it"]
        return "\n".join([*lines, "", aligned([header, *rows], "<<<>>")] if rows else lines)

    def to_dict(self) -> dict[str, Any]:
        answers, nodes = self._answers, self._network.nodes
        links, after = self._network.links.at(answers.link), answers.new_distance.tolist()
        failures = records({"link": links, "new_distance": after})
        sources, targets = self._ends()
        pairs = range(len(sources))
        columns = {
            "source": nodes.at(sources),
            "target": nodes.at(targets),
            "distance": answers.distance.tolist(),
            "most_vital": [self._vital_link(pair) for pair in pairs],
            "failures": [failures[slice(*answers.first_row[pair : pair + 2])] for pair in pairs],
        }
        return {"among": list(self.among), "pairs": records(columns)}

    def to_pandas(self) -> Any:
        return import_extra("pandas", "pandas", "to_pandas()").DataFrame(self._columns())

    def save(self, path: str | PathLike[str]) -> None:
        """Write the table as CSV, TSV, XLSX or JSON, by the extension."""
        write_columns(self._columns(), path)

    def _columns(self) -> dict[str, list[Any]]:
        answers, nodes, links = self._answers, self._network.nodes, self._network.links
        pair = np.repeat(np.arange(len(answers.distance)), np.diff(answers.first_row))
        source, target = (end[pair] for end in self._ends())
        tail, head = links.tail[answers.link], links.head[answers.link]
        columns = {
            "source": nodes.at(source),
            "target": nodes.at(target),
            "link": links.at(answers.link),
            "link_from": nodes.at(np.where(head == answers.node, tail, head)),
            "link_to": nodes.at(answers.node),
            "distance": answers.distance[pair].tolist(),
            "new_distance": answers.new_distance.tolist(),
            "delay": (answers.new_distance - answers.distance[pair]).tolist(),
            "most_vital": (answers.vital[pair] == np.arange(len(pair))).tolist(),
        }
        if names := nodes.names:
            for heading, ends in (("source_name", source), ("target_name", target)):
                columns[heading] = [names[node] for node in ends.tolist()]
        return columns

    def _ends(self) -> tuple[Indices, Indices]:
        """Each pair's two nodes."""
        earlier, later = np.triu_indices(len(self._roots), 1)
        return self._roots[earlier], self._roots[later]

    def _vital_link(self, pair: int) -> Any:
        row = self._answers.vital[pair]
        return None if row == NONE else self._network.links[int(self._answers.link[row])]

    def _pair(self, source: Any, target: Any) -> int:
        """The pair's number, or NONE for a node with itself."""
        low, high = sorted((self._rank(source, "source"), self._rank(target, "target")))
        return NONE if low == high else low * (2 * len(self.among) - low - 3) // 2 + high - 1

    def _rank(self, node: Any, role: str) -> int:
        rank = self._ranks.get(self._network.nodes.position(node, role))
        if rank is None:
            some = listed([quoted(label) for label in self.among[:8]], total=len(self.among))
            raise InputError(
                f"The {role} {quoted(node)} is not one of {some}. Add it to among= and run again."
            )
        return rank

    @cached_property
    def _ranks(self) -> dict[int, int]:
        return {node: rank for rank, node in enumerate(self._roots.tolist())}


def replacement_paths(
    network: Any, among: Any, *, seed: int = 0, force: bool = False, workers: int | None = None
) -> ReplacementPaths:
    """For each pair of the nodes `among`, fail each link of its route and find the new distance.

    Parameters
    ----------
    seed
        In hops it chooses among equally short routes. No distance depends on it.
    force
        Go ahead even if that would take more than 4 GB or an hour.
    workers
        Threads to use; by default one for each core.

    Examples
    --------
    >>> import byway
    >>> net = byway.Network.from_edges(list("abab"), list("bccc"), [1, 1, 5, 2])
    >>> paths = replacement_paths(net, among=["a", "c"])
    >>> paths.distance("a", "c"), paths.distance("a", "c", down=[1]), paths.most_vital("a", "c")
    (2.0, 3.0, 0)
    """
    net = as_network(network)
    labels = node_labels(net, among, "node")
    if len(labels) < 2:
        raise InputError(
            f"Replacement paths need two or more different nodes, not {len(labels)}. "
            "Name each with --among."
        )
    if net.directed:
        raise InputError(
            "Replacement paths need an undirected network. With --undirected, or "
            "net.undirected(), each link takes its lesser weight both ways."
        )
    roots = as_indices([net.nodes.position(label) for label in labels])
    answers = find_answers(net, roots, whole_number("seed", seed), count_workers(workers), force)
    return ReplacementPaths(labels, net, roots, answers)
