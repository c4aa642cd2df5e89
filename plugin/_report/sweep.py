"""A sweep's results are drawn against a varied key."""

from math import ceil, nan
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._io import HEADLINE_NAMES
from .fonts import spelt_out
from .style import columns_for, label, panels, shortened

_NAMES = {**HEADLINE_NAMES, "strength_ratio": "Least jM_y/jM_bp"}
_MOST_PLOTS = 6
_MOST_LINES = 12

_Rows = list[dict[str, Any]]


def sweep_figure(rows: _Rows, key: str, keys: list[str]) -> Figure:
    """Draw the results against ``key``, with a line for each set of the other ``keys``."""
    shown = _worth_showing(rows)
    columns = columns_for(len(shown), most=3)
    plot_rows = ceil(len(shown) / columns)
    figure, cells = panels(plot_rows, columns, (max(3.8 * columns, 7), 3.2 * plot_rows + 0.8), count=len(shown))

    numeric = all(isinstance(row[key], int | float) for row in rows)
    in_order = sorted(rows, key=lambda row: row[key]) if numeric else rows
    groups = _grouped(in_order, [other for other in keys if other != key])
    few = len(groups) <= _MOST_LINES
    if not few:
        groups = {"": rows}
    for axes, quantity in zip(cells, shown, strict=True):
        for name, group in groups.items():
            x = [row[key] if numeric else spelt_out(_short(row[key], key)) for row in group]
            _series(axes, x, group, quantity, "o-" if few and numeric else "o", name)
        label(axes, key, _NAMES[quantity])
        axes.tick_params("x", labelrotation=0 if numeric else 30)
        axes.get_xticklabels()  # makes them, so that they are given their fonts

    handles, texts = cells[0].get_legend_handles_labels()
    if legend := dict(zip(texts, handles, strict=True)):
        figure.legend(legend.values(), legend.keys(), loc="outside lower center", ncols=3, fontsize=8, frameon=False)
    return figure


def _worth_showing(rows: _Rows) -> list[str]:
    """Return the quantities that differ between the cases; failing that, those that they have."""
    present = [name for name in _NAMES if any(row[name] for row in rows)]
    differing = [name for name in present if len({f"{row[name] or 0:.6g}" for row in rows}) > 1]
    return (differing or present or list(_NAMES))[:_MOST_PLOTS]


def _grouped(rows: _Rows, keys: list[str]) -> dict[str, _Rows]:
    groups: dict[str, _Rows] = {}
    for row in rows:
        name = ", ".join(f"{_short(key.split('.')[-1])} = {_short(row[key], key)}" for key in keys)
        groups.setdefault(name, []).append(row)
    return groups


def _series(axes: Axes, x: list[Any], rows: _Rows, quantity: str, style: str, name: str) -> None:
    y = [nan if row[quantity] is None else row[quantity] for row in rows]
    axes.plot(x, y, style, markersize=3.5, linewidth=1, label=name or None)
    for across, up, row in zip(x, y, rows, strict=True):
        if row["status"] == "stopped":
            axes.plot([across], [up], "kx", markersize=8, label="stopped early")


def _short(value: Any, key: str = "") -> str:
    text = Path(value).name if key == "analysis.record" and isinstance(value, str) else str(value)
    return shortened(text)
