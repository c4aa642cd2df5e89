"""Every analysis begins with the model, its gravity load and its modes."""

from typing import Any, NamedTuple

import numpy as np

from ...springs._core import Array, InputError
from .._assembly import Assembly, Modes
from .._input import Modal
from .runtime.driver import NO_GRAVITY, Stop
from .runtime.stepper import Stepper
from .settings import equations_of

_NO_COLLAPSE = "though the frame shows no sign of giving way; that is a failure of the solver, and no collapse"
_SLIGHT = 0.1
_GIVING_WAY = 1.2


class AtRest(NamedTuple):
    """A frame under gravity has its modes if it has mass, or else a ``stop`` that says why it does not stand."""

    modes: Modes | None = None
    stop: Stop | None = None


def under_gravity(ops: Any, built: Assembly) -> AtRest:
    """Build the model on an empty engine, load it, and find its modes if it has mass."""
    built.commands.run(ops)
    stepper = Stepper(ops, "load", equations_of(built))
    if built.has_gravity:
        if not stepper.apply_gravity():
            return _fallen_or_unsolved(ops, built)
        ops.loadConst("-time", 0.0)
    if not built.layout.has_mass:
        return AtRest()

    analysis = built.structure.model.analysis
    stepper.prepare_for_eigen()
    modes = built.find_modes(ops, analysis.modes if isinstance(analysis, Modal) else built.damped_modes)
    return AtRest(modes) if modes else AtRest(stop=Stop(f"{NO_GRAVITY}: it buckles sideways", collapsed=True))


def _fallen_or_unsolved(ops: Any, built: Assembly) -> AtRest:
    """Tell a collapse from a solver's failure: a frame that gives way moves further, for its load, than at first."""
    share = ops.getTime()
    moved = _largest_displacements(ops, built)
    ops.wipe()
    built.commands.run(ops)
    is_solved = share > 0 and Stepper(ops, "load", equations_of(built)).advance(_SLIGHT * share)
    if is_solved and (moved > _GIVING_WAY * _largest_displacements(ops, built) / _SLIGHT).any():
        return AtRest(stop=Stop(f"{NO_GRAVITY}: equilibrium is lost at {share:.0%} of it", collapsed=True))
    return AtRest(stop=Stop(f"OpenSees finds no equilibrium beyond {share:.0%} of the gravity load, {_NO_COLLAPSE}"))


def _largest_displacements(ops: Any, built: Assembly) -> Array:
    """Return the largest of the nodes and of the members' sections, since a beam can fold with its ends at rest."""
    of_nodes = [value for node in ops.getNodeTags() for value in ops.nodeDisp(node)]
    of_sections = [
        value
        for element, stations, *_ in built.members.values()
        for number in range(1, len(stations) + 1)
        for value in ops.eleResponse(element, "section", str(number), "deformation")
    ]
    return np.array([np.abs(of_nodes).max(), np.abs(of_sections).max()])


def modes_for_export(ops: Any, built: Assembly) -> Modes | None:
    """Return the modes that a script's loads depend on, and refuse a frame that does not stand."""
    at_rest = under_gravity(ops, built)
    if at_rest.stop:
        raise InputError(f"there is no run to export, since {at_rest.stop.worded()}", "frame")
    return at_rest.modes
