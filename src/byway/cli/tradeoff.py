from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import typer

import byway
from byway.cli.console import Console
from byway.cli.options import (
    Effort,
    GuaranteeOptions,
    Keep,
    Method,
    Output,
    TimeLimit,
    method_terms,
)
from byway.cli.pictures import PictureOptions
from byway.cli.reading import NetworkOptions
from byway.cli.values import decimal


@dataclass
class _Guarantees(GuaranteeOptions):
    stretch: Annotated[
        list[float] | None,
        typer.Option(
            metavar="A",
            parser=decimal,
            help="The stretch of one row. Repeat it for several.  [default: eight, from 1 to 3]",
        ),
    ] = None  # type: ignore[assignment]

    def _stretches(self) -> list[float]:
        return self.stretch or []


@dataclass
class _Charts(PictureOptions):
    report: Annotated[
        Path | None,
        typer.Option(metavar="FILE.html", readable=False, help="Write a page with a chart."),
    ] = None
    plot: Annotated[
        Path | None,
        typer.Option(metavar="FILE", readable=False, help="Draw the chart as PNG, SVG or PDF."),
    ] = None

    def _draw(self, result: Any) -> Any:
        from byway.drawing.figures import CHART_INCHES, offscreen_axes

        return result.plot(offscreen_axes(CHART_INCHES))


def tradeoff(
    *,
    guarantees: _Guarantees,
    method: Method = "auto",
    time_limit: TimeLimit = None,
    keep: Keep = None,
    effort: Effort = None,
    output: Output = None,
    charts: _Charts,
    reading: NetworkOptions,
    console: Console,
) -> None:
    """Tabulate the cost of a design against its stretch."""
    from byway.io.write import check_columns_destination

    if output:
        check_columns_destination(output)
        reading.protect(output, keep=keep, groups=guarantees.groups)
    charts.check(reading, keep=keep, groups=guarantees.groups)
    terms = guarantees.terms() | method_terms(method, effort, time_limit)
    if stretches := terms.pop("stretch"):
        terms["stretches"] = stretches
    table = byway.tradeoff(
        reading.read(console, keep=keep, groups=guarantees.groups),
        **terms,
        keep=keep,
        workers=console.workers,
    )
    if output:
        table.save(output)
        console.note(f"Wrote {output}.")
    charts.write(table, reading, console)
    console.result(table.summary, table.to_dict)
