"""This stage makes every figure, the HTML page and the notebook's view. It writes no file.

It brings in matplotlib, so later stages import it only when they draw.
"""

from matplotlib.figure import Figure

from .fits import calibration_figure, comparison_figure, overlay_figure, sizing_figure
from .ida import DrawnCurve, ida_figure
from .loops import plot
from .page import notebook_html, report_files
from .parity import parity_plot
from .style import figure_files, rendered
from .sweep import sweep_figure
