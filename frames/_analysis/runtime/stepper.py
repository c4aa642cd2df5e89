"""A stepper moves an OpenSees model on, and recovers by itself. Exported scripts carry a copy, so this stands alone."""

from collections.abc import Callable
from typing import Any, NamedTuple

# Each attempt is an algorithm, an equation solver and the most iterations. With no solver it takes the model's own.
# Displacement control has just factorised the tangent for its predictor, so most steps need no other.
QUICK = (("ModifiedNewton", "-factoronce"), "", 6)
# A time history keeps one factorisation while its steps are easy: each within so many iterations.
REUSING = (("ModifiedNewton", "-factoronce"), "", 10)
EASY = 3
USUAL = (("KrylovNewton",), "", 15)
FALLBACKS = (
    (("Newton",), "", 12),
    (("KrylovNewton", "-iterate", "initial", "-increment", "initial", "-maxDim", 12), "", 80),
    (("NewtonLineSearch", "-type", "Bisection"), "UmfPack", 25),
)
LAST_RESORT = (("ModifiedNewton", "-initial"), "UmfPack", 1000)
HALVINGS = 7
GRAVITY_STEPS = 10
# An attempt is given up once its unbalance is this many times the tolerance. It might come back and converge, but
# rounding would by then have parted the force-based elements from their nodes.
DIVERGED = 1e10
SILENT_TWO_NORM = (0, 2)
# A leg begins with one of this many parts of a step.
SLIVERS = 1000
# Newmark's γ and β for a constant average acceleration.
NEWMARK = (0.5, 0.25)


class Equations(NamedTuple):
    """A model is solved with this tolerance on the unbalance, this usual solver and this handler of constraints."""

    tolerance: float
    solver: str
    handler: str


class Stepper:
    """Its ``mode`` is "load", "time", or "displacement" of the ``control_dof``, which is a node and one of its DOFs."""

    def __init__(self, ops: Any, mode: str, equations: Equations, control_dof: tuple[int, int] = (0, 0)) -> None:
        self.ops = ops
        self.mode = mode
        self.tolerance = equations.tolerance
        self.solver = equations.solver
        self.control_dof = control_dof
        self.commits = 0
        self.recoveries = 0
        self.after_commit: Callable[[], None] | None = None
        self._attempt: Any = None
        self._was_easy = True
        self._system = ""
        self._size: float | None = None

        ops.wipeAnalysis()
        ops.constraints(equations.handler)
        ops.numberer("RCM")
        # Not the usual solver yet, since a SparseSYM that is never used ends the process when it is removed.
        self._use(FALLBACKS[-1])
        if mode == "time":
            ops.integrator("Newmark", *NEWMARK)
            ops.analysis("Transient")
        else:
            ops.integrator("LoadControl", 0.0)
            ops.analysis("Static")

    def advance(self, size: float) -> bool:
        """Take one step, in pieces if need be. On failure the model stays at its last converged piece."""
        if self.mode == "displacement" and size == self._size and self._try(size, QUICK):
            return True
        reuse = self.mode == "time" and self._was_easy
        if (reuse and self._try(size, REUSING)) or self._try(size, USUAL):
            self._was_easy = self.ops.testIter() <= EASY
            return True
        self.recoveries += 1
        return self._recover(size, HALVINGS)

    def apply_gravity(self) -> bool:
        """Apply the gravity load, in "load" mode."""
        return all(self.advance(1 / GRAVITY_STEPS) for _ in range(GRAVITY_STEPS))

    def prepare_for_eigen(self) -> None:
        """Leave SparseSYM, with which ``eigen`` gives nonsense. UmfPack is right, but factorises for each vector."""
        if self.solver == "SparseSYM":
            self._system = ""
            self._attempt = None
            try:
                self.ops.system("Mumps")
            except self.ops.OpenSeesError:
                self.ops.system("UmfPack")

    def start_leg(self, size: float) -> bool:
        """Take the sliver of a step that turns every yielded spring round, so that the rest converges."""
        return self.advance(size / SLIVERS)

    def finish_first_step(self, size: float, slivers: int = 1) -> bool:
        """Take what so many calls of ``start_leg`` left of the step."""
        return self.advance(size - slivers * size / SLIVERS)

    def _recover(self, size: float, halvings: int) -> bool:
        if any(self._try(size, attempt) for attempt in FALLBACKS):
            return True
        if not halvings:
            return self._try(size, LAST_RESORT)
        half = size / 2
        return all(self._try(half, USUAL) or self._recover(half, halvings - 1) for _ in range(2))

    def _use(self, attempt: Any) -> None:
        algorithm, system, iterations = attempt
        system = system or self.solver
        if system != self._system:
            self.ops.system(system)
            self._system = system
        self.ops.test(
            "NormUnbalance", self.tolerance, iterations, *SILENT_TWO_NORM, iterations, DIVERGED * self.tolerance
        )
        self.ops.algorithm(*algorithm)
        self._attempt = attempt

    def _try(self, size: float, attempt: Any) -> bool:
        if attempt is not self._attempt:
            self._use(attempt)
        if self.mode == "time":
            failed = self.ops.analyze(1, size)
        else:
            if size != self._size:
                self._set_size(size)
            failed = self.ops.analyze(1)
        if failed:
            return False
        self.commits += 1
        if self.after_commit:
            self.after_commit()
        return True

    def _set_size(self, size: float) -> None:
        if self.mode == "load":
            self.ops.integrator("LoadControl", size)
        else:
            self.ops.integrator("DisplacementControl", *self.control_dof, size)
        self._size = size
