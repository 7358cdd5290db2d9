"""What each stretch costs."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

from byway.core.progress import watcher
from byway.errors import InputError, import_extra
from byway.guarantee import at_least
from byway.io.write import write_columns
from byway.network.network import as_network, several
from byway.notebook import card
from byway.planning.design import design
from byway.planning.plan import Plan
from byway.strict_json import records
from byway.wording import aligned, number

_USUAL = (1, 1.05, 1.1, 1.25, 1.5, 2, 2.5, 3)


@dataclass(frozen=True, eq=False)
class Tradeoff:
    """A plan for each stretch, in rising order. Their costs never rise."""

    plans: tuple[Plan, ...]

    def summary(self) -> str:
        return aligned(self._rows(), ">>>><")

    def to_dict(self) -> dict[str, Any]:
        return {"tradeoff": records(self._columns())}

    def to_pandas(self) -> Any:
        return import_extra("pandas", "pandas", "to_pandas()").DataFrame(self._columns())

    def save(self, path: str | PathLike[str]) -> None:
        """Write the table as CSV, TSV, XLSX or JSON."""
        write_columns(self._columns(), path)

    def plot(self, ax: Any = None) -> Any:
        """Chart cost against stretch on Matplotlib axes, and return these."""
        from byway.drawing.costs import draw_costs

        values = self._columns()
        return draw_costs(ax, values["stretch"], values["cost"], values["lower_bound"], self._unit)

    def _repr_html_(self) -> str:
        return card("Cost against stretch", rows=self._rows(), sides=">>>><")

    @property
    def _unit(self) -> str:
        return "Links" if (self.plans[0].network.links.cost == 1).all() else "Cost"

    def _rows(self) -> list[list[str]]:
        rows = [["Stretch", "Links", "Spare", "Cost", "Proven cheapest"]]
        for row in records(self._columns()):
            counts = f"{row['chosen']:,}", f"{row['spare']:,}", number(row["cost"])
            proven = "yes" if row["lower_bound"] == row["cost"] else ""
            rows.append([f"{row['stretch']:g}", *counts, proven])
        return rows

    def _columns(self) -> dict[str, list[Any]]:
        return {
            "stretch": [plan.guarantee.stretch for plan in self.plans],
            "chosen": [len(plan.links) for plan in self.plans],
            "spare": [len(plan.spare) for plan in self.plans],
            "cost": [plan.cost for plan in self.plans],
            "lower_bound": [plan.lower_bound for plan in self.plans],
        }


def tradeoff(
    network: Any, source: Any = None, *, stretches: Iterable[float] = _USUAL, **request: Any
) -> Tradeoff:
    """Design for several stretches, by default eight from 1 to 3.

    The other arguments are those of `design`. A checkpoint gets a folder for each stretch.
    """
    if "stretch" in request:
        raise InputError("tradeoff takes `stretches`, a list, in place of `stretch`.")
    net, plans = as_network(network), list[Plan]()
    rising = sorted({at_least(1, "stretch", stretch) for stretch in several(stretches)})
    if not rising:
        raise InputError("The list of stretches is empty.")
    checkpoint = request.get("checkpoint")
    with watcher().task("Designing for each stretch", len(rising)) as advance:
        for stretch in rising:
            if isinstance(checkpoint, str | PathLike):
                request["checkpoint"] = Path(checkpoint, f"stretch-{stretch}")
            plan = design(net, source, stretch=stretch, **request)
            if plans and plans[-1].cost < plan.cost:  # A tighter design serves here too.
                bound = plan.lower_bound and min(plan.lower_bound, plans[-1].cost)
                plan = replace(plan, minimal=None, lower_bound=bound, _chosen=plans[-1]._chosen)
            plans.append(plan)
            advance(1)
    return Tradeoff(tuple(plans))
