"""Springs that have failed may leave a mechanism, which a run can outlast if it ends soon or has no P-Δ."""

from typing import Any

import numpy as np

from .._assembly import Assembly
from .._components import falls_without
from .._opensees import Commands
from .runtime.driver import SPENT_STRENGTH, Stop, collapse
from .runtime.failure import Failed
from .unit_load import load_slightly


def mechanism_of(ops: Any, built: Assembly, failures: list[Failed]) -> Stop | None:
    """Return the collapse that these failures mean, if they mean one. This replaces the engine's model."""
    names = {failed.name for failed in failures}
    for member in built.structure.members.values():
        if falls_without(member, names):
            return collapse(f"the {member.name} can no longer carry its load without the springs that have failed")
    if _flexibility(ops, built, []) < SPENT_STRENGTH * _flexibility(ops, built, failures):
        return collapse("the springs that have failed leave it a mechanism")
    return None


def _flexibility(ops: Any, built: Assembly, failures: list[Failed]) -> float:
    """Return the roof's displacement under a slight load there. It is infinite if nothing holds the roof."""

    def forces(load: float) -> Commands:
        commands = built.lateral_loads({})
        commands.add("load", built.roof, *(load * share for share in built.every_way))
        for failed in failures:
            commands.add("setParameter", *failed.switching_off)
        return commands

    if load_slightly(ops, built, forces) is None:
        return np.inf
    return float(np.linalg.norm(ops.nodeDisp(built.roof)[: built.layout.axes]))
