def rows(network):
    """Each link as (id, one end, other end, forward weight, backward weight)."""
    links = network.links
    weights = zip(links, links.forward.tolist(), links.backward.tolist(), strict=True)
    return [(link, *network.ends(link), forward, backward) for link, forward, backward in weights]


def edges(network):
    return [row[1:4] for row in rows(network)]
