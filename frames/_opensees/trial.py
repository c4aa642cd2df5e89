"""One law can be driven through a history, with no frame around it."""

from typing import Any

import numpy as np

from ...springs._core import Array
from ...springs._hysteresis import Degrading, Law, degrading_response
from .commands import Commands
from .materials import material


def drive(ops: Any, law: Law, rotation: Array) -> Array:
    """Return the moment at each rotation. This wipes the engine."""
    if isinstance(law, Degrading):
        return degrading_response(law, rotation)  # the engine can change only a material that is in an element
    ops.wipe()
    commands = Commands()
    tag = material(commands, law)
    commands.run(ops)
    ops.testUniaxialMaterial(tag)
    moments = []
    for value in rotation.tolist():
        ops.setStrain(value)
        moments.append(ops.getStress())
    return np.array(moments)
