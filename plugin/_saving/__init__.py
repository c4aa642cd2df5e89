"""This stage saves tables and the report onto the disk, and reads a saved run back from it."""

from .drawing import drawer_beside
from .results import save, write_run
from .stored import StoredResult, load_result
from .studies import save_figure, save_scores, save_sweep_figures, save_validation
