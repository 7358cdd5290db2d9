"""The options that draw a result."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import typer

import byway
from byway.cli.console import Console
from byway.cli.reading import NetworkOptions


@dataclass
class PictureOptions:
    report: Annotated[
        Path | None,
        typer.Option(metavar="FILE.html", readable=False, help="Write a page with a live map."),
    ] = None
    plot: Annotated[
        Path | None,
        typer.Option(metavar="FILE", readable=False, help="Draw a map as PNG, SVG or PDF."),
    ] = None

    def check(self, reading: NetworkOptions, **inputs: str | None) -> None:
        """Refuse a hopeless destination, or one of these `inputs`, before the work."""
        if self.report:
            from byway.reports.page import check_report_path

            check_report_path(self.report)
        if self.plot:
            from byway.drawing.figures import check_figure_path

            check_figure_path(self.plot)
        for path in filter(None, (self.report, self.plot)):
            reading.protect(path, **inputs)
            reading.find_coordinates()

    def write(self, result: Any, reading: NetworkOptions, console: Console, **terms: Any) -> None:
        if self.report:
            title = None if reading.network == "-" else Path(reading.network).name
            byway.report(result, self.report, title=title, workers=console.workers, **terms)
            console.note(f"Wrote {self.report}.")
        if self.plot:
            from byway.drawing.figures import save_figure

            save_figure(self._draw(result), self.plot)
            console.note(f"Wrote {self.plot}.")

    def _draw(self, result: Any) -> Any:
        from byway.drawing.figures import offscreen_axes

        return result.plot(offscreen_axes())
