"""Making and saving Matplotlib figures. Matplotlib is optional, and loads on first use."""

import warnings
from os import PathLike
from pathlib import Path
from typing import Any

from byway.core.progress import watcher
from byway.errors import InputError, import_extra
from byway.io.atomic import atomic_write, cannot_write, writable_file

PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}
"""Text properties under which a `$` in a name is only a `$`."""

# Without a date, the same figure gives the same file.
_METADATA = {".png": {}, ".svg": {"Date": None}, ".pdf": {"CreationDate": None}}
_SETTINGS = {"svg.fonttype": "none", "svg.hashsalt": "byway", "pdf.fonttype": 42}
_DOTS_PER_INCH = 200
MAP_INCHES, CHART_INCHES = (9.0, 8.0), (7.5, 4.5)


def plotting(module: str = "") -> Any:
    """Matplotlib, or one of its modules."""
    library = import_extra("matplotlib", "plot", "Plotting")
    return import_extra(f"matplotlib.{module}", "plot", "Plotting") if module else library


def axes_or_new(ax: Any, inches: tuple[float, float]) -> Any:
    """The caller's axes, or new ones that pyplot and notebooks will show."""
    if ax is None:
        return plotting("pyplot").subplots(figsize=inches, layout="constrained")[1]
    if not isinstance(ax, plotting("axes").Axes):
        raise InputError(f"ax must be one Matplotlib Axes, not {type(ax).__name__}.")
    return ax


def offscreen_axes(inches: tuple[float, float] = MAP_INCHES) -> Any:
    """Axes for a file alone. They open no window, whatever the backend."""
    return plotting("figure").Figure(figsize=inches, layout="constrained").subplots()


def check_figure_path(path: str | PathLike[str]) -> None:
    """Refuse a path that `save_figure` could not write, without touching it."""
    writable_file(path)
    if Path(path).suffix.lower() not in _METADATA:
        raise cannot_write(path, "a plot is a picture. End the name with .png, .svg or .pdf")
    plotting()


def save_figure(axes: Any, path: str | PathLike[str]) -> None:
    """Write the figure of these axes atomically, in the format that the extension names."""
    check_figure_path(path)
    suffix = Path(path).suffix.lower()
    with (
        plotting().rc_context(_SETTINGS),
        warnings.catch_warnings(record=True) as raised,
        atomic_write(path) as file,
    ):
        warnings.filterwarnings("always", "Glyph ")
        axes.figure.savefig(
            file,
            format=suffix[1:],
            dpi=_DOTS_PER_INCH,
            bbox_inches="tight",
            pad_inches=0.2,
            metadata=_METADATA[suffix],
        )
    others = [each for each in raised if not str(each.message).startswith("Glyph ")]
    if len(others) < len(raised) and suffix != ".svg":
        watcher().notice("The plot's font lacks letters of some names. An .svg file shows them.")
    for each in others:
        warnings.warn(each.message, stacklevel=2)
