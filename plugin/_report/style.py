"""What all figures share."""

import io
from collections.abc import Iterable
from typing import Any, Literal

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

# Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = {"beam": "#0072B2", "connection": "#D55E00", "panel": "#009E73", "column": "#CC79A7", "base": "#56B4E9"}
ACCENT = "#E69F00"
MODEL = "#1a1a1a"
OTHER = "#999999"
FAILED = "#cc0000"
DRIFT_LABEL = "Drift R (rad)"
SHEAR_LABEL = "Shear Q (kN)"

_DPI = 130
# Axes that reach this share of their right side to the left hold loops, which leave the upper left free.
_TWO_SIDED = 0.2
# The same figure gives the same file, and a long curve does not overflow the renderer.
_SETTINGS: dict[Any, Any] = {"svg.hashsalt": "boxjoint", "agg.path.chunksize": 10_000}


def panels(
    rows: int = 1, columns: int = 1, size: tuple[float, float] = (7, 4.6), **options: Any
) -> tuple[Figure, list[Axes]]:
    """A figure of ``size`` inches that pyplot does not know of, and its axes row by row."""
    figure = Figure(figsize=size, layout="constrained")
    return figure, list(figure.subplots(rows, columns, squeeze=False, **options).flat)


def columns_for(count: int, most: int) -> int:
    """How many of ``count`` plots go in a row. Four make a square."""
    return 2 if count == 4 else min(count, most)


def hide(unused: Iterable[Axes]) -> None:
    """For those that a last row has left over."""
    for axes in unused:
        axes.set_visible(False)


def label(axes: Axes, x: str, y: str, title: str = "", legend: bool = False) -> None:
    """Name the axes, and add a grid. Users' keys and names appear here, where a $ must not start mathtext."""
    axes.set_xlabel(x, parse_math=False)
    axes.set_ylabel(y, parse_math=False)
    axes.set_title(title, fontsize=10, parse_math=False)
    axes.grid(color="#e6e6e6", linewidth=0.6)
    axes.set_axisbelow(True)
    if legend:
        left, right = axes.get_xlim()
        drawn = axes.legend(fontsize=8, loc="upper left" if left < -_TWO_SIDED * right else "best")
        for text in drawn.get_texts():
            text.set_parse_math(False)


def rendered(figure: Figure, kind: Literal["png", "svg"]) -> bytes:
    """A figure as a file's content."""
    content = io.BytesIO()
    with rc_context(_SETTINGS):
        figure.savefig(content, format=kind, dpi=_DPI, metadata={"Date": None} if kind == "svg" else None)
    figure.set_layout_engine("none")  # the layout stands, and finding it again is slow
    return content.getvalue()


def figure_files(name: str, figure: Figure) -> dict[str, bytes]:
    """Its PNG and its SVG, by their files' names."""
    return {f"{name}.png": rendered(figure, "png"), f"{name}.svg": rendered(figure, "svg")}


def shortened(text: str, length: int = 30) -> str:
    """A user's text for a legend, where a $ would start mathtext and a leading _ would hide it."""
    shown = "".join(c for c in text if c.isprintable()).replace("$", "＄").lstrip("_")
    return shown if len(shown) <= length else f"{shown[: length // 2 - 1]}…{shown[-(length // 2) :]}"
