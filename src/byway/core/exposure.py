"""The nodes that some f failures cut off from the source, without trying the failures.

By Menger's theorem a node is safe just if f + 1 disjoint routes reach it. Those routes may
start at any node already known to be safe, so taking nodes in random order keeps each search
local. When the search for a route fails, all that it saw lies behind one small cut.
"""

from typing import NamedTuple

import numpy as np

from byway.core.adjacency import Adjacency
from byway.core.arrays import NONE, Indices, Mask, Offsets
from byway.core.jit import inlined, jit
from byway.core.progress import watcher

_OPEN, _SAFE, _EXPOSED, _UNREACHABLE = 0, 1, 2, 3
_STEPS_A_CALL = 2_000_000


class _Flow(NamedTuple):
    """A flow from one node back towards the source.

    Node v is split into the states 2v (entered) and 2v + 1 (passed). Pipe 2l or 2l + 1 is a
    direction of link l, and the pipes after those join the two states of each node.
    """

    verdict: Indices
    capacity: Indices
    """By pipe."""
    carried: Indices
    carried_for: Indices
    """By pipe: the node whose flow `carried` belongs to. For any other it is 0."""
    queue: Indices
    before: Indices
    pipe: Offsets
    """By state: the pipe that the search came through, complemented if against the flow."""
    seen_in: Offsets
    searches: Offsets


def exposed_nodes(
    graph: Adjacency,
    reached: Indices,
    usable: Mask,
    frail_links: Mask,
    frail_nodes: Mask,
    faults: int,
) -> Mask:
    """Which of the `reached` nodes (the source first) up to `faults` frail elements can cut off."""
    nodes = len(frail_nodes)
    frail = np.concatenate([np.repeat(frail_links, 2), frail_nodes])
    routes = min(faults, int(frail_links.sum() + frail_nodes.sum())) + 1
    verdict = np.full(nodes, _UNREACHABLE, np.int32)
    verdict[reached] = _OPEN
    verdict[reached[0]] = _SAFE
    capacity = np.where(frail, 1, routes).astype(np.int32)
    capacity[: 2 * len(usable)] *= np.repeat(usable, 2)
    flow = _Flow(
        verdict,
        capacity,
        np.zeros(len(frail), np.int32),
        np.full(len(frail), NONE, np.int32),
        np.empty(2 * nodes, np.int32),
        np.empty(2 * nodes, np.int32),
        np.empty(2 * nodes, np.int64),
        np.zeros(2 * nodes, np.int64),
        np.zeros(1, np.int64),
    )
    waiting = np.random.default_rng(0).permutation(reached)
    with watcher().task("Finding nodes that can be cut off", len(waiting)) as advance:
        while len(waiting):
            done = _judge(graph, flow, int(reached[0]), routes, waiting)
            waiting = waiting[done:]
            advance(done)
    exposed: Mask = verdict == _EXPOSED
    return exposed


@jit
def _judge(graph: Adjacency, flow: _Flow, source: int, routes: int, nodes: Indices) -> int:
    """Give verdicts on the first of these nodes, for a short while, and return on how many."""
    steps = 0
    for index in range(len(nodes)):
        node = nodes[index]
        if steps > _STEPS_A_CALL:
            return index
        if flow.verdict[node] != _OPEN:
            continue
        if _ways_in(graph, flow, node) < routes:
            flow.verdict[node] = _EXPOSED
            continue
        for _ in range(routes):
            seen, found = _add_route(graph, flow, source, node)
            steps += seen
            if not found:
                for state in flow.queue[:seen]:
                    if state & 1:
                        flow.verdict[state >> 1] = _EXPOSED
                break
        if flow.verdict[node] == _OPEN:
            flow.verdict[node] = _SAFE
    return len(nodes)


@inlined
def _ways_in(graph: Adjacency, flow: _Flow, node: int) -> int:
    """A bound on the disjoint routes to a node, which spares most of a road network a search."""
    first_node_pipe = len(flow.capacity) - len(flow.verdict)
    ways = 0
    for arc in range(graph.first_out[node], graph.first_out[node + 1]):
        neighbour = flow.capacity[first_node_pipe + graph.head[arc]]
        ways += min(flow.capacity[2 * graph.link[arc]], neighbour)
    return ways


@inlined
def _add_route(graph: Adjacency, flow: _Flow, source: int, target: int) -> tuple[int, bool]:
    """Search breadth first for a safe node, and send a unit there. Also returns the states seen."""
    flow.searches[0] += 1
    start = flow.queue[0] = 2 * target + 1
    flow.seen_in[start] = flow.searches[0]
    first_node_pipe = len(flow.capacity) - len(flow.verdict)
    done, seen = 0, 1
    while done < seen:
        state = flow.queue[done]
        done += 1
        node, passed = state >> 1, state & 1
        if passed and flow.verdict[node] == _SAFE:
            while state != start:
                _send(flow, target, flow.pipe[state])
                state = flow.before[state]
            return seen, True
        pipe = first_node_pipe + node
        seen = _visit(flow, target, seen, state, state ^ 1, ~pipe if passed else pipe)
        for arc in range(graph.first_out[node], graph.first_out[node + 1]):
            other, pipes = graph.head[arc], 2 * graph.link[arc]
            if not passed:
                seen = _visit(flow, target, seen, state, 2 * other + 1, ~(pipes + (other < node)))
            elif (
                graph.weight_back[arc] < np.inf
                and flow.verdict[other] != _UNREACHABLE
                and (graph.through[other] or other == source)
            ):
                seen = _visit(flow, target, seen, state, 2 * other, pipes + (node < other))
    return seen, False


@inlined
def _carried(flow: _Flow, target: int, pipe: int) -> int:
    return int(flow.carried[pipe]) if flow.carried_for[pipe] == target else 0


@inlined
def _visit(flow: _Flow, target: int, seen: int, state: int, onward: int, pipe: int) -> int:
    if flow.seen_in[onward] == flow.searches[0]:
        return seen
    if pipe < 0 and _carried(flow, target, ~pipe) == 0:
        return seen
    if pipe >= 0 and _carried(flow, target, pipe) == flow.capacity[pipe]:
        return seen
    flow.seen_in[onward] = flow.searches[0]
    flow.before[onward] = state
    flow.pipe[onward] = pipe
    flow.queue[seen] = onward
    return seen + 1


@inlined
def _send(flow: _Flow, target: int, pipe: int) -> None:
    change, pipe = (-1, ~pipe) if pipe < 0 else (1, pipe)
    flow.carried[pipe] = _carried(flow, target, pipe) + change
    flow.carried_for[pipe] = target
