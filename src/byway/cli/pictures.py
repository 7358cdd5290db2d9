"""The options that draw a result."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import typer

import byway
from byway.cli.console import Console
from byway.cli.reading import NetworkOptions


@dataclass
class ReportOptions:
    report: Annotated[
        Path | None,
        typer.Option(metavar="FILE.html", readable=False, help="Write a page with a live map."),
    ] = None

    def check(self, reading: NetworkOptions, **inputs: str | None) -> None:
        """Refuse a hopeless destination, or one of these `inputs`, before the work."""
        if self.report:
            from byway.reports.page import check_report_path

            check_report_path(self.report)
            reading.protect(self.report, **inputs)
            reading.find_coordinates()

    def write(self, result: Any, reading: NetworkOptions, console: Console, **terms: Any) -> None:
        if self.report:
            title = None if reading.network == "-" else Path(reading.network).name
            byway.report(result, self.report, title=title, workers=console.workers, **terms)
            console.note(f"Wrote {self.report}.")


@dataclass
class PictureOptions(ReportOptions):
    plot: Annotated[
        Path | None,
        typer.Option(metavar="FILE", readable=False, help="Draw a map as PNG, SVG or PDF."),
    ] = None

    def check(self, reading: NetworkOptions, **inputs: str | None) -> None:
        super().check(reading, **inputs)
        if self.plot:
            from byway.drawing.figures import check_figure_path

            check_figure_path(self.plot)
            reading.protect(self.plot, **inputs)
            reading.find_coordinates()

    def write(self, result: Any, reading: NetworkOptions, console: Console, **terms: Any) -> None:
        super().write(result, reading, console, **terms)
        if self.plot:
            from byway.drawing.figures import save_figure

            save_figure(result.plot(self._axes()), self.plot)
            console.note(f"Wrote {self.plot}.")

    def _axes(self) -> Any:
        from byway.drawing.figures import offscreen_axes

        return offscreen_axes()
