"""Run: gravity, modes, then the push or the shaking, giving a ``Trace``; or all that as a script."""

from .admission import require_runnable
from .analysis import Progress, Trace, run_analysis
from .breaking import BY_MOMENT, Mode
from .modes import Modes
from .patterns import floor_forces, load_shares
from .recording import Recording
from .script import script_text
from .tcl import tcl_text
from .unit_load import UnitForces, solve_unit_load

__all__ = [
    "BY_MOMENT",
    "Mode",
    "Modes",
    "Progress",
    "Recording",
    "Trace",
    "UnitForces",
    "floor_forces",
    "load_shares",
    "require_runnable",
    "run_analysis",
    "script_text",
    "solve_unit_load",
    "tcl_text",
]
