"""A parity plot shows our numbers against the published ones."""

from math import ceil

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._io import Table, references_of
from .style import COLOURS, OTHER, label, panels

_COLUMNS = 4
_BAND = 0.1
_MARKS = {"formula": ("o", COLOURS["beam"]), "fe": ("s", COLOURS["panel"]), "test": ("^", COLOURS["connection"])}


def parity_plot(tables: list[Table]) -> Figure:
    """Draw a plot for each table that has a reference."""
    shown = [table for table in tables if references_of(table)]
    rows = ceil(len(shown) / _COLUMNS)
    figure, cells = panels(rows, _COLUMNS, (13, 3.3 * rows), count=len(shown))
    for axes, table in zip(cells, shown, strict=True):
        _one_table(axes, table)
    figure.suptitle("Filled marks are independent comparisons. The band is ±10 %.", fontsize=11)
    return figure


def _one_table(axes: Axes, table: Table) -> None:
    fill = "full" if table.standing == "independent" else "none"
    for reference, name in references_of(table).items():
        points = [(value, row.ours) for row in table.rows if (value := getattr(row, reference))]
        marker, colour = _MARKS[reference]
        axes.plot(*zip(*points, strict=True), marker, color=colour, fillstyle=fill, markersize=5, label=name)

    limits = (*axes.get_xlim(), *axes.get_ylim())
    ends = np.array([max(min(limits) * 0.9, 0), max(limits) * 1.03])
    axes.fill_between(ends, (1 - _BAND) * ends, (1 + _BAND) * ends, color="#f0f0f0", zorder=0)
    axes.plot(ends, ends, color=OTHER, linewidth=0.8)
    axes.set(xlim=ends, ylim=ends)
    label(axes, "Reference", "Ours", f"{table.paper}, {table.standing}\n{table.quantity}", legend=True)
