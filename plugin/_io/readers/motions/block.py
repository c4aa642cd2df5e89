"""A plain file of ground motion has a block of numbers, which is parted from the lines above and below it."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import dropwhile

import numpy as np

from .....springs._core import Array, InputError
from ..tabular.cells import CELL_SHOWN, HEAD_ROWS, Row, Rows, RowSource, is_missing, looks_numeric, text_rows, tidy
from ..tabular.rows import drop_foot, numeric_places, only_numbers
from ..tabular.table import Head
from .notes import Notes, read_notes
from .series import NUMBER, RUN_ON, Request, number, numbers_of, unknown_form, words

MOST_FIGURES = 8
"""At most this many first lines may hold a heading's bare numbers."""

_MOST_NUMBERED_HEADINGS = 3
# Numbers that rise this often are a time or a counter.
_RISING = 0.9
# Spaces do not divide the values if over this share of what lies between them is no number.
_STRAY_WORDS = 0.1
_BROKEN_VALUE = re.compile(r"nan|inf|n/?a|null|#\w.*[!?a]|\*+|[-+.]?\d\S*", re.IGNORECASE)
_NOTHING_BUT_NUMBERS = re.compile(r"[-+\d\s.,eEdD]+")


@dataclass(frozen=True)
class NumberTable:
    """A ``NumberTable`` holds a file's rows as text, less their empty last cells. Most have numbers in ``columns``."""

    heading: list[Row]
    notes: Notes
    rows: list[Row]
    columns: list[int]
    ends_with_blanks: bool
    """This is true if the last row ended with empty cells, and so is whole."""


@dataclass(frozen=True)
class Block(NumberTable):
    """A ``Block`` has ``values``, with a row for each of ``rows`` and a column for each index in ``columns``."""

    values: Array
    tail: Array
    """The tail holds the values of a last line that is not full."""


def rows_of_text(text: str, name: str) -> RowSource:
    """Cut a ground motion's text into rows, at whatever divides its values."""
    if not _spaces_alone_divide(text):
        return text_rows(text, name)
    lines = [" ".join(words(line)) if _NOTHING_BUT_NUMBERS.fullmatch(line) else line for line in text.split("\n")]
    return text_rows("\n".join(lines), name, " ")


def _spaces_alone_divide(text: str) -> bool:
    """Tell whether only spaces divide the values. A comma is then a decimal mark, unless a counter precedes it."""
    lines = [line for line in text.split("\n", HEAD_ROWS)[:HEAD_ROWS] if re.match(r"\s*[-+.]?\d", line)]
    sample = lines[len(lines) // 2 :]
    # The later lines may hold only the longest column.
    if any("\t" in line.strip() for line in sample) or sum("\t" in line.strip() for line in lines) > MOST_FIGURES:
        return False
    found = [word for line in sample for word in words(line)]
    if not found or sum(not re.fullmatch(NUMBER, word) for word in found) > _STRAY_WORDS * len(found):
        return False
    before_commas = [int(match[1]) for line in lines if (match := re.fullmatch(r"\s*(\d{1,15}),\d+\s*", line))]
    counts_up = len(before_commas) == len(lines) > 2 and np.diff(before_commas).min() > 0
    return not counts_up


def read_table(found: Rows, name: str) -> NumberTable:
    """Split a file's rows into those of words above, and those of numbers."""
    rows = list(found)
    drop_foot(rows, summaries=True)
    ends_with_blanks = bool(rows) and not rows[-1][1][-1].strip()
    for _, cells in rows:
        while not cells[-1].strip():
            cells.pop()
    start, columns = _first_values(rows, name)
    heading = rows[:start]
    _require_words_above(heading, rows[start], columns, name)
    return NumberTable(heading, read_notes(heading, name), rows[start:], columns, ends_with_blanks)


def block_of(table: NumberTable, request: Request) -> Block:
    """Convert a table to numbers, which have to fill it."""
    if request.runs_on and _is_free_form(table.rows):
        rows = [(line, [cell]) for line, cells in table.rows for cell in cells if cell.strip()]
        table = replace(table, rows=rows, columns=[0])
    return _block(table, request.name)


def _first_values(rows: list[Row], name: str) -> tuple[int, list[int]]:
    """Return the row at which the values begin, and the columns in which most later rows have them."""
    head = Head(rows)
    if not head.with_numbers:
        raise unknown_form(f"{name} has no rows of numbers")
    later = Counter(head.with_numbers[(len(head.with_numbers) - 1) // 2 : -1] or head.with_numbers)
    usual = max(later, key=lambda pattern: (later[pattern], len(pattern)))

    start = head.numeric.index(usual)
    _, first = rows[start]
    _, last = rows[-1]
    if len(first) > len(last) + 1 and start + 1 < len(rows) and not numeric_places(first[1:]):
        start += 1  # a title that begins with a year
    while start and _holds_values(rows[start - 1][1]):
        start -= 1
    return start, list(usual)


def _holds_values(cells: list[str]) -> bool:
    filled = [cell for index, cell in enumerate(cells) if not is_missing(cells, index)]
    return bool(filled) and only_numbers(filled)


def _require_words_above(heading: list[Row], first: Row, columns: list[int], name: str) -> None:
    """Refuse a heading that may hold values: another form's blocks of numbers, or a first row with a bad cell."""
    numbered = [line for line, cells in heading if only_numbers(cells)]
    if len(numbered) > _MOST_NUMBERED_HEADINGS:
        raise unknown_form(f"{name}, line {numbered[0]}: it has blocks of numbers above its values")
    if not heading:
        return
    line, cells = heading[-1]
    if not len(cells) == len(first[1]) > columns[-1]:
        return
    bad = [tidy(cells[i]) for i in columns if not looks_numeric(cells[i])]
    some_numbers = len(bad) < len(columns) and all(not cell or re.search(r"\d", cell) for cell in bad)
    if bad and (some_numbers or _BROKEN_VALUE.fullmatch(tidy(cells[columns[0]]))):
        raise unknown_form(f"{name}, line {line}: {bad[0][:CELL_SHOWN]!r} is not a number")


def _is_free_form(rows: list[Row]) -> bool:
    """Tell whether lines of nothing but values differ in length. At the top alone they may be a heading."""
    usual = np.median([len(cells) for _, cells in rows])
    top = dropwhile(lambda row: len(row[1]) < usual, rows[2:-1][:MOST_FIGURES])
    lengths = {len(cells) for _, cells in [*top, *rows[2 + MOST_FIGURES : -1]]}
    if len(lengths) < 2 or not all(only_numbers(cells) for _, cells in rows):
        return False
    firsts = [number(tidy(cells[0])) for _, cells in rows if re.fullmatch(NUMBER, tidy(cells[0]))]
    return len(firsts) == len(rows) and float(np.mean(np.diff(firsts) > 0)) < _RISING


def _block(table: NumberTable, name: str) -> Block:
    width = table.columns[-1] + 1
    last_line, last = table.rows[-1]
    ends_short = len(table.rows) > 1 and len(last) < width and only_numbers(last)
    full = table.rows[:-1] if ends_short else table.rows
    if not table.heading:
        _require_no_title(full, width, name)
    _require_equal_rows(full, table.columns, table.rows, name)

    # The short line is filled up, so that it is read with the same decimal mark as the rest.
    filled = [*full, (last_line, last + ["0"] * width)] if ends_short else full
    values = numbers_of(filled, table.columns, name).T.copy()
    tail = values[-1, : sum(i < len(last) for i in table.columns)] if ends_short else np.empty(0)
    return Block(table.heading, table.notes, full, table.columns, table.ends_with_blanks, values[: len(full)], tail)


def _require_no_title(rows: list[Row], width: int, name: str) -> None:
    """Refuse a first line with words after its values and no names above: it may be a title, and not a note."""
    line, first = rows[0]
    _, last = rows[-1]
    after_values = first[width:]
    if after_values and not numeric_places(after_values) and len(last) <= width:
        raise InputError(f"{name}, line {line}: it has words among its numbers; if it is a title, delete it")


def _require_equal_rows(full: list[Row], columns: list[int], all_rows: list[Row], name: str) -> None:
    width = columns[-1] + 1
    for line, cells in full:
        if len(cells) >= width and not numeric_places(cells[width:]):
            continue
        if not only_numbers(cells):
            raise unknown_form(f"{name}, line {line}: {' '.join(cells)[:CELL_SHOWN]!r} is not a row of values")
        problem = f"{name}, line {line}: it has {len(numeric_places(cells))} numbers, and other lines {len(columns)}"
        run_on = f'; if every number is one more value, give column = "{RUN_ON}"' if _is_free_form(all_rows) else ""
        raise InputError(f"{problem}; mend it, or delete it if it is a heading{run_on}")
