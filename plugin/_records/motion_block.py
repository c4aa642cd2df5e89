"""The block of numbers in a plain file of ground motion, apart from the lines above and below it."""

import re
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from ...springs._parts import Array, InputError
from .cells import Row, looks_numeric, open_rows, text_rows, tidy
from .motion_notes import LONGEST_STEP, Notes, read_notes
from .rows import is_summary
from .series import END_MARK, NUMBER, RUN_ON, Request, number, numbers_of, unknown_form, words

_HEAD_ROWS = 1000
_MOST_NUMBERED_HEADINGS = 3
_LEAST_COUNT = 10
# Numbers that rise this often are a time or a counter.
_RISING = 0.9
_BROKEN_VALUE = re.compile(r"nan|inf|n/?a|null|#\w.*[!?a]|\*+|[-+.]?\d\S*", re.IGNORECASE)


@dataclass(frozen=True)
class Block:
    """``values`` has a column for each of ``columns``, the file's own from 0, and a row for each of ``rows``."""

    heading: list[Row]
    notes: Notes
    rows: list[Row]
    columns: list[int]
    values: Array
    tail: Array
    """The values of a last line that is not full."""


def read_block(text: str | None, request: Request, encoding: str | None) -> Block:
    """``text`` is None for a workbook."""
    name, rows = request.name, _rows(text, request.name, encoding)
    while rows and (END_MARK.fullmatch(" ".join(rows[-1][1])) or is_summary(rows[-1][1])):
        rows.pop()
    patterns = [_numeric(cells) for _, cells in rows[:_HEAD_ROWS]]
    with_numbers = [pattern for pattern in patterns if pattern]
    if not with_numbers:
        raise unknown_form(f"{name} has no rows of numbers")
    later = Counter(with_numbers[(len(with_numbers) - 1) // 2 : -1] or with_numbers)
    columns = list(max(later, key=lambda pattern: (later[pattern], len(pattern))))
    start = next(i for i, pattern in enumerate(patterns) if list(pattern) == columns)
    if len(rows[start][1]) > len(rows[-1][1]) + 1 and start + 1 < len(rows) and not _numeric(rows[start][1][1:]):
        start += 1  # a title that begins with a year
    while start and _only_numbers(rows[start - 1][1]):
        start -= 1

    heading, rows = rows[:start], rows[start:]
    _require_words_above(heading, rows[0], columns, name)
    rows, notes = _without_count_line(rows, read_notes(heading, name), columns)
    if request.runs_on and _is_free_form(rows):
        cells = [(line, cell) for line, row in rows for cell in row if cell.strip()]
        rows, columns = [(line, [cell]) for line, cell in cells], [0]
    return _block(heading, notes, rows, columns, name)


def _rows(text: str | None, name: str, encoding: str | None) -> list[Row]:
    if text is None:
        found = open_rows(name, encoding, choosable=False)
    elif _spaces_alone_divide(text):
        lines = [" ".join(words(line)) if re.fullmatch(r"[-+\d\s.,eEdD]+", line) else line for line in text.split("\n")]
        found = text_rows("\n".join(lines), name, " ")
    else:
        found = text_rows(text, name)
    rows = list(found())
    for _, cells in rows:
        while not cells[-1].strip():
            cells.pop()
    return rows


def _spaces_alone_divide(text: str) -> bool:
    """Then a comma marks decimals, unless what stands before it counts up from line to line."""
    lines = [line for line in text.split("\n", _HEAD_ROWS)[:_HEAD_ROWS] if re.match(r"\s*[-+.]?\d", line)]
    sample = lines[len(lines) // 2 :]
    if any("\t" in line.strip() for line in sample):
        return False
    found = [word for line in sample for word in words(line)]
    if not found or sum(not re.fullmatch(NUMBER, word) for word in found) > 0.1 * len(found):
        return False
    wholes = [match[1] for line in lines if (match := re.fullmatch(r"\s*(\d{1,15}),\d+\s*", line))]
    steps = np.diff([int(whole) for whole in wholes])
    return not (len(wholes) == len(lines) > 2 and steps.min() > 0)


def _numeric(cells: list[str]) -> tuple[int, ...]:
    return tuple(i for i, cell in enumerate(cells) if looks_numeric(cell))


def _only_numbers(cells: list[str]) -> bool:
    return all(looks_numeric(cell) for cell in cells if cell.strip())


def _require_words_above(heading: list[Row], first: Row, columns: list[int], name: str) -> None:
    """Refuse a heading that may hold values: another form's blocks of numbers, or a first row with a bad cell."""
    numbered = [line for line, cells in heading if _only_numbers(cells)]
    if len(numbered) > _MOST_NUMBERED_HEADINGS:
        raise unknown_form(f"{name}, line {numbered[0]}: it has blocks of numbers above its values")
    if heading and len(heading[-1][1]) == len(first[1]) > columns[-1]:
        line, cells = heading[-1]
        bad = [tidy(cells[i]) for i in columns if not looks_numeric(cells[i])]
        some_numbers = len(bad) < len(columns) and all(not cell or re.search(r"\d", cell) for cell in bad)
        if bad and (some_numbers or _BROKEN_VALUE.fullmatch(tidy(cells[columns[0]]))):
            raise unknown_form(f"{name}, line {line}: {bad[0][:50]!r} is not a number")


def _without_count_line(rows: list[Row], notes: Notes, columns: list[int]) -> tuple[list[Row], Notes]:
    """One or two first lines may give the count, and the step. They are known by the count's being right."""
    for lines in (2, 1):
        cells = [tidy(cell) for _, row in rows[:lines] for cell in row if cell.strip()]
        rest = rows[lines:]
        if len(cells) > 2 or len(rest) < 2 or not all(re.fullmatch(NUMBER, cell) for cell in cells):
            continue
        numbers = (len(rest) - 1) * len(columns) + len(_numeric(rest[-1][1]))
        counts = {len(rest), numbers, numbers - len(rest), numbers / 2}  # each line, or each value, may have its time
        count = [int(cell) for cell in cells if cell.isdecimal() and int(cell) in counts and int(cell) >= _LEAST_COUNT]
        step = [number(cell) for cell in cells if 0 < number(cell) < LONGEST_STEP]
        could_be_a_value = len(cells) == len(columns) == 1 and all(_is_whole(row[columns[0] :][:1]) for _, row in rest)
        if len(count) == 1 and len(count + step) == len(cells) and not could_be_a_value:
            return rest, replace(notes, count=count[0], dt=step[0] if step else notes.dt)
    return rows, notes


def _is_whole(cells: list[str]) -> bool:
    return all(tidy(cell).lstrip("+-").isdecimal() for cell in cells)


def _is_free_form(rows: list[Row]) -> bool:
    """Whether lines of nothing but values differ in length. At the top alone they may be a heading."""
    if len({len(cells) for _, cells in rows[2:-1]}) < 2 or not all(_only_numbers(cells) for _, cells in rows):
        return False
    firsts = [number(tidy(cells[0])) for _, cells in rows if re.fullmatch(NUMBER, tidy(cells[0]))]
    return len(firsts) == len(rows) and float(np.mean(np.diff(firsts) > 0)) < _RISING


def _block(heading: list[Row], notes: Notes, rows: list[Row], columns: list[int], name: str) -> Block:
    last = rows[-1][1]
    short = len(rows) > 1 and len(last) <= columns[-1] and _only_numbers(last)
    full = rows[:-1] if short else rows
    for i, (line, cells) in enumerate(full):
        extra = cells[columns[-1] + 1 :]
        # Words after the values are a note, but on a first line with no names above, they make it a title.
        if extra and not (i or heading or len(full[-1][1]) > columns[-1] + 1) and not _numeric(extra):
            raise InputError(f"{name}, line {line}: it has words among its numbers; if it is a title, delete it")
        if len(cells) <= columns[-1] or _numeric(extra):
            if not _only_numbers(cells):
                raise unknown_form(f"{name}, line {line}: {' '.join(cells)[:50]!r} is not a row of values")
            problem = f"{name}, line {line}: it has {len(_numeric(cells))} numbers, and other lines {len(columns)}"
            run_on = f'; if every number is one more value, give column = "{RUN_ON}"' if _is_free_form(rows) else ""
            raise InputError(f"{problem}; mend it, or delete it if it is a heading{run_on}")
    # The short line is filled up, so that it is read with the same decimal mark as the rest.
    filled = [*full, (rows[-1][0], last + ["0"] * (columns[-1] + 1))] if short else full
    values = np.column_stack(
        numbers_of([[cells[i] for _, cells in filled] for i in columns], [line for line, _ in filled], name)
    )
    tail = values[-1, : sum(i < len(last) for i in columns)] if short else np.empty(0)
    return Block(heading, notes, full, columns, values[: len(full)], tail)


def require_plain_start(block: Block, places: list[int], request: Request) -> None:
    """Refuse a first row that is written unlike the rest, as a count or a step would be."""
    if len(block.rows) < 3:
        return
    line, first = block.rows[0]
    later = [cells for _, cells in block.rows[len(block.rows) // 2 :][:_HEAD_ROWS]]
    is_step = block.values[0] == (block.notes.dt or request.dt)
    for place in places:
        index, value = block.columns[place], block.values[0, place]
        if _is_whole([first[index]]) and value >= _LEAST_COUNT:
            stands_out = not any(_is_whole([cells[index]]) for cells in later)
            doubtful = stands_out or is_step.any() or value == len(block.rows) - 1
        else:
            decimals = [len(re.sub(r".*[.,]", "", cells[index].strip())) for _, cells in block.rows[:3]]
            doubtful = is_step[place] and decimals[0] not in decimals[1:]
        if doubtful:
            raise InputError(
                f"{request.name}, line {line}: {first[index].strip()!r} may be a count or a step, and no value; delete "
                "the line if so, or else write it with as many decimals as the next"
            )
