import gc
from random import Random

import pytest

from byway.congest.node import ModelError, Node, bits_in
from byway.congest.scheduling import Outbox, Phases
from byway.congest.simulator import Simulator
from byway.errors import BywayError


def line(nodes):
    return Simulator(nodes, [(v, v + 1) for v in range(nodes - 1)])


def acting(act):
    """A program in which node 0 does one thing."""

    def program(node):
        if node.id == 0:
            act(node)
        yield None

    return program


def test_a_link_carries_its_bandwidth_and_not_a_bit_more():
    model = line(2)
    fits, too_big = (1 << 104,), (1 << 105,)
    assert bits_in(fits) == model.known.bandwidth == bits_in(too_big) - 1
    [stage] = model.run(acting(lambda node: node.send([0], fits)))
    assert (stage.rounds, stage.peak_bits, stage.load.total()) == (1, 120, 1)
    with pytest.raises(ModelError, match="121 bits on a link that carries 120"):
        model.run(acting(lambda node: node.send([0], too_big)))


def test_small_messages_add_up_on_a_link_but_not_across_twins():
    twins = Simulator(2, [(0, 1), (0, 1)])
    twins.run(acting(lambda node: node.send([0, 1] * 30, (0,))))
    with pytest.raises(ModelError, match="124 bits"):
        twins.run(acting(lambda node: node.send([0] * 31, (0,))))


def test_bandwidth_grows_with_the_logarithm():
    assert [line(n).known.bandwidth for n in (31, 1023, 32767)] == [120, 240, 360]


@pytest.mark.parametrize("message", [[1], (), ([1, 2],), (0.5,), ("text",), (True,)])
def test_nothing_but_integers_can_be_sent(message):
    with pytest.raises(ModelError, match="integers"):
        line(2).run(acting(lambda node: node.send([0], message)))


@pytest.mark.parametrize("act", [lambda node: node.send([1], (0,)), lambda node: node.keep([1])])
def test_a_node_can_use_only_its_own_links(act):
    with pytest.raises(ModelError, match="link 1, which is not its own"):
        line(3).run(acting(act))


def test_a_node_holds_nothing_that_leads_to_the_rest_of_the_network():
    def inspect(node):
        found, kinds = gc.get_referents(node), set()
        while found:
            if not isinstance(each := found.pop(), type):
                kinds.add(type(each))
                found += gc.get_referents(each)
        assert kinds <= {int, str, tuple, list, set, dict, type(None), Random, type(node.known)}
        assert node.links == (0,)
        seen.append(type(node))

    seen = []
    line(9).run(acting(inspect))
    assert seen == [Node]


def test_news_travels_one_link_a_round():
    heard = {}

    def program(node):
        outbox = Outbox(node)

        def hear(link, message):
            heard[node.id] = node.round
            outbox.post(0, ([other for other in node.links if other != link], message))

        if node.id == 0:
            hear(None, (1,))
        yield from outbox.converse("flood", hear)

    [stage] = line(6).run(program)
    assert heard == {v: v for v in range(6)}
    assert (stage.name, stage.rounds, stage.load.total()) == ("flood", 5, 5)


def test_idle_rounds_are_counted_but_not_run():
    def program(node):
        yield 10**15
        node.send(node.links, (node.id,))
        assert (yield None) == [(0, (1 - node.id,))]

    assert [stage.rounds for stage in line(2).run(program)] == [10**15 + 1]


def test_time_does_not_run_backwards():
    def program(node):
        yield 0

    with pytest.raises(ModelError, match="asked to wake"):
        line(2).run(program)


def test_an_overfull_phase_is_reported_and_not_stretched():
    def program(node):
        phases = Phases(node, 2)
        for token in range(3):
            phases.book(0, (token,))
        yield from phases.converse("full", lambda token: [(node.links, token)], lambda *_: None)

    with pytest.raises(BywayError, match="3 messages in a phase of 2 rounds"):
        line(2).run(program)
