"""All figures share these colours, layouts and ways of being saved."""

import io
import warnings
from typing import Any, Literal, NamedTuple

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .fonts import foreign_texts, spelt_out

# Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = {"beam": "#0072B2", "connection": "#D55E00", "panel": "#009E73", "column": "#CC79A7", "base": "#56B4E9"}
ACCENT = "#E69F00"
MODEL = "#1a1a1a"
OTHER = "#999999"
GREY = "#5c5c5c"
FAILED = "#cc0000"
DRIFT_LABEL = "Drift R (rad)"

_DPI = 120
# From a plot to its axes' names, in inches. The second leaves room for six figures and a sign.
_UNDER_TICKS = 0.3
_BESIDE_TICKS = 0.74
# Axes that reach this share of their right side to the left hold loops, which leave the upper left free.
_TWO_SIDED = 0.2
# The same figure gives the same file, a long curve does not overflow the renderer, and a browser sets the text.
_SETTINGS: dict[Any, Any] = {"svg.hashsalt": "boxjoint", "agg.path.chunksize": 10_000, "svg.fonttype": "none"}
_OPTIONS: dict[str, dict[str, Any]] = {
    "svg": {"metadata": {"Date": None}},
    "png": {"pil_kwargs": {"compress_level": 3}},
}


class Margins(NamedTuple):
    """``Margins`` holds the space round the plots and between them, in inches."""

    left: float = 0.95
    right: float = 0.2
    bottom: float = 0.55
    top: float = 0.3
    across: float = 1.2
    down: float = 0.8


def colour_of(kind: str) -> str:
    """Return the colour of a kind of spring. One that has none of its own is brown."""
    return COLOURS.get(kind, "#8c510a")


def panels(
    rows: int = 1,
    columns: int = 1,
    size: tuple[float, float] = (7, 4.6),
    margins: Margins | None = None,
    count: int | None = None,
    **options: Any,
) -> tuple[Figure, list[Axes]]:
    """Return a figure of ``size`` inches that pyplot does not know of, and its axes row by row.

    Without ``margins`` matplotlib finds them, which takes longer than drawing does. Axes past a ``count`` are hidden.
    """
    figure = Figure(figsize=size, layout=None if margins else "constrained")
    if margins:
        options["gridspec_kw"] = _grid(rows, columns, size, margins)
    cells = list(figure.subplots(rows, columns, squeeze=False, **options).flat)
    for axes in cells if margins else ():
        _place_labels(axes, size)
    for axes in cells[count:] if count else ():
        axes.set_visible(False)
    return figure, cells[:count]


def _place_labels(axes: Axes, size: tuple[float, float]) -> None:
    """Fix where the axes' names go. matplotlib would measure every tick's label for this, at each drawing."""
    box = axes.get_position()
    axes.xaxis.set_label_coords(0.5, -_UNDER_TICKS / (box.height * size[1]))
    axes.yaxis.set_label_coords(-_BESIDE_TICKS / (box.width * size[0]), 0.5)


def _grid(rows: int, columns: int, size: tuple[float, float], margins: Margins) -> dict[str, float]:
    width, height = size
    each_width = (width - margins.left - margins.right - (columns - 1) * margins.across) / columns
    each_height = (height - margins.bottom - margins.top - (rows - 1) * margins.down) / rows
    return {
        "left": margins.left / width,
        "right": 1 - margins.right / width,
        "bottom": margins.bottom / height,
        "top": 1 - margins.top / height,
        "wspace": margins.across / each_width,
        "hspace": margins.down / each_height,
    }


def columns_for(count: int, most: int) -> int:
    """Return how many of ``count`` plots go in a row. Four make a square."""
    return 2 if count == 4 else min(count, most)


def label(axes: Axes, x: str, y: str, title: str = "", legend: bool = False) -> None:
    """Name the axes, and add a grid. Users' keys and names appear here, where a $ must not start mathtext."""
    axes.set_xlabel(x, parse_math=False)
    axes.set_ylabel(y, parse_math=False)
    # With its height given, matplotlib does not measure the whole plot to place it.
    axes.set_title(title, fontsize=10, parse_math=False, y=1)
    axes.grid(color="#e6e6e6", linewidth=0.6)
    axes.set_axisbelow(True)
    if legend:
        left, right = axes.get_xlim()
        drawn = axes.legend(fontsize=8, loc="upper left" if left < -_TWO_SIDED * right else "best")
        for text in drawn.get_texts():
            text.set_parse_math(False)


def legend_below(axes: Axes, columns: int) -> None:
    """Put the legend of what is on ``axes`` at the foot of a figure whose margins leave room for it."""
    handles, names = axes.get_legend_handles_labels()
    if handles:
        axes.figure.legend(handles, names, fontsize=8, loc="lower center", ncols=columns, frameon=False)


def rendered(figure: Figure, kind: Literal["png", "svg"]) -> bytes:
    """Return a figure as a file's content. An SVG keeps the letters that no font here has, for a browser that may."""
    for text in foreign_texts(figure):
        text.set_text(spelt_out(text.get_text()) if kind == "png" else text.get_text())
    content = io.BytesIO()
    with rc_context(_SETTINGS), warnings.catch_warnings():
        if kind == "svg":
            warnings.filterwarnings("ignore", "Glyph")
        figure.savefig(content, format=kind, dpi=_DPI, **_OPTIONS[kind])
    figure.set_layout_engine(None)  # the layout stands, and finding it again is slow
    return content.getvalue()


def figure_files(name: str, figure: Figure) -> dict[str, bytes]:
    """Return a figure's SVG and its PNG, by their files' names."""
    return {f"{name}.svg": rendered(figure, "svg"), f"{name}.png": rendered(figure, "png")}


def shortened(text: str, length: int = 30) -> str:
    """Return a user's text fit for a legend, where a $ would start mathtext and a leading _ would hide it."""
    shown = "".join(c for c in text if c.isprintable()).replace("$", r"\$").lstrip("_")
    return shown if len(shown) <= length else f"{shown[: length // 2 - 1]}…{shown[-(length // 2) :]}"
