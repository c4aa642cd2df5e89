"""An exported script carries a copy of these modules, so that it runs without boxjoint."""

import sys

from ...springs._hysteresis import DamageState, Fatigue
from .._analysis import Breakable, DegradationTracker, Driver, Stepper
from .._opensees import Address, load_opensees

CARRIED = [
    sys.modules[definition.__module__]
    for definition in (load_opensees, Address, Stepper, DamageState, Fatigue, DegradationTracker, Breakable, Driver)
]
"""They are in the order in which they import each other."""
