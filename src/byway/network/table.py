"""A result with a row for each of some links or nodes: what files and data frames are made of."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from byway.core.arrays import Column, Indices
from byway.errors import import_extra
from byway.network.network import Network


@dataclass(frozen=True, eq=False)
class ResultTable:
    """Values for the links or nodes at `rows`, which are positions in the network."""

    network: Network
    about: Literal["link", "node"]
    rows: Indices
    values: Mapping[str, Column]

    def columns(self) -> dict[str, list[Any]]:
        """What names each row, then the values, then the input's columns and display names."""
        nodes, links = self.network.nodes, self.network.links
        if self.about == "node":
            columns = {"node": nodes.at(self.rows)}
            named, carried = {"name": self.rows}, {}
        else:
            tail, head = links.tail[self.rows], links.head[self.rows]
            columns = {
                "link": links.at(self.rows),
                "source": nodes.at(tail),
                "target": nodes.at(head),
            }
            named = {"source_name": tail, "target_name": head}
            carried = {name: column[self.rows].tolist() for name, column in links.columns.items()}
        columns |= {name: column.tolist() for name, column in self.values.items()}
        for name, column in carried.items():
            columns[unused_heading(name, columns)] = column
        if names := nodes.names:
            for name, positions in named.items():
                columns[unused_heading(name, columns)] = [
                    names[node] for node in positions.tolist()
                ]
        return columns

    def to_pandas(self) -> Any:
        return import_extra("pandas", "pandas", "to_pandas()").DataFrame(self.columns())

    def to_networkx(self, create_using: Any = None) -> Any:
        """The rows' links, or for rows of nodes the whole network, with values as attributes."""
        values = {name: column.tolist() for name, column in self.values.items()}
        if self.about == "link":
            return self.network._graph(self.rows, create_using, **values)
        graph = self.network.to_networkx(create_using)
        for row, label in enumerate(self.network.nodes.at(self.rows)):
            graph.nodes[label].update({name: column[row] for name, column in values.items()})
        return graph


def unused_heading(name: str, columns: Mapping[str, object]) -> str:
    """An input's column keeps its values under another name where ours has taken its own."""
    while name.casefold() in map(str.casefold, columns):
        name = f"input_{name}"
    return name
