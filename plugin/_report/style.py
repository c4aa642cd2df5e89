"""What all figures share."""

import io
from typing import Any

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

# Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = {"beam": "#0072B2", "connection": "#D55E00", "panel": "#009E73", "column": "#CC79A7"}
MODEL, OTHER, ACCENT, FAILED = "#1a1a1a", "#999999", "#E69F00", "#cc0000"
DRIFT, SHEAR = "Drift R (rad)", "Shear Q (kN)"


def panels(
    rows: int = 1, columns: int = 1, size: tuple[float, float] = (7, 4.6), **options: Any
) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=size, layout="constrained")
    return figure, list(figure.subplots(rows, columns, squeeze=False, **options).flat)


def label(axes: Axes, x: str, y: str, title: str = "", legend: bool = False) -> None:
    # Users' keys and names appear in labels, where a $ must not start mathtext.
    axes.set_xlabel(x, parse_math=False)
    axes.set_ylabel(y, parse_math=False)
    axes.set_title(title, fontsize=10, parse_math=False)
    axes.grid(color="#e6e6e6", linewidth=0.6)
    axes.set_axisbelow(True)
    if legend:
        for text in axes.legend(
            fontsize=8, loc="upper left" if axes.get_xlim()[0] < -0.2 * axes.get_xlim()[1] else "best"
        ).get_texts():
            text.set_parse_math(False)


def figure_files(name: str, figure: Figure) -> dict[str, bytes]:
    files = {}
    with rc_context({"svg.hashsalt": "boxjoint", "agg.path.chunksize": 10_000}):
        for kind, metadata in (("png", None), ("svg", {"Date": None})):
            content = io.BytesIO()
            figure.savefig(content, format=kind, dpi=130, metadata=metadata)
            figure.set_layout_engine("none")  # the layout stands, and finding it again is slow
            files[f"{name}.{kind}"] = content.getvalue()
    return files
