from tests import referee


def case_of(net):
    links = net.links
    columns = (links.tail, links.head, links.forward, links.backward)
    return referee.Case(len(net.nodes), list(zip(*(c.tolist() for c in columns), strict=True)))


def cutting(net, *pairs):
    """The failure of the links between these pairs of labels."""
    at = {frozenset(net.ends(link)): link for link in net.links}
    return referee.Failure(links=tuple(at[frozenset(pair)] for pair in pairs))


def forced(net, links, failures):
    """Those of the links without which one of the failures breaks the instance's guarantee."""
    case, bound, source = case_of(net), net.guarantee, net.nodes.position("s")
    terms = bound.stretch, bound.additive
    assert all(len(failure.links) <= bound.faults for failure in failures)
    rest = {link: [other for other in net.links if other != link] for link in links}
    return [
        link for link in links if referee.violation(case, rest[link], [source], failures, *terms)
    ]
