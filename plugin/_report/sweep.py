"""A sweep's results against each varied key."""

import math
import warnings
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from .._files import write_files
from .page import HEADLINE_NAMES
from .style import figure_files, label, panels

_MOST_KEYS, _MOST_LINES = 8, 12


def draw_sweep(rows: list[dict[str, Any]], keys: list[str], folder: Path) -> None:
    ran = [row for row in rows if row["status"] in ("completed", "stopped")]
    for number in range(1, _MOST_KEYS + 1):
        for kind in ("png", "svg"):
            (folder / f"sweep_{number}.{kind}").unlink(missing_ok=True)
        if ran and number <= len(keys):
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Glyph")  # a user's value in a script that the font lacks
                write_files(folder, figure_files(f"sweep_{number}", _against(ran, keys[number - 1], keys)))


def _short(key: str, value: Any) -> str:
    text = Path(value).name if key == "analysis.record" and isinstance(value, str) else str(value)
    return "".join(c for c in text if c.isprintable()).replace("$", "＄")[:30]


def _against(rows: list[dict[str, Any]], key: str, keys: list[str]) -> Figure:
    names = {**HEADLINE_NAMES, "strength_ratio": "Least jM_y/jM_bp"}
    present = [name for name in names if any(row[name] for row in rows)]
    shown = ([name for name in present if len({f"{row[name] or 0:.6g}" for row in rows}) > 1] or present or [*names])[
        :6
    ]
    columns = min(len(shown), 2 if len(shown) == 4 else 3)
    figure, cells = panels(
        math.ceil(len(shown) / columns),
        columns,
        (max(3.8 * columns, 7), 3.2 * math.ceil(len(shown) / columns) + 0.8),
    )
    numeric = all(isinstance(row[key], int | float) for row in rows)
    groups: dict[str, list[dict[str, Any]]] = {}
    for row in sorted(rows, key=lambda row: row[key]) if numeric else rows:
        groups.setdefault(
            ", ".join(f"{_short('', k.split('.')[-1])} = {_short(k, row[k])}" for k in keys if k != key), []
        ).append(row)
    few = len(groups) <= _MOST_LINES
    for axes, name in zip(cells, shown, strict=False):
        for text, group in (groups if few else {"": rows}).items():
            x = [row[key] if numeric else _short(key, row[key]) for row in group]
            y = [math.nan if row[name] is None else row[name] for row in group]
            axes.plot(x, y, "o-" if few and numeric else "o", markersize=3.5, linewidth=1, label=text or None)
            for a, b, row in zip(x, y, group, strict=True):
                if row["status"] == "stopped":
                    axes.plot([a], [b], "kx", markersize=8, label="stopped early")
        label(axes, key, names[name])
        axes.tick_params("x", labelrotation=0 if numeric else 30)
    for axes in cells[len(shown) :]:
        axes.set_visible(False)
    handles, texts = cells[0].get_legend_handles_labels()
    if legend := dict(zip(texts, handles, strict=True)):
        figure.legend(legend.values(), legend.keys(), loc="outside lower center", ncols=3, fontsize=8, frameon=False)
    return figure
