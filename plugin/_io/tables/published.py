"""A table sets published numbers beside ours, and can be written as Markdown."""

import re
from dataclasses import dataclass, field
from statistics import mean
from typing import Literal

Evidence = Literal["calibrated", "independent", "reproduced"]
"""Evidence is "calibrated" where choices were made with the numbers in view, "reproduced" where a published formula
is only evaluated again, and otherwise "independent"."""

Reference = Literal["formula", "fe", "test"]

_NARROWEST_COLUMN = 3


@dataclass(frozen=True)
class Compared:
    """A ``Compared`` holds our value, and the paper's by formula, by finite elements and by test, where it has them."""

    specimen: str
    ours: float
    formula: float | None = None
    fe: float | None = None
    test: float | None = None
    notes: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Table:
    """A ``Table`` holds one quantity of one paper, for each of its specimens."""

    key: str
    paper: str
    quantity: str
    standing: Evidence
    rows: tuple[Compared, ...]
    formula_name: str = "Paper's formula"
    fe_name: str = "Paper's FE"

    def ratios(self, column: Reference) -> list[float]:
        """Return our value over the paper's, for each specimen that has that column."""
        return [row.ours / value for row in self.rows if (value := getattr(row, column))]


def references_of(table: Table) -> dict[Reference, str]:
    """Return the paper's columns that some specimen has, with their names."""
    names: dict[Reference, str] = {"formula": table.formula_name, "fe": table.fe_name, "test": "Test"}
    return {column: name for column, name in names.items() if table.ratios(column)}


def _errors(table: Table, column: Reference) -> list[float]:
    return [abs(ratio - 1) for ratio in table.ratios(column)]


def _shown(value: float) -> str:
    if value >= 1000:
        return f"{value:,.0f}"
    return f"{value:.1f}" if value >= 10 else f"{value:.2f}"


def markdown(table: Table) -> str:
    """Return a table as Markdown, with a ratio beside each reference and the mean errors below."""
    rows = table.rows
    columns = [
        ["Specimen", *(row.specimen for row in rows), "Mean error"],
        ["Ours", *(_shown(row.ours) for row in rows), ""],
    ]
    for reference, name in references_of(table).items():
        values = [getattr(row, reference) for row in rows]
        ratios = [f"{row.ours / value:.3f}" if value else "–" for row, value in zip(rows, values, strict=True)]
        columns.append([name, *(_shown(value) if value else "–" for value in values), ""])
        columns.append(["Ours / it", *ratios, f"{mean(_errors(table, reference)):.1%}"])
    for note in rows[0].notes:
        columns.append([note, *(row.notes[note] for row in rows), ""])
    if not references_of(table):
        columns = [column[:-1] for column in columns]
    return f"**{table.paper}: {table.quantity}.** *{table.standing.capitalize()}.*\n\n{grid(columns)}"


def grid(columns: list[list[str]]) -> str:
    """Return a Markdown table of these columns, each of which begins with its heading."""
    padded = []
    for heading, *cells in columns:
        width = max(_NARROWEST_COLUMN, len(heading), *map(len, cells))
        padded.append([cell.ljust(width) for cell in (heading, "-" * width, *cells)])
    return "".join(f"| {' | '.join(row)} |\n" for row in zip(*padded, strict=True))


def with_block(page: str, key: str, text: str) -> tuple[str, int]:
    """Return the page with this text between each ``<!-- key -->`` and ``<!-- end -->``, and how many there are."""
    start = f"<!-- {key} -->\n"
    block = re.compile(re.escape(start) + ".*?<!-- end -->", re.DOTALL)
    return block.subn(lambda _: f"{start}{text}\n<!-- end -->", page)


def with_tables(page: str, tables: list[Table]) -> tuple[str, int]:
    """Return the page with its marked places rewritten, and how many it has.

    A table goes between ``<!-- key -->`` and ``<!-- end -->``, and a mean error after ``<!-- key fe -->`` or the like.
    The largest error goes after ``<!-- key fe worst -->``.
    """
    found = 0
    for table in tables:
        page, count = with_block(page, table.key, markdown(table))
        found += count
        for reference in references_of(table):
            errors = _errors(table, reference)
            for word, error in (("", mean(errors)), (" worst", max(errors))):
                mark = f"<!-- {table.key} {reference}{word} -->"
                page, count = re.subn(re.escape(mark) + r"[\d.]+%", f"{mark}{error:.1%}", page)
                found += count
    return page, found
