"""A driver moves a model until it ends or must stop. Exported scripts carry a copy, so this stands alone.

driver.tcl is the same in Tcl, with the stepper, the damage and the failures; a change here needs one there.
"""

from collections.abc import Callable, Iterator
from math import copysign, hypot
from operator import sub
from typing import Any, NamedTuple

from ..._opensees import Address, response_of
from .degradation import DegradationTracker, DegradingSpring
from .failure import Breakable, Failed, FailureCriterion, FatigueCriterion
from .stepper import Equations, Stepper

NO_GRAVITY = "the frame cannot carry its gravity load"
# A frame is a mechanism when it is left with these shares of its peak shear and of its first stiffness.
SPENT_STRENGTH = 0.02
SPENT_STIFFNESS = 0.002
# The share of a step in which a frame finds its equilibrium again after a spring has failed.
SETTLING = 1e-7
# It does so too when damage has changed a spring's strength by this share, but not more often than this in a step.
UNSETTLING = 0.005
MOST_SETTLINGS = 500
# A beam has fallen when it has folded by this many rad, which at mid-span is a sag of a twentieth of its length.
FOLDED = 0.2
# Decimals kept of a drift and of a time, so that sums of steps read as they were meant.
DRIFT_DECIMALS = 14
TIME_DECIMALS = 9


class Stop(NamedTuple):
    """A ``Stop`` says why a run ended early, and whether the frame is to blame for that and not the solver."""

    cause: str
    collapsed: bool = False
    at: tuple[float, float, float] | None = None
    """A static analysis may add its R, its Q in kN, and the R that it was on the way to."""

    def worded(self, shear_text: Callable[[float], str] = "{:.1f} kN".format) -> str:
        """Return the whole sentence, with Q as ``shear_text`` writes it."""
        if self.at is None:
            return self.cause
        drift, shear, target = self.at
        return f"{self.cause} R = {drift:.5f} rad, Q = {shear_text(shear)}, on the way to R = {target:g}"


def collapse(cause: str, at: tuple[float, float, float] | None = None) -> Stop:
    """Return the stop of a frame that collapses."""
    return Stop(f"the frame collapses: {cause}", True, at)


class ColumnAxialLimit(NamedTuple):
    """A column with hinges cannot pass these axial forces."""

    name: str
    element: int
    squash_load: float
    tensile_load: float
    follows_force: bool
    """If so, its hinges' strength follows its axial force."""


class FoldingHinge(NamedTuple):
    """A beam would fold at this hinge under its load. It is within the span, or where no column holds the beam up."""

    name: str
    """This is the beam's name."""
    at: Address


class Level(NamedTuple):
    """A ``Level`` is a floor's node and its height. A building's has its place in plan too."""

    node: int
    height: float
    corners: tuple[tuple[float, float, int], ...]
    """Each outermost column under it has its x, its y and the floor that it stands on. The ground is 0."""
    centre: tuple[float, float] | None = None


class Watched(NamedTuple):
    """A driver looks after these between the steps."""

    failure_criteria: list[FailureCriterion]
    fatigue_criteria: list[FatigueCriterion]
    degrading: list[DegradingSpring]
    axial_limits: list[ColumnAxialLimit]
    spans: list[FoldingHinge]


class Driver:
    """A driver moves a model. Afterwards ``stop`` says why it ended early, and ``failed`` has the springs it lost."""

    def __init__(self, ops: Any, stepper: Stepper, watched: Watched) -> None:
        self.ops = ops
        self.stepper = stepper
        self.trackers = {
            each.name: DegradationTracker(ops, each, 3 * i + 1) for i, each in enumerate(watched.degrading)
        }
        self.axial_limits = watched.axial_limits
        self.spans = watched.spans
        self.failed: list[tuple[int, Failed]] = []
        """Each failure follows the number of steps that had converged by then."""
        self.stop: Stop | None = None
        self._degrading = {each.spring.at: each for each in self.trackers.values()}
        self._breakable = Breakable(ops, watched.failure_criteria, watched.fatigue_criteria)
        self._unsettled = False
        """If so, the last step changed a spring so much that the frame is well out of equilibrium."""
        if watched.failure_criteria or watched.fatigue_criteria or self.trackers:
            stepper.after_commit = self._tend_springs

    def _tend_springs(self) -> None:
        changes = [spring.update(self.stepper.commits) for spring in self._degrading.values()]
        self._unsettled = max(changes, default=0.0) > UNSETTLING
        for failed in self._breakable.failures():
            self._switch_off(failed)

    def _switch_off(self, failed: Failed) -> None:
        """Switch a spring off. Even a failed IMKBilin needs it, as its tangent makes its element take it for rigid."""
        self.ops.setParameter(*failed.switching_off)
        self._degrading.pop(failed.at, None)
        self.failed.append((self.stepper.commits, failed))
        self._unsettled = True

    def _given_way(self, where: str) -> Stop | None:
        """Return the stop if a member can no longer carry its gravity load. The step that shows it is not kept."""
        if beam := self._fallen_beam():
            return collapse(f"the {beam} can no longer carry its load, beyond {where}")
        return self._overloaded_column(where)

    def _fallen_beam(self) -> str:
        return next((span.name for span in self.spans if response_of(self.ops, span.at)[0] > FOLDED), "")

    def _overloaded_column(self, where: str) -> Stop | None:
        for column in self.axial_limits:
            compression = -self.ops.basicForce(column.element)[0]
            if -column.tensile_load < compression < column.squash_load:
                continue
            limit = "squash load (N/N_y = 1)" if compression > 0 else "yield load in tension (N/N_y = −1)"
            reached = f"the {column.name} reaches its {limit} beyond {where}"
            if not column.follows_force:
                advice = 'column_members = "fibre" follows the axial force'
                return Stop(f"{reached}, and its hinges would go on carrying moment; {advice}")
            if compression > 0:
                return collapse(reached)
            return Stop(f'{reached}, and would not stretch; column_members = "fibre" goes further')
        return None


class StaticAnalysis(Driver):
    """It moves the ``control_dof`` through ``legs``. Each is a drift to land on, and the steps that lead there."""

    def __init__(
        self,
        ops: Any,
        equations: Equations,
        watched: Watched,
        control_dof: tuple[int, int],
        height: float,
        reference_shear: float,
        legs: list[tuple[float, int]],
    ) -> None:
        super().__init__(ops, Stepper(ops, "displacement", equations, control_dof), watched)
        self.control_dof = control_dof
        self.height = height
        self.reference_shear = reference_shear
        self.legs = legs
        self.origin = ops.nodeDisp(*control_dof)
        self.initial_stiffness: float | None = None
        self.regained: list[tuple[float, float]] = []
        """Each step that settled with no spring failing lists its R, and the shear that it gained by settling."""
        self._heading = 0.0
        self._overshoot = 0.0

    def history(self) -> Iterator[tuple[float, float]]:
        """Yield R and Q after each step. A step that fails gives the point that it got to."""
        drift = 0.0
        shear = 0.0
        peak = 0.0
        is_shedding = False
        for target, planned, size in self._steps():
            commits_before = self.stepper.commits
            failures_before = len(self.failed)
            shear_before = shear
            converged = self._step(size)
            self.stop = self.stop or self._given_way(f"R = {drift:.5f} rad")
            if self.stop:
                return
            has_broken = len(self.failed) > failures_before
            if self.stepper.commits > commits_before:
                drift = planned if converged else self._drift()
                shear = self._shear()
                peak = max(peak, abs(shear))
                is_weakening = has_broken or (self._unsettled and bool(self.trackers))
                is_shedding = is_weakening and size * (shear - shear_before) < 0 < size * shear_before
                yield drift, shear

            here = (drift, shear, target)
            if not converged and is_shedding:
                # A frame that sheds its load as its springs degrade has no equilibrium left, even with its roof held.
                self.stop = collapse("its springs lose strength until it cannot stand, at", here)
            elif not converged:
                self.stop = Stop("no algorithm or smaller step finds equilibrium beyond", at=here)
            # The drop at a spring's failure is no slope, so the next step has to show one.
            elif not has_broken and self._is_spent(size, shear, shear - shear_before, peak):
                self.stop = collapse("it has no lateral strength left at", here)
            if self.stop:
                return

    def _steps(self) -> Iterator[tuple[float, float, float]]:
        """Yield, for each step, the drift at which its leg ends, the drift at which it ends, and its size in m."""
        start = 0.0
        for target, count in self.legs:
            size = (target - start) / count * self.height
            for step in range(1, count + 1):
                end = target if step == count else start + (target - start) * step / count
                yield target, round(end, DRIFT_DECIMALS), size
            start = target

    def _drift(self) -> float:
        return float((self.ops.nodeDisp(*self.control_dof) - self.origin) / self.height)

    def _shear(self) -> float:
        return float(self.ops.getTime() * self.reference_shear)

    def _step(self, size: float) -> bool:
        failures_before = len(self.failed)
        turning = self._heading * size <= 0
        self._heading = size
        resisted = size * self._shear() > 0
        size -= self._overshoot
        self._overshoot = 0.0
        if self.initial_stiffness is None:
            converged = self.stepper.start_leg(size) and self._stands(size) and self.stepper.finish_first_step(size, 2)
        elif turning:
            converged = self.stepper.start_leg(size) and self.stepper.finish_first_step(size)
        else:
            converged = self.stepper.advance(size)
        return converged and self._settle(size, resisted, failures_before)

    def _settle(self, size: float, resisted: bool, failures_before: int) -> bool:
        """Find equilibrium again, with the frame held where it is, after its springs have changed."""
        converged = True
        shear = self._shear()
        for _ in range(MOST_SETTLINGS):
            is_held_back = resisted and size * self._shear() < 0
            if is_held_back or not (converged and self._unsettled) or self._fallen_beam():
                break
            converged = self.stepper.advance(SETTLING * size)
            self._overshoot += SETTLING * size
        if self._overshoot and len(self.failed) == failures_before:
            self.regained.append((self._drift(), copysign(1, size) * (self._shear() - shear)))
        return converged

    def _stands(self, size: float) -> bool:
        """Take the initial stiffness from a second sliver. The first also cleared what gravity had left unbalanced."""
        drift = self._drift()
        shear = self._shear()
        if not self.stepper.start_leg(size):
            return False
        stiffness = (self._shear() - shear) / (self._drift() - drift)
        if stiffness > 0:
            self.initial_stiffness = stiffness
        else:
            self.stop = Stop(f"{NO_GRAVITY}: it has no stiffness left against sway", collapsed=True)
        return not self.stop

    def _is_spent(self, size: float, shear: float, gain: float, peak: float) -> bool:
        tangent = gain / size * self.height
        held_back = size * shear < 0
        if held_back and tangent < 0:
            return True
        flat = abs(tangent) < SPENT_STIFFNESS * (self.initial_stiffness or 0)
        weak = abs(shear) < SPENT_STRENGTH * peak
        return bool(self.failed) and flat and weak


class TransientAnalysis(Driver):
    """It takes ``steps`` of ``dt``, and watches the drifts of the ``floors``, which run from the lowest."""

    def __init__(
        self,
        ops: Any,
        equations: Equations,
        watched: Watched,
        floors: list[Level],
        collapse_drift: float,
        steps: int,
        dt: float,
    ) -> None:
        super().__init__(ops, Stepper(ops, "time", equations), watched)
        self.floors = floors
        self.collapse_drift = collapse_drift
        self.steps = steps
        self.dt = dt

    def history(self) -> Iterator[float]:
        """Yield the time after each step. A step that fails gives the time that it got to."""
        time = 0.0
        for _ in range(self.steps):
            commits_before = self.stepper.commits
            converged = self.stepper.advance(self.dt)
            self.stop = self._given_way(f"{time:g} s")
            if self.stop:
                return
            if self.stepper.commits > commits_before:
                time = round(self.ops.getTime(), TIME_DECIMALS)
                yield time

            if storey := self._collapsed_storey():
                self.stop = collapse(f"storey {storey} passes a drift of {self.collapse_drift:g} rad at {time:g} s")
                return
            if not converged:
                self.stop = Stop(f"no algorithm or smaller step finds equilibrium beyond {time:g} s")
                return

    def _collapsed_storey(self) -> int | None:
        motions = [(0.0, 0.0, 0.0), *map(self._motion, self.floors)]
        heights = [0.0, *(floor.height for floor in self.floors)]
        for top, floor in enumerate(self.floors, 1):
            for x, y, foot in floor.corners:
                u, v, twist = map(sub, motions[top], motions[foot])
                if hypot(u - twist * y, v + twist * x) > self.collapse_drift * (heights[top] - heights[foot]):
                    return top
        return None

    def _motion(self, floor: Level) -> tuple[float, float, float]:
        """Return a floor's displacements along x and y at the plan's origin, and its twist."""
        if floor.centre is None:
            return self.ops.nodeDisp(floor.node, 1), 0.0, 0.0
        u, v, *_, twist = self.ops.nodeDisp(floor.node)
        x, y = floor.centre
        return u + twist * y, v - twist * x, twist
