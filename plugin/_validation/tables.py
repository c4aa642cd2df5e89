"""Comparisons as Markdown and as a parity plot."""

import re
from statistics import mean
from typing import Literal

from matplotlib.figure import Figure

from ...springs._parts import InputError
from .._files import PathLike, decode, read_bytes
from .._report.style import COLOURS, OTHER, label, panels
from .rows import Table

_Column = Literal["formula", "fe", "test"]


def _columns(table: Table) -> dict[_Column, str]:
    names: dict[_Column, str] = {"formula": table.formula_name, "fe": "Paper's FE", "test": "Test"}
    return {column: name for column, name in names.items() if table.ratios(column)}


def _shown(value: float) -> str:
    return f"{value:,.0f}" if value >= 1000 else f"{value:.1f}" if value >= 10 else f"{value:.2f}"


def markdown(table: Table) -> str:
    columns, notes = _columns(table), list(table.rows[0].notes)
    rows = [["Specimen", "Ours", *(text for name in columns.values() for text in (name, "Ours / it")), *notes]]
    for row in table.rows:
        values = [getattr(row, column) for column in columns]
        compared = (text for v in values for text in ((_shown(v), f"{row.ours / v:.3f}") if v else ("–", "–")))
        rows.append([row.specimen, _shown(row.ours), *compared, *row.notes.values()])
    if columns:
        errors = (text for column in columns for text in ("", f"{mean(abs(r - 1) for r in table.ratios(column)):.1%}"))
        rows.append(["Mean error", "", *errors, *[""] * len(notes)])
    widths = [max(3, *map(len, cells)) for cells in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    lines = [
        "| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)) + " |" for row in rows
    ]
    return f"**{table.paper}: {table.quantity}.** *{table.standing.capitalize()}.*\n\n" + "\n".join(lines) + "\n"


def rewrite_page(path: PathLike, tables: list[Table]) -> str:
    """The page, with each table put between its ``<!-- key -->`` and ``<!-- end -->``."""
    page, found = decode(read_bytes(path, 10_000_000), path), 0
    for table in tables:
        start = f"<!-- {table.key} -->\n"
        block = (start + markdown(table) + "\n<!-- end -->").replace("\\", "\\\\")
        page, count = re.subn(re.escape(start) + ".*?<!-- end -->", block, page, flags=re.DOTALL)
        found += count
    if not found:
        raise InputError("it has no marked tables; give docs/validation.md", "docs", str(path))
    return page


def parity_plot(tables: list[Table]) -> Figure:
    shown = [table for table in tables if _columns(table)]
    rows = -(-len(shown) // 4)
    figure, cells = panels(rows, 4, (13, 3.3 * rows))
    marks = {
        "formula": ("o", COLOURS["beam"]),
        "fe": ("s", COLOURS["panel"]),
        "test": ("^", COLOURS["connection"]),
    }
    for axes, table in zip(cells, shown, strict=False):
        for column, name in _columns(table).items():
            points = [(value, row.ours) for row in table.rows if (value := getattr(row, column))]
            marker, colour = marks[column]
            fill = "full" if table.standing == "independent" else "none"
            axes.plot(*zip(*points, strict=True), marker, color=colour, fillstyle=fill, markersize=5, label=name)
        low, high = (
            max(min(*axes.get_xlim(), *axes.get_ylim()) * 0.9, 0),
            max(*axes.get_xlim(), *axes.get_ylim()) * 1.03,
        )
        axes.fill_between([low, high], [0.9 * low, 0.9 * high], [1.1 * low, 1.1 * high], color="#f0f0f0", zorder=0)
        axes.plot([low, high], [low, high], color=OTHER, linewidth=0.8)
        axes.set(xlim=(low, high), ylim=(low, high))
        label(axes, "Reference", "Ours", f"{table.paper}, {table.standing}\n{table.quantity}", legend=True)
    for axes in cells[len(shown) :]:
        axes.set_visible(False)
    figure.suptitle("Filled marks are independent comparisons. The band is ±10 %.", fontsize=11)
    return figure
