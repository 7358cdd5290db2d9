"""The options that read a network, and the checks on files that come before it."""

import os
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, ClassVar

import typer

import byway
from byway.cli.console import Console
from byway.errors import InputError
from byway.oracles.signature import is_oracle_file
from byway.wording import counted, listed, printable, quoted

if TYPE_CHECKING:
    from byway.network.network import Network


@dataclass
class NetworkOptions:
    heading: ClassVar[str] = "Reading the network"

    network: Annotated[
        str, typer.Argument(metavar="NETWORK", help="A file, - for stdin, or topohub:KEY.")
    ]
    weight: Annotated[
        str | None, typer.Option(metavar="COLUMN|hops|geo", help="What makes a route long.")
    ] = None
    cost: Annotated[
        str | None, typer.Option(metavar="COLUMN|geo", help="What a link costs.  [default: 1]")
    ] = None
    directed: Annotated[
        bool | None,
        typer.Option(
            "--directed/--undirected",
            help="--directed reads rows as one-way arcs, unless a column gives directions. "
            "--undirected gives each link its lesser weight both ways.",
            show_default=False,
        ),
    ] = None
    format: Annotated[
        str | None, typer.Option(metavar="NAME", help="The file's format, if not recognised.")
    ] = None
    columns: Annotated[
        str | None,
        typer.Option(metavar="FROM,TO", help="A table's columns for the ends, by name or number."),
    ] = None
    sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="The workbook's sheet of links.")
    ] = None
    nodes: Annotated[
        str | None, typer.Option(metavar="FILE", help="The nodes' names and coordinates.")
    ] = None
    decimal: Annotated[
        str | None, typer.Option(metavar="point|comma", help="The decimal mark, to settle 1,234.")
    ] = None
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The text's code page, such as cp1250.")
    ] = None

    def read(self, console: Console, output: Path | None = None, **inputs: str | None) -> "Network":
        """The network, after one line that says what was assumed in reading it.

        `inputs` are the command's other files, by their role. One that is missing is refused
        now, not after the work. So is a hopeless `output`, or one that would overwrite an input.
        """
        from byway.io.write import check_destination

        if is_oracle_file(self.network):
            raise InputError(
                f"{printable(self.network)} is an oracle, which only `byway route` reads. "
                "Give the network that it was built from."
            )
        if output:
            check_destination(output)
            self.protect(output, **inputs)
            if output.suffix.lower() == ".geojson":
                self.find_coordinates()
        self.check_inputs(**inputs)
        options = {name: value for name, value in vars(self).items() if name != "network"}
        network = byway.read(self.network, **options)
        size = f"{counted(len(network.nodes), 'node')} and {counted(len(network.links), 'link')}"
        console.note("; ".join([f"Read {size}", *network.notes]) + ".")
        if output:
            check_destination(output, network)
        return network

    def check_inputs(self, **others: str | None) -> None:
        """Refuse a file that is not there, or a second use of stdin."""
        from byway.io.document import open_document

        inputs = self._inputs(others)
        if len(piped := [role for role, path in inputs.items() if path == "-"]) > 1:
            raise InputError(f"The {listed(piped)} files cannot all be stdin. Give - only once.")
        inputs.pop("groups", None)  # It may be a column.
        for path in inputs.values():
            if path != "-" and not path.startswith("topohub:") and _status(path) is None:
                open_document(path)  # Says why not, and names the files that are alike.

    def protect(self, output: Path, **others: str | None) -> None:
        """Refuse to write over an input."""
        written = _status(str(output))
        for role, path in self._inputs(others).items():
            if written and (read := _status(path)) and os.path.samestat(written, read):
                raise InputError(
                    f"The output {quoted(str(output))} would overwrite the {role} file. "
                    "Choose another."
                )

    def find_coordinates(self) -> None:
        """A map is worth the wait for the file of coordinates beside a network."""
        from byway.io.node_files import companion_of

        if self.nodes is None and (path := companion_of(self.network)):
            self.nodes = str(path)

    def _inputs(self, others: dict[str, str | None]) -> dict[str, str]:
        inputs = {"network": self.network, "node": self.nodes, **others}
        return {role: path for role, path in inputs.items() if path}


def _status(path: str) -> os.stat_result | None:
    """Of the file that readers and writers would open: through ~, or redirected to stdin."""
    with suppress(OSError, ValueError, RuntimeError):
        if path != "-":
            return Path(path).expanduser().stat()
        if sys.stdin:
            return os.fstat(sys.stdin.fileno())
    return None
