"""Building a design by a distributed protocol, in a model that counts what it costs."""

from collections import Counter
from dataclasses import asdict, dataclass
from numbers import Real
from os import PathLike
from typing import Any

import numpy as np

from byway.analysis.verification import Verification
from byway.analysis.verify import verify
from byway.congest.protocols import build_design, expected_messages
from byway.congest.settings import Choices, Settings, overlay_settings, spanner_settings
from byway.congest.simulator import Simulator, Tally
from byway.core.arrays import as_indices
from byway.core.batches import count_workers
from byway.core.progress import watcher
from byway.core.search import search
from byway.errors import InputError, TooMuchWorkError
from byway.guarantee import HOURS, Guarantee, whole_number
from byway.io.request import requested
from byway.io.write import write_table
from byway.network.network import Network, as_network
from byway.network.table import ResultTable
from byway.structures.start import NEEDS_UNDIRECTED
from byway.wording import aligned, counted, duration, number, quoted

_SECONDS_A_MESSAGE = 6e-6
_BYTES_A_MESSAGE = 100
_MOST_BYTES = 8e9
_PATIENCE_SECONDS = 20.0


@dataclass(frozen=True)
class Stage:
    """What one stage of a protocol cost, and how many links it `added` to the design."""

    name: str
    rounds: int
    messages: int
    peak_congestion: int
    added: int


@dataclass(frozen=True, eq=False, repr=False)
class Simulation:
    """What a protocol cost in the CONGEST model, and the design that it built.

    Attributes
    ----------
    stages
        In order, each with its `name`, `rounds`, `messages`, `peak_congestion` and links `added`.
    peak_congestion
        The most messages that crossed one link in one direction, over the whole run.
    peak_bits, bandwidth
        The most bits that crossed a link one way in a round, and the most that the model allows.
    parameters
        The lengths and sampling rates that the protocol used.
    verification
        What `byway.verify` found. A sample can miss, so a design is only likely to hold.
    """

    network: Network
    stages: tuple[Stage, ...]
    peak_congestion: int
    peak_bits: int
    bandwidth: int
    verification: Verification
    _settings: Settings
    _stage_of: dict[int, str]

    @property
    def rounds(self) -> int:
        return sum(stage.rounds for stage in self.stages)

    @property
    def messages(self) -> int:
        return sum(stage.messages for stage in self.stages)

    @property
    def links(self) -> list[Any]:
        """The ids of the links that some node kept, in the network's order."""
        return self.network.links.at(as_indices(list(self._stage_of)))

    @property
    def guarantee(self) -> Guarantee:
        return self.verification.guarantee

    @property
    def parameters(self) -> dict[str, float]:
        return _parameters(self._settings)

    def summary(self) -> str:
        rows = [["Stage", "Rounds", "Messages", "Congestion", "Links added"]]
        for stage in self.stages:
            figures = stage.rounds, stage.messages, stage.peak_congestion, stage.added
            rows.append([stage.name, *(f"{figure:,}" for figure in figures)])
        lines = [
            f"Kept {len(self._stage_of):,} of {counted(len(self.network.links), 'link')} in "
            f"{counted(self.rounds, 'round')}, with {counted(self.messages, 'message')}.",
            f"Peak congestion: {counted(self.peak_congestion, 'message')} one way on a link; "
            f"{self.peak_bits} of {self.bandwidth} bits in a round.",
        ]
        if used := self.parameters:
            shown = (f"{_flag(name)} {number(value)}" for name, value in used.items())
            lines.append(f"Parameters: {' '.join(shown)}")
        if 1 in (used.get("near_rate"), used.get("far_rate")):
            lines.append("A sample took every node. A lower rate leaves more to the tokens.")
        return "\n".join([*lines, "", aligned(rows, "<>>>>"), "", self.verification.summary()])

    def to_dict(self) -> dict[str, Any]:
        return {
            "rounds": self.rounds,
            "messages": self.messages,
            "peak_congestion": self.peak_congestion,
            "peak_bits": self.peak_bits,
            "bandwidth": self.bandwidth,
            "parameters": self.parameters,
            "stages": [asdict(stage) for stage in self.stages],
            "chosen": len(self._stage_of),
            "guarantee": self.guarantee.to_dict(),
            "verification": self.verification._findings_dict(),
            **self.verification._outlook.to_dict(),
            "links": self.links,
        }

    def to_pandas(self) -> Any:
        """A row for each kept link, with the `stage` that first kept it."""
        return self._table().to_pandas()

    def to_networkx(self, create_using: Any = None) -> Any:
        """All nodes and the kept links, whose edges carry `link`, `weight` and `stage`."""
        return self._table().to_networkx(create_using)

    def save(self, path: str | PathLike[str]) -> None:
        """Write the kept links in the format that the extension names."""
        write_table(self._table(), path)

    def __repr__(self) -> str:
        kept = counted(len(self._stage_of), "link")
        return f"<Simulation that kept {kept} in {counted(self.rounds, 'round')}>"

    def _table(self) -> ResultTable:
        rows, stages = as_indices(list(self._stage_of)), list(self._stage_of.values())
        values = {"weight": self.network.links.forward[rows], "stage": np.array(stages, np.str_)}
        return ResultTable(self.network, "link", rows, values)


def simulate(
    network: Any,
    source: Any = None,
    *,
    among: Any = None,
    all_pairs: bool = False,
    faults: int = 1,
    near: int | None = None,
    far: int | None = None,
    near_rate: float | None = None,
    far_rate: float | None = None,
    centre_rate: float | None = None,
    seed: int = 0,
    exhaustive: bool | None = None,
    force: bool = False,
    workers: int | None = None,
) -> Simulation:
    """Let the nodes build a design by passing small messages, count the cost, and verify it.

    This is a model for measuring protocols, on undirected networks in hops. To get a small
    design quickly, use `byway.design`.

    Parameters
    ----------
    source, among, all_pairs, faults
        Exact routes from some nodes under up to two failed links, or among some under up to
        three; or routes at most 4 hops longer between all pairs, under up to three.
    near, far
        L and M: the hops within which a route should meet the near and the far sample.
    near_rate, far_rate, centre_rate
        The chance that a node joins each sample, or is a centre for `all_pairs`.
    seed
        For the nodes' coins and their shared seed.
    exhaustive, workers
        For `verify`. The simulation itself runs on one thread.
    force
        Start even if it would take hours, or many gigabytes.

    Examples
    --------
    >>> import byway
    >>> ring = byway.Network.from_edges(list("abcd"), list("bcda"))
    >>> run = byway.simulate(ring, among=["a", "b"])
    >>> run.links, run.messages, run.verification.holds
    ([0, 1, 2, 3], 24, True)
    """
    net, seed, threads = as_network(network), whole_number("seed", seed), count_workers(workers)
    scope: dict[str, Any] = {"source": source, "among": among, "all_pairs": all_pairs}
    asked = requested(net, **scope, faults=faults, stretch=1, additive=4 if all_pairs else 0)
    _check_premises(net)
    sources = {net.nodes.position(label) for label in asked.sources}
    settings = _settings_for(net, asked, Choices(near, far, near_rate, far_rate, centre_rate))
    messages = _affordable_messages(net, settings, min(sources, default=0), force)

    ends = list(zip(net.links.tail.tolist(), net.links.head.tolist(), strict=True))
    simulator = Simulator(len(net.nodes), ends, seed)
    with watcher().task("Passing messages", messages) as advance:
        tallies = simulator.run(
            lambda node: build_design(node, settings, node.id in sources), advance
        )
    stage_of = dict(sorted((link, tally.name) for tally in tallies for link in tally.kept))
    design = _Design(net.links.at(as_indices(list(stage_of))), asked)
    return Simulation(
        network=net,
        stages=tuple(map(_stage, tallies)),
        peak_congestion=max(sum((each.load for each in tallies), Counter()).values(), default=0),
        peak_bits=max(tally.peak_bits for tally in tallies),
        bandwidth=simulator.known.bandwidth,
        verification=verify(net, design, exhaustive=exhaustive, seed=seed, workers=threads),
        _settings=settings,
        _stage_of=stage_of,
    )


@dataclass(frozen=True)
class _Design:
    links: list[Any]
    guarantee: Guarantee


def _stage(tally: Tally) -> Stage:
    congestion = max(tally.load.values(), default=0)
    return Stage(tally.name, tally.rounds, tally.load.total(), congestion, len(tally.kept))


def _check_premises(network: Network) -> None:
    if not network.nodes:
        raise InputError("The network has no nodes.")
    if network.directed:
        raise InputError(f"A simulation {NEEDS_UNDIRECTED}.")
    if not network._adjacency.unweighted:
        raise InputError("A simulation needs every link to weigh 1. With --weight hops they do.")


def _settings_for(network: Network, asked: Guarantee, own: Choices) -> Settings:
    nodes, faults, to_everyone = len(network.nodes), asked.faults, asked.targets is None
    if faults > (2 if to_everyone and not asked.all_pairs else 3):
        raise InputError(
            f"No protocol withstands --faults {faults} here: the most is 2 with --source, and 3 "
            "with --among or --all-pairs. For more, use `byway design`."
        )
    given = {name: _checked(name, value) for name, value in own._asdict().items()}
    own = Choices(**given)
    if asked.all_pairs:
        settings = spanner_settings(nodes, faults, own)
    else:
        depth = faults if to_everyone else max(0, faults - 1)
        settings = overlay_settings(nodes, len(asked.sources), faults, depth, own)
    for name, value in given.items():
        if value is not None and name not in _parameters(settings):
            raise InputError(f"The protocol for this request takes no {_flag(name)}. Leave it out.")
    return settings


def _checked(name: str, value: Any) -> Any:
    if value is None:
        return None
    if not name.endswith("rate"):
        return whole_number(name, value, 1)
    if not isinstance(value, Real) or not 0 <= float(value) <= 1:
        raise InputError(f"{name} must be a number from 0 to 1, not {quoted(value)}.")
    return float(value)


def _parameters(settings: Settings) -> dict[str, float]:
    used = {} if settings.centre_rate is None else {"centre_rate": settings.centre_rate}
    for name, sample in (("near", settings.near), ("far", settings.far)):
        if sample:
            used |= {name: sample.hops, f"{name}_rate": sample.rate}
    return used


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _affordable_messages(network: Network, settings: Settings, start: int, force: bool) -> int:
    distance = search(network._adjacency, start, network._all_links()).distance
    hops = int(distance[np.isfinite(distance)].mean()) + 1
    messages = expected_messages(settings, len(network.nodes), len(network.links), hops)
    seconds, memory = messages * _SECONDS_A_MESSAGE, messages * _BYTES_A_MESSAGE
    cost = f"take {duration(seconds)} and up to {number(round(memory / 1e9, 1))} GB"
    if (seconds > HOURS or memory > _MOST_BYTES) and not force:
        raise TooMuchWorkError(
            f"The simulation would {cost}. Ask for fewer faults or sources, or for lower sampling "
            "rates. To start anyway, add --force (in Python, force=True)."
        )
    if seconds > _PATIENCE_SECONDS:
        watcher().notice(f"The simulation will {cost}.")
    return messages
