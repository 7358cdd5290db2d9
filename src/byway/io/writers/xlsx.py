"""Excel workbooks, in which text is always a text cell and never a formula."""

import io
import math
import shutil
import zipfile
from datetime import datetime
from typing import Any, BinaryIO

import numpy as np

from byway.io.writers.values import Columns, UnwritableError, xml_text
from byway.wording import quoted

MOST_ROWS = 1_048_576
MOST_COLUMNS = 16_384
MOST_CHARACTERS = 32_767

_EXACT_WHOLES = 10**15  # Excel keeps 15 digits, and would change the end of a longer id.
_EPOCH = (1980, 1, 1, 0, 0, 0)  # In place of the time of writing, so that runs give equal bytes.


def write_xlsx(columns: Columns, file: BinaryIO) -> None:
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter
    from openpyxl.writer.excel import ExcelWriter

    cells = _checked(columns)
    book = Workbook(write_only=True)
    book.properties.creator = "Byway"
    book.properties.created = book.properties.modified = datetime(*_EPOCH)
    sheet = book.create_sheet("Byway")
    sheet.freeze_panes = "A2"
    for index, column in enumerate(cells, 1):
        widest = max(len(str(value)) for value in column[:200])
        sheet.column_dimensions[get_column_letter(index)].width = min(widest, 40) + 3
    for row in zip(*cells, strict=True):
        sheet.append([_cell(sheet, value) for value in row])
    draft = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(draft, "w")).save()
    _pack_undated(draft, file)


def _checked(columns: Columns) -> list[list[Any]]:
    """Each column under its heading, as values that a sheet holds without cutting them."""
    rows = max(map(len, columns.values()), default=0)
    for count, most, what in (
        (rows, MOST_ROWS - 1, "rows"),
        (len(columns), MOST_COLUMNS, "columns"),
    ):
        if count > most:
            raise UnwritableError(f"a sheet holds {most:,} {what}, not {count:,}. Write .csv")
    return [[_value(value) for value in (name, *values)] for name, values in columns.items()]


def _value(value: Any) -> Any:
    if isinstance(value, np.number | np.bool_):
        value = value.item()
    if value is None or (isinstance(value, int) and abs(value) < _EXACT_WHOLES):
        return value
    if isinstance(value, float) and not math.isinf(value):
        return None if math.isnan(value) else value
    text = xml_text(value)
    if len(text) > MOST_CHARACTERS:
        raise UnwritableError(
            f"a cell holds {MOST_CHARACTERS:,} characters, and {quoted(text)} has {len(text):,}. "
            "Write .csv"
        )
    return text or None


def _cell(sheet: Any, value: Any) -> Any:
    """The value, or a cell for it where openpyxl's own would be a formula, an error or rounded."""
    if isinstance(value, str) and value.startswith(("=", "+", "-", "@", "#")):
        cell = _typed(sheet, value, "s")
        cell.quotePrefix = True  # It stays text when someone edits the cell, too.
        return cell
    if isinstance(value, float) and float(f"{value:.16g}") != value:
        return _typed(sheet, repr(value), "n")
    return value


def _typed(sheet: Any, text: str, data_type: str) -> Any:
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, text)
    cell.data_type = data_type
    return cell


def _pack_undated(draft: BinaryIO, file: BinaryIO) -> None:
    with zipfile.ZipFile(draft) as dated, zipfile.ZipFile(file, "w") as undated:
        for old in dated.infolist():
            new = zipfile.ZipInfo(old.filename, _EPOCH)
            new.compress_type, new.file_size = zipfile.ZIP_DEFLATED, old.file_size
            with dated.open(old) as source, undated.open(new, "w") as target:
                shutil.copyfileobj(source, target)
