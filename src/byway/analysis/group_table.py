"""A result with a row for each shared-risk group."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from byway.core.arrays import Column
from byway.errors import import_extra
from byway.network.network import Network


@dataclass(frozen=True, eq=False)
class GroupTable:
    network: Network
    groups: Mapping[Any, tuple[Any, ...]]
    """The link ids of each row's group."""
    values: Mapping[str, Column]

    def columns(self) -> dict[str, list[Any]]:
        links = [";".join(map(str, links)) for links in self.groups.values()]
        values = {name: column.tolist() for name, column in self.values.items()}
        return {"group": list(self.groups), "links": links, **values}

    def to_pandas(self) -> Any:
        return import_extra("pandas", "pandas", "to_pandas()").DataFrame(self.columns())

    def to_networkx(self, create_using: Any = None) -> Any:
        """The network, with the rows in its graph attribute `groups`."""
        graph = self.network.to_networkx(create_using)
        graph.graph["groups"] = self.columns()
        return graph
