"""The groups of options that several subcommands share."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, ClassVar

import typer

from byway.cli.values import decimal, whole, whole_from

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
