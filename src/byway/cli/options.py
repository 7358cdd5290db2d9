"""The groups of options that several subcommands share."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, ClassVar

import typer

import byway
from byway.cli.console import Console
from byway.cli.values import decimal, whole, whole_from
from byway.errors import InputError
from byway.wording import counted, quoted

if TYPE_CHECKING:
    from byway.network.network import Network


Design = Annotated[
    str, typer.Argument(metavar="DESIGN", help="A file of links, by id or by their two ends.")
]
Method = Annotated[str, typer.Option(metavar="NAME", help="See `byway methods`.")]
Keep = Annotated[str | None, typer.Option(metavar="FILE", help="Links that you already own.")]
Effort = Annotated[
    float,
    typer.Option(metavar="X", parser=decimal, help="A multiple of the work spent on pruning."),
]
TimeLimit = Annotated[
    float | None,
    typer.Option(metavar="SECONDS", parser=decimal, help="For --method optimal.  [default: 60]"),
]
Groups = Annotated[
    str | None, typer.Option(metavar="FILE|COLUMN", help="Links that can also fail together.")
]
Output = Annotated[
    Path | None,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        readable=False,
        help="Write the result, as .csv, .xlsx, .json and so on.",
    ),
]
K = Annotated[
    int | None,
    typer.Option(
        "--k", "-k", metavar="K", parser=whole, help="For methods with a (2K-1)-spanner inside."
    ),
]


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

        A hopeless `output` for its results is refused now, not after the work. So is one that
        would overwrite these other `inputs`.
        """
        from byway.io.write import check_destination

        if output:
            check_destination(output)
            self.protect(output, **inputs)
        options = {name: value for name, value in vars(self).items() if name != "network"}
        network = byway.read(self.network, **options)
        size = f"{counted(len(network.nodes), 'node')} and {counted(len(network.links), 'link')}"
        console.note("; ".join([f"Read {size}", *network.notes]) + ".")
        if output:
            check_destination(output, network)
        return network

    def protect(self, output: Path, **others: str | None) -> None:
        """Refuse to write over an input. `others` are further inputs, by their role."""
        for role, path in {"network": self.network, "node": self.nodes, **others}.items():
            if path and output.exists() and Path(path).exists() and output.samefile(path):
                raise InputError(
                    f"The output {quoted(str(output))} would overwrite the {role} file. "
                    "Choose another."
                )


@dataclass
class ScopeOptions:
    heading: ClassVar[str] = "Whose routes count"

    source: Annotated[
        list[str] | None,
        typer.Option(metavar="NODE", help="Where routes start. Repeat it for several."),
    ] = None
    targets: Annotated[
        list[str] | None,
        typer.Option(
            "--to", metavar="NODE", help="Only routes to here matter. Repeat it for several."
        ),
    ] = None
    among: Annotated[
        list[str] | None,
        typer.Option(metavar="NODE", help="The routes among these nodes. Give two or more."),
    ] = None
    all_pairs: Annotated[
        bool, typer.Option("--all-pairs", help="The routes between every two nodes.")
    ] = False

    def terms(self) -> dict[str, Any]:
        return dict(vars(self))


@dataclass
class GuaranteeOptions(ScopeOptions):
    heading: ClassVar[str] = "The guarantee"

    fail: Annotated[
        str,
        typer.Option(
            metavar="link|node|any|path",
            help="What can fail: any is a link or a node; path, consecutive links of a route.",
        ),
    ] = "link"
    faults: Annotated[
        int, typer.Option(metavar="F", parser=whole, help="How many can fail at once.")
    ] = 1
    groups: Groups = None
    stretch: Annotated[
        float | None,
        typer.Option(
            metavar="A",
            parser=decimal,
            help="Routes may be this many times the shortest that is left.  "
            "[default: a method's own bound, else 1.25 for one fault and 2F+1 for more]",
        ),
    ] = None
    additive: Annotated[
        float,
        typer.Option(
            metavar="B", parser=decimal, help="And this much longer again, in the weight's unit."
        ),
    ] = 0


@dataclass
class CheckOptions:
    exhaustive: Annotated[
        bool, typer.Option("--exhaustive", help="Check every failure, however long it takes.")
    ] = False
    seed: Annotated[
        int,
        typer.Option(
            metavar="N", parser=whole_from(0), help="For sampled checks and randomised methods."
        ),
    ] = 0

    def terms(self) -> dict[str, Any]:
        return {"exhaustive": self.exhaustive or None, "seed": self.seed}
