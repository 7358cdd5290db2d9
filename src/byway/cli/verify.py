from dataclasses import dataclass
from typing import Any

import byway
from byway.cli.cluster import ClusterOptions
from byway.cli.command import BROKEN
from byway.cli.console import Console
from byway.cli.options import CheckOptions, Design, GuaranteeOptions
from byway.cli.pictures import PictureOptions
from byway.cli.reading import NetworkOptions


@dataclass
class _Verdicts(PictureOptions):
    def _draw(self, result: Any) -> Any:
        """The design, with the worst case crossed out."""
        from byway.drawing.figures import offscreen_axes
        from byway.drawing.maps import draw_design
        from byway.reports.designs import Design as Checked

        design, witness = Checked.checked(result), result.witness
        network = design.model.network
        return draw_design(
            offscreen_axes(),
            network,
            design.primary,
            design.chosen & ~design.primary,
            [network.nodes.position(source) for source in result.guarantee.sources],
            " ".join(result.summary().splitlines()[:3]),
            [network.links.position(link) for link in witness.links],
            [network.nodes.position(node) for node in witness.nodes],
        )


def verify(
    *,
    guarantee: GuaranteeOptions,
    pictures: _Verdicts,
    checking: CheckOptions,
    cluster: ClusterOptions,
    reading: NetworkOptions,
    design: Design,
    console: Console,
) -> int:
    """Check any set of links against a guarantee, and find its worst case."""
    terms = guarantee.terms() | checking.terms()
    pictures.check(reading, design=design, groups=guarantee.groups)
    network = reading.read(console, design=design, groups=guarantee.groups)
    with cluster.connected(console) as where:
        check = byway.verify(network, design, **terms, **where)
    if not check.holds and guarantee.stretch is None:
        console.note(
            f"Checked the default stretch, {check.guarantee.stretch:g}, since a design's file "
            "does not hold its guarantee. --stretch sets another."
        )
    pictures.write(check, reading, console)
    console.result(check.summary, check.to_dict)
    return 0 if check.holds else BROKEN
