"""A design, with what it promises."""

from dataclasses import asdict, dataclass
from functools import cached_property
from os import PathLike
from typing import Any

import numpy as np

from byway.analysis.verification import Verification, Witness, case_sentence
from byway.core.arrays import Mask, positions_of
from byway.errors import InputError
from byway.failures.outlook import Outlook
from byway.guarantee import Guarantee
from byway.io.write import write_table
from byway.network.names import as_column
from byway.network.network import Network
from byway.network.table import ResultTable
from byway.notebook import card
from byway.planning.explain import explanation
from byway.planning.job import Job
from byway.wording import counted, number


@dataclass(frozen=True, eq=False, repr=False)
class Plan:
    """The links that `design` or `prune` chose.

    Attributes
    ----------
    method, guarantee
        How they were chosen, and what that promises. `byway.verify` checks it.
    minimal
        True if no single spare link can be dropped, False if the network was too large to make
        sure, and None if that was not attempted. Links that were to be kept are not tried.
    lower_bound
        Where the solver has run, a cost that no design for the same request can go below: one
        with the kept links and, except for `all_pairs`, exact routes while nothing is down.
        Else None.
    """

    network: Network
    method: str
    guarantee: Guarantee
    minimal: bool | None
    lower_bound: float | None
    _job: Job
    _chosen: Mask

    @property
    def links(self) -> list[Any]:
        """The ids of all chosen links, in the network's order."""
        return self._ids(self._chosen)

    @property
    def primary(self) -> list[Any]:
        """The links that carry the routes while nothing is down."""
        return self._ids(self._primary)

    @property
    def spare(self) -> list[Any]:
        """The links that are there for failures."""
        return self._ids(self._spare)

    @property
    def cost(self) -> float:
        """The total cost of all chosen links."""
        return self._job.cost(self._chosen)

    @property
    def new_cost(self) -> float:
        """The cost without the links that were to be kept anyway."""
        return self._job.cost(self._chosen & ~self._job.kept)

    @property
    def gap(self) -> float | None:
        """The share of the cost that a better design might yet save: 0 for a proven optimum."""
        if self.lower_bound is None:
            return None
        return 1 - self.lower_bound / self.cost if self.cost else 0.0

    @property
    def exposed(self) -> list[Any]:
        """The targets that an admitted failure cuts off from a source whatever the design."""
        return self._outlook.exposed

    @property
    def unreachable(self) -> list[Any]:
        """The targets that some source cannot reach even with nothing down."""
        return self._outlook.unreachable

    def explain(self) -> dict[Any, Witness | None]:
        """For each spare link, a case that breaks the guarantee without it; None if none does."""
        return dict(self._explanation)

    def summary(self, verification: Verification | None = None, *, explain: bool = False) -> str:
        """A few plain lines, with the findings of a verification if one is given."""
        self._check_own(verification)
        network, chosen, spare = self.network, int(self._chosen.sum()), int(self._spare.sum())
        cost = "" if (network.links.cost == 1).all() else f", at a cost of {number(self.cost)}"
        if kept := int(self._job.kept.sum()):
            new_cost = f", costing {number(self.new_cost)}" if cost else ""
            cost += f"; {chosen - kept:,} are new{new_cost}"
        lines = [
            f"Chose {chosen:,} of {counted(len(network.links), 'link')} "
            f"({chosen - spare:,} primary, {spare:,} spare) by method {self.method}{cost}."
            + self._quality(),
            f"Guarantee: {self.guarantee._sentence(network)}.",
            *(verification._findings() if verification else []),
            *self._outlook.sentences(),
        ]
        for link, reason in self._reasons().items() if explain else ():
            lines.append(f"  {network._shown(network.links.position(link))}: {reason}.")
        return "\n".join(lines)

    def to_dict(
        self, verification: Verification | None = None, *, explain: bool = False
    ) -> dict[str, Any]:
        self._check_own(verification)
        document = {
            "method": self.method,
            "chosen": int(self._chosen.sum()),
            "spare": int(self._spare.sum()),
            **{
                name: getattr(self, name)
                for name in ("cost", "new_cost", "lower_bound", "gap", "minimal")
            },
            "guarantee": self.guarantee.to_dict(),
            "verification": verification._findings_dict() if verification else None,
            **self._outlook.to_dict(),
            "links": self.links,
        }
        if explain:
            cases = self._explanation.items()
            document["explanation"] = [{"link": k, "witness": w and asdict(w)} for k, w in cases]
        return document

    def to_pandas(self, *, explain: bool = False) -> Any:
        """A row for each chosen link, with its `role` and the input's other columns."""
        return self._table(explain).to_pandas()

    def to_networkx(self, create_using: Any = None) -> Any:
        """All nodes and the chosen links, whose edges carry `link`, `weight` and `role`."""
        return self._table(False).to_networkx(create_using)

    def save(self, path: str | PathLike[str], *, explain: bool = False) -> None:
        """Write the chosen links in the format that the extension names."""
        write_table(self._table(explain), path)

    def plot(self, ax: Any = None) -> Any:
        """Map the primary, spare and unused links on Matplotlib axes, and return these."""
        from byway.drawing.maps import draw_design

        network = self.network
        sources = [network.nodes.position(source) for source in self.guarantee.sources]
        promise = self.guarantee._sentence(network)
        title = f"{self._chosen.sum():,} of {counted(len(network.links), 'link')}: {promise}"
        return draw_design(ax, network, self._primary, self._spare, sources, title)

    def _repr_html_(self) -> str:
        return card("Plan", self.summary().splitlines())

    def __repr__(self) -> str:
        links = counted(len(self.network.links), "link")
        return f"<Plan of {self._chosen.sum():,} of {links} by {self.method}>"

    @cached_property
    def _primary(self) -> Mask:
        return self._job.primary_in(self._chosen)

    @property
    def _spare(self) -> Mask:
        return self._chosen & ~self._primary

    @cached_property
    def _outlook(self) -> Outlook:
        return Outlook(self._job.model)

    @cached_property
    def _explanation(self) -> dict[Any, Witness | None]:
        return explanation(self._job, self._chosen, positions_of(self._spare))

    def _check_own(self, verification: object) -> None:
        """Another's "It holds" would read as a verdict on this plan."""
        if verification is not None and not (
            isinstance(verification, Verification)
            and verification.guarantee == self.guarantee
            and np.array_equal(verification._chosen, self._chosen)
        ):
            raise InputError(
                "The verification is of other links or another guarantee than the plan's. "
                "Give what byway.verify(network, plan) returns, or leave it out."
            )

    def _reasons(self) -> dict[Any, str]:
        return {
            link: f"without it, {case_sentence(self.network, self.guarantee, case)}"
            if case
            else "the guarantee holds without it"
            for link, case in self._explanation.items()
        }

    def _quality(self) -> str:
        if self.gap == 0:
            return " No design is cheaper."
        said = {
            True: " No spare link can be dropped.",
            False: " It is too large to try dropping each spare link; --effort allows more.",
            None: "",
        }[self.minimal]
        if self.lower_bound is not None:
            said += (
                f" No design costs less than {number(self.lower_bound)}, a gap of {self.gap:.1%}."
            )
        return said

    def _ids(self, mask: Mask) -> list[Any]:
        return self.network.links.at(positions_of(mask))

    def _table(self, explain: bool) -> ResultTable:
        rows = positions_of(self._chosen)
        role = np.where(self._primary[rows], "primary", "spare")
        values = {"weight": self.network.links.forward[rows], "role": role}
        if explain:
            values["reason"] = as_column(list(map(self._reasons().get, self.links)))
        return ResultTable(self.network, "link", rows, values)
