"""One step's equilibrium is found by the BFGS method of Matthies and Strang, with a line search.

The steel hardens and the contacts are elastic, so a step seeks the least of a convex energy, and has one answer.
"""

from collections.abc import Callable

import numpy as np

from .._core import Array, EngineError
from .body import Body, State

# A step ends when the work of the unbalanced forces is this share of that of the loads.
_TOLERANCE = 1e-5
_MOST_TANGENTS = 30
_ITERATIONS_ON_A_TANGENT = 12
# A line search ends when it has brought the unbalanced force along it down to this share.
_FLAT_ENOUGH = 0.6
# Where contacts are about to close, a step can overshoot a millionfold.
_MOST_SEARCHES = 20


def equilibrate(body: Body, start: Array, loads: Array, dead: Array, factor: float | None) -> tuple[State, float]:
    """Return the state and the factor on ``loads``. With no ``factor``, their displacement stays as at ``start``."""
    state = body.state(start)
    for _ in range(_MOST_TANGENTS):
        body.factorise(state)
        tangent = _Tangent(body, loads, dead, factor)
        for _ in range(_ITERATIONS_ON_A_TANGENT):
            unbalanced = tangent.unbalanced(state)
            direction = tangent.correction(unbalanced)
            if direction @ unbalanced <= _TOLERANCE * (state.displacement @ state.resistance):
                return state, tangent.factor(state)
            moved = _searched(body, state, direction, tangent.unbalanced)
            tangent.learn(moved.displacement - state.displacement, moved.resistance - state.resistance)
            state = moved
    raise EngineError("the solid model does not converge; use another method")


class _Tangent:
    """A ``_Tangent`` is the body's flexibility as last factorised, corrected by the steps taken since."""

    def __init__(self, body: Body, loads: Array, dead: Array, factor: float | None) -> None:
        self._body = body
        self._loads = loads
        self._dead = dead
        self._factor = factor
        under_loads = body.solve(loads)
        self._per_displacement = under_loads / (under_loads @ loads)
        self._steps: list[tuple[Array, Array]] = []

    def factor(self, state: State) -> float:
        if self._factor is not None:
            return self._factor
        return float(self._per_displacement @ (state.resistance - self._dead))

    def unbalanced(self, state: State) -> Array:
        return self.factor(state) * self._loads + self._dead - state.resistance

    def learn(self, displacement: Array, resistance: Array) -> None:
        if displacement @ resistance > 0:
            self._steps.append((displacement, resistance))

    def correction(self, unbalanced: Array) -> Array:
        shares = []
        for displacement, resistance in reversed(self._steps):
            shares.append(displacement @ unbalanced / (displacement @ resistance))
            unbalanced = unbalanced - shares[-1] * resistance
        correction = self._body.solve(unbalanced)
        if self._factor is None:
            correction -= self._per_displacement * (self._loads @ correction)
        for (displacement, resistance), share in zip(self._steps, reversed(shares), strict=True):
            correction += displacement * (share - resistance @ correction / (displacement @ resistance))
        return correction


def _searched(body: Body, state: State, direction: Array, unbalanced: Callable[[State], Array]) -> State:
    """Return the state after the whole step; or after less of it, by false position, where that overshoots."""
    at_start = float(direction @ unbalanced(state))
    short = (0.0, at_start)
    length = 1.0
    for attempt in range(_MOST_SEARCHES):
        trial = body.state(state.displacement + length * direction)
        left = float(direction @ unbalanced(trial))
        if abs(left) < _FLAT_ENOUGH * at_start or (left > 0 and not attempt):
            break
        if left > 0:
            short = (length, left)
        else:
            long = (length, left)
        share = np.clip(short[1] / (short[1] - long[1]), 0.2, 0.8)
        length = short[0] + share * (long[0] - short[0])
    return trial
