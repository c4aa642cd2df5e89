"""The analysis stage applies gravity, and makes modal, static and transient runs."""

from .admission import require_runnable
from .analysis import Progress, Trace, run_analysis
from .gravity import modes_for_export
from .patterns import floor_forces, load_shares
from .runtime.degradation import DegradationTracker
from .runtime.driver import Driver, Stop, Watched
from .runtime.failure import BY_MOMENT, Breakable, Mode
from .runtime.stepper import Stepper
from .settings import Loading, equations_of, static_loading, transient_loading
from .unit_load import UnitForces, solve_unit_load
