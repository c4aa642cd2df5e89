"""Figures and the HTML report."""

from .loops import plot
from .page import report_files
from .style import COLOURS, DRIFT, MODEL, OTHER, SHEAR, figure_files, label, panels
from .sweep import draw_sweep

__all__ = [
    "COLOURS",
    "DRIFT",
    "MODEL",
    "OTHER",
    "SHEAR",
    "draw_sweep",
    "figure_files",
    "label",
    "panels",
    "plot",
    "report_files",
]
