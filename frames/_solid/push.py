"""Loading the solid model in few steps, each of which takes most of a second."""

from typing import Any

from .._engine import EngineError
from .mesh import Mesh

_LAST_ROTATION = 0.04
_NEAR_ENOUGH = 0.95
_MOST_POINTS = 40
_FIRST_LOAD = 0.01
# The unbalanced force that a step may leave, as a share of the flange's force: while elastic, and afterwards.
_FIRST_TOLERANCE = 5e-6
_LATER_TOLERANCE = 2e-3

# "Softness" is the tangent over the first slope. The yield moment is read at a third, so until well past that the
# rotation grows by the smaller share of itself in a step.
_PAST_YIELD = 0.22
_FINE_GROWTH = 0.3
_COARSE_GROWTH = 0.9
_SECOND_TURN = 1e-3
_LEAST_TURN = 5e-4
# Once it is no longer elastic the tangent goes on falling within a step, so less load gives the turn that is wanted.
_STILL_ELASTIC = 0.95
_ALLOWANCE = 0.75

# Tried in turn: an algorithm, and what the step is divided by.
_ATTEMPTS = (
    (("KrylovNewton", "-maxDim", 25), 1),
    (("Newton",), 1),
    (("NewtonLineSearch",), 4),
    (("NewtonLineSearch",), 16),
)


def push_solid(ops: Any, mesh: Mesh, flange_force: float) -> tuple[list[float], list[float]]:
    """θ_j and the load factor at each step. ``flange_force`` is that at a factor of 1, in N."""
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("SparseSYM")
    ops.test("NormUnbalance", _FIRST_TOLERANCE * flange_force, 40)
    ops.algorithm("Newton")  # finds which contacts close
    ops.integrator("LoadControl", _FIRST_LOAD)
    ops.analysis("Static")
    if ops.analyze(1):
        raise EngineError("the solid model does not converge even while elastic")
    rotation = [0.0, _rotation(ops, mesh)]
    factor = [0.0, ops.getTime()]

    ops.test("NormUnbalance", _LATER_TOLERANCE * flange_force, 25)
    while rotation[-1] < _NEAR_ENOUGH * _LAST_ROTATION and len(rotation) < _MOST_POINTS:
        if not _advance(ops, _next_step(rotation, factor)):
            problem = f"the solid model does not converge beyond {rotation[-1]:.4f} rad"
            raise EngineError(f"{problem}; use method = 'formula'")
        rotation.append(_rotation(ops, mesh))
        factor.append(ops.getTime())
    return rotation, factor


def _rotation(ops: Any, mesh: Mesh) -> float:
    """θ_j is the front's movement against the side's, which leaves the panel's out."""
    front = sum(ops.nodeDisp(node + 1, 1) for node in mesh.tips) / len(mesh.tips)
    side = ops.nodeDisp(mesh.side + 1, 1)
    _, _, height = mesh.nodes[mesh.side]
    return float((front - side) / height)


def _next_step(rotation: list[float], factor: list[float]) -> float:
    """What to add to the load factor."""
    softness = (factor[-1] - factor[-2]) / (rotation[-1] - rotation[-2]) * rotation[1] / factor[1]
    growth = _FINE_GROWTH if softness > _PAST_YIELD else _COARSE_GROWTH
    least_turn = _SECOND_TURN if len(rotation) == 2 else _LEAST_TURN
    turn = min(max(growth * rotation[-1], least_turn), _LAST_ROTATION - rotation[-1])
    on_tangent = turn * softness * factor[1] / rotation[1]
    return on_tangent if softness > _STILL_ELASTIC else on_tangent * _ALLOWANCE


def _advance(ops: Any, size: float) -> bool:
    """The curve always hardens, so load control serves, and it factorises only once in a step."""
    for algorithm, divisor in _ATTEMPTS:
        ops.algorithm(*algorithm)
        ops.integrator("LoadControl", size / divisor)
        if not ops.analyze(1):
            return True
    return False
