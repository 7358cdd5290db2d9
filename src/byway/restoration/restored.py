"""A route put together from the tables' own routes."""

from dataclasses import dataclass
from typing import Any

from byway.network.route import Route
from byway.wording import listed, printable


@dataclass(frozen=True)
class RestoredRoute(Route):
    """`route(source, midpoint)`, then `link` if any, then `route(target, far_end)` reversed.

    Attributes
    ----------
    midpoint
        Where the source's route ends: the target if that route survived, None if none is left.
    link, far_end
        On a weighted network, the id of the link that joins the two routes, and its other end.
        Otherwise None, and the midpoint again.
    avoiding
        The failed links that the two routes were chosen to avoid, as `route(..., down=avoiding)`
        gives them. Never all of the failures, and so empty after just one.
    """

    midpoint: Any
    link: Any
    far_end: Any
    avoiding: list[Any]

    def summary(self) -> str:
        if not self.nodes:
            return super().summary()
        nodes = self._network.nodes
        text = f"{super().summary()}\nMidpoint {nodes.shown(nodes.position(self.midpoint))}"
        if self.link is not None:
            far_end = nodes.shown(nodes.position(self.far_end))
            text += f", then link {printable(self.link)} to {far_end}"
        if self.avoiding:
            text += f", on the routes that avoid {listed(list(map(printable, self.avoiding)))}"
        return text + "."

    def to_dict(self) -> dict[str, Any]:
        joint = {"midpoint": self.midpoint, "link": self.link, "far_end": self.far_end}
        return {**super().to_dict(), **joint, "avoiding": self.avoiding}
