"""An analysis and an exported script have the same tolerance, loads and steps."""

from math import sqrt
from typing import Any, NamedTuple

from ...springs._core import MM_PER_M
from .._assembly import Assembly, Modes, ground_motion, rayleigh
from .._components import Structure
from .._input import Cyclic, GroundMotion, Pushover, TimeHistory, legs
from .._layout import Floor
from .._opensees import Commands
from .admission import most_steps
from .patterns import load_shares
from .runtime.driver import Level
from .runtime.stepper import Equations
from .transient import along_axes, motion_scale, step_count_of, time_step
from .watching import watched_in

# Up to this many, the profile solver is as quick as the sparse one.
_FEW_JOINTS = 2
# The unbalanced force that a step may leave at each joint, as a share of a typical moment per metre.
_TOLERANCE = 1e-5
# The base shear at a load factor of 1, in typical moments per metre at each joint. It is large, so that the residual
# left by gravity is nothing beside it.
_REFERENCE = 10


def equations_of(built: Assembly) -> Equations:
    """Choose how to solve a frame. The tolerance is in kN. The Plain handler cannot move a support."""
    joints = len(built.structure.joints)
    return Equations(
        tolerance=_TOLERANCE * built.structure.typical_moment * sqrt(max(joints, 1)),
        solver="SparseSYM" if joints > _FEW_JOINTS else "ProfileSPD",
        handler="Transformation" if built.lifts else "Plain",
    )


def _reference_shear(structure: Structure) -> float:
    return float(round(_REFERENCE * structure.typical_moment * max(len(structure.joints), 1)) + 1)


class Loading(NamedTuple):
    """These commands load a frame after gravity, and these arguments make the driver that then moves it."""

    commands: Commands
    arguments: dict[str, Any]


def static_loading(built: Assembly, analysis: Cyclic | Pushover, modes: Modes | None) -> Loading:
    """Return the loading of a ``StaticAnalysis``."""
    layout = built.layout
    total = _reference_shear(built.structure)
    shares = load_shares(layout, analysis.pattern, modes)
    forces = {built.nodes[node]: total * share for node, share in shares.items()}
    arguments = {
        **_watched(built),
        "control_dof": built.control_dof,
        "height": layout.height / MM_PER_M,
        "reference_shear": total,
        "legs": legs(analysis),
    }
    return Loading(built.lateral_loads(forces), arguments)


def transient_loading(built: Assembly, analysis: TimeHistory, motion: GroundMotion, modes: Modes) -> Loading:
    """Return the loading of a ``TransientAnalysis``."""
    dt = time_step(analysis, motion, modes, most_steps(built.structure.model, built.layout))
    arguments = {
        **_watched(built),
        "floors": [_level(built, storey, floor) for storey, floor in enumerate(built.layout.floors)],
        "collapse_drift": analysis.collapse_drift,
        "steps": step_count_of(analysis, motion, dt),
        "dt": dt,
    }
    scale = motion_scale(analysis, motion, modes)
    ground = along_axes(analysis, motion)[: built.layout.axes]
    lines = built.damping(*rayleigh(modes.periods, analysis.damping)).lines
    return Loading(Commands(lines + ground_motion(ground, motion.dt, scale).lines), arguments)


def _level(built: Assembly, storey: int, floor: Floor) -> Level:
    level = Level(built.floor_nodes[floor], floor.y / MM_PER_M, ((0.0, 0.0, storey),))
    if not floor.corners:
        return level
    x, y = floor.control.in_plan
    corners = tuple((each.x / MM_PER_M, each.y / MM_PER_M, each.foot + 1) for each in floor.corners)
    return level._replace(centre=(x / MM_PER_M, y / MM_PER_M), corners=corners)


def _watched(built: Assembly) -> dict[str, Any]:
    return {"equations": equations_of(built), "watched": watched_in(built)}
