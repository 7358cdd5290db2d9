"""Plain writers of two-way links among the nodes 1 to n. A `|` stands for any white space."""


def _arcs(links, rng):
    arcs = [*links, *((v, u, w) for u, v, w in links)]
    rng.shuffle(arcs)
    return arcs


def dimacs(n, links, rng):
    body = "".join(f"a|{u}|{v}|{w}\n" for u, v, w in _arcs(links, rng))
    return f"p|sp|{n}|{2 * len(links)}\n{body}"


def metis(n, links, rng):
    code, own = rng.choice([("1", 0), ("001", 0), ("11", 1), ("101", 1), ("111|3", 4)])
    arcs, text = _arcs(links, rng), f"{n}|{len(links)}|{code}\n"
    for node in range(1, n + 1):
        words = ["4"] * own + [f"{v}|{w}" for u, v, w in arcs if u == node]
        text += rng.choice(["", "% remark\n"]) + "|".join(words) + "\n"
    return text


def matrix_market(n, links, rng):
    kind, entries = rng.choice([("general", _arcs(links, rng)), ("symmetric", links)])
    body = "".join(f"{v}|{u}|{w:e}\n" for u, v, w in entries)
    return f"%%MatrixMarket|matrix|coordinate|real|{kind}\n{n}|{n}|{len(entries)}\n{body}"


def tntp(n, links, rng):
    end = rng.choice(["", ";", "|;"])
    body = "".join(f"{u}|{v}|100|8|{w}|0.15|4|0|0|1{end}\n" for u, v, w in _arcs(links, rng))
    return f"<NUMBER OF NODES>|{n}\n<NUMBER OF LINKS>|{2 * len(links)}\n<END OF METADATA>\n{body}"


def sndlib(n, links, rng):
    nodes = "".join(f"|{node}\n" for node in rng.sample(range(1, n + 1), n))
    body = "".join(f"L{i}|(|{u}|{v}|)|0|0|{w}|0|(|1|2|)\n" for i, (u, v, w) in enumerate(links))
    return f"?SNDlib native format\nNODES|(\n{nodes})\nLINKS|(\n{body})\n"


def sndlib_xml(n, links, rng):
    nodes = "".join(f'<node|id="{node}"/>\n' for node in rng.sample(range(1, n + 1), n))
    body = "".join(
        f"<link><source>|{u}</source><target>{v}</target><routingCost>{w}</routingCost></link>\n"
        for u, v, w in links
    )
    structure = f"<nodes>{nodes}</nodes><links>{body}</links>"
    return f"<network><networkStructure>{structure}</networkStructure></network>\n"


def repetita(n, links, rng):
    nodes = "".join(f"{node}|0.0|0.0\n" for node in range(1, n + 1))
    body = "".join(f"e|{u - 1}|{v - 1}|{w}|10|1\n" for u, v, w in _arcs(links, rng))
    edges = f"EDGES|{2 * len(links)}\nlabel|src|dest|weight|bw|delay\n{body}"
    return f"NODES|{n}\nlabel|x|y\n{nodes}\n{edges}"


def pyntm(n, links, rng):
    nodes = "".join(f"{node}|0|0\n" for node in range(1, n + 1))
    body = "".join(f"{u}|{v}|to-{v}|{w}|100\n" for u, v, w in _arcs(links, rng))
    heading = "node_object_name|remote_node_object_name|name|cost|capacity"
    return f"INTERFACES_TABLE\n{heading}\n{body}\nNODES_TABLE\nname|lon|lat\n{nodes}DEMANDS_TABLE\n"


WRITERS = {
    "a.gr": dimacs,
    "a.graph": metis,
    "a.mtx": matrix_market,
    "a.tntp": tntp,
    "sndlib.txt": sndlib,
    "sndlib.xml": sndlib_xml,
    "repetita.graph": repetita,
    "pyntm.csv": pyntm,
}
