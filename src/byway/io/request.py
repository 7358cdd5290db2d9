"""From the arguments that users give to a guarantee."""

from typing import Any

from byway.core.progress import watcher
from byway.errors import InputError
from byway.guarantee import Guarantee, default_stretch, flag, node_labels
from byway.io.groups import groups_given
from byway.network.network import Network


def requested(
    network: Network,
    own: Guarantee | None = None,
    *,
    source: Any = None,
    targets: Any = None,
    among: Any = None,
    all_pairs: bool = False,
    groups: Any = None,
    **terms: Any,
) -> Guarantee:
    """The guarantee that arguments ask for. `own`, or else a default, stands in for each None."""
    terms = {name: value for name, value in terms.items() if value is not None}
    all_pairs = flag("all_pairs", all_pairs or False)
    given = (source is not None) + (among is not None) + all_pairs
    if given > 1 or (targets is not None and (among is not None or all_pairs)):
        raise InputError("Give only one of --source (with any --to), --among and --all-pairs.")
    if own is None:
        terms.setdefault("stretch", default_stretch(terms.get("faults", 1)))
    else:
        terms = vars(own) | terms
    if given or own is None:
        sources = node_labels(network, source if among is None else among)
        terms |= {"sources": sources, "all_pairs": all_pairs}
        terms["targets"] = None if among is None else sources
        if among is not None and len(sources) == 1:
            watcher().notice("--among names one node, so no route counts. Repeat it for each.")
    if targets is not None:
        terms["targets"] = node_labels(network, targets, "target")
    if groups is not None:
        terms["groups"] = groups_given(network, groups)
    return Guarantee(**terms)
