import byway
from byway.cli.console import Console
from byway.wording import aligned, listed


def methods(console: Console) -> None:
    """List the methods of design, with their premises, bounds and sizes."""
    rows = [["Method", "Faults", "Network", "Stretch", "Links"]]
    for method in byway.methods():
        faults = f"{method.max_faults or 'any'}: {listed(method.fails, 'or')}"
        premises = ["undirected"] * method.undirected + ["hops"] * method.unweighted
        premises += [method.scope] * (method.scope not in ("sources", "any"))
        rows.append([method.name, faults, ", ".join(premises) or "any", method.bound, method.size])
    text = (
        f"{aligned(rows, '<<<<<')}\n\n"
        "n is the number of nodes, f of faults allowed, |F| of faults that occur. Sizes are for\n"
        "one source. The default is auto."
    )
    console.result(lambda: text, lambda: {"methods": [m.to_dict() for m in byway.methods()]})
