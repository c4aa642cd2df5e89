"""Driving one law through a history, with no frame around it."""

from typing import Any

import numpy as np

from ...springs._parts import Array, Law
from .commands import Commands, material


def drive(ops: Any, law: Law, rotation: Array) -> Array:
    """The moment at each rotation. It wipes the engine."""
    ops.wipe()
    commands = Commands()
    tag = material(commands, law)
    commands.run(ops)
    ops.testUniaxialMaterial(tag)
    set_strain, get_stress, moments = ops.setStrain, ops.getStress, []
    for value in rotation.tolist():
        set_strain(value)
        moments.append(get_stress())
    return np.array(moments)
