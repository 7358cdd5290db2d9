"""The groups of options that several subcommands share."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, ClassVar

import typer

import byway
from byway.cli.values import check_choice, decimal, whole, whole_from
from byway.errors import InputError
from byway.wording import listed

Design = Annotated[
    str, typer.Argument(metavar="DESIGN", help="A file of links, by id or by their two ends.")
]
Method = Annotated[str, typer.Option(metavar="NAME", help="See `byway methods`.")]
Keep = Annotated[str | None, typer.Option(metavar="FILE", help="Links that you already own.")]
Effort = Annotated[
    float | None,
    typer.Option(
        metavar="X", parser=decimal, help="A multiple of the work spent on pruning.  [default: 1]"
    ),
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
USUAL_TOP = 10
Top = Annotated[
    int | None,
    typer.Option(
        metavar="N",
        parser=whole_from(0),
        help=f"Print only the N worst; -o gets all.  [default: {USUAL_TOP}, or all with --json]",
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
        typer.Option(metavar="NODE", help="The routes among these nodes. Repeat it for each."),
    ] = None
    all_pairs: Annotated[
        bool, typer.Option("--all-pairs", help="The routes between every two nodes.")
    ] = False

    def __post_init__(self) -> None:
        scopes = self._scopes()
        if sum(scopes.values()) != 1 or (self.targets and not self.source):
            raise InputError(f"Say whose routes count, with just one of {listed(list(scopes))}.")
        if self.among and len(set(self.among)) < 2:
            raise InputError("Routes are among two or more nodes. Repeat --among for each.")

    def terms(self) -> dict[str, Any]:
        return dict(vars(self))

    def _scopes(self) -> dict[str, bool]:
        return {
            "--source (with any --to)": bool(self.source),
            "--among": bool(self.among),
            "--all-pairs": self.all_pairs,
        }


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

    def __post_init__(self) -> None:
        from byway.guarantee import at_least, whole_number

        super().__post_init__()
        check_choice("--fail", self.fail, ["link", "node", "any", "path"])
        whole_number("--faults", self.faults)
        at_least(0, "--additive", self.additive)
        for stretch in self._stretches():
            at_least(1, "stretch", stretch)

    def _stretches(self) -> list[float]:
        return [] if self.stretch is None else [self.stretch]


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


def method_terms(method: str, effort: float | None, time_limit: float | None) -> dict[str, Any]:
    """The arguments for a method. An option that it would ignore is refused."""
    from byway.guarantee import at_least

    check_choice("--method", method, [each.name for each in byway.methods()])
    if effort is not None and method not in ("auto", "optimal"):
        raise InputError(f"--effort is for --method auto and optimal. {method} is not pruned.")
    if time_limit is not None:
        at_least(0, "--time-limit", time_limit)
    return {"method": method, "time_limit": time_limit} | effort_terms(effort)


def effort_terms(effort: float | None) -> dict[str, Any]:
    from byway.guarantee import at_least

    return {} if effort is None else {"effort": at_least(0, "--effort", effort)}
