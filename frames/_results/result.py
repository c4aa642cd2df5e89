"""An analysis gives a result, which holds no OpenSees state."""

import textwrap
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

from ...springs._core import Array, InputError, suggest
from ...springs._hysteresis import Cycle, cycles, skeleton
from ...springs._joint import KINDS, Kind
from .._analysis import Stop
from .._assembly import PlanResponse
from .._components import SpringHistory
from .._design import FrameDesign, structure_of, verdict_warning
from .._input import GroundMotion, Model
from .._layout import Node
from .event_types import Failure, FatigueCrossing, FinalState, Yielding
from .residual import drift_at_rest, drift_when_unloaded
from .tables import (
    Columns,
    cycles_table,
    damage_table,
    failures_table,
    fatigue_table,
    final_states_table,
    history_table,
    modes_table,
    plan_history,
    plan_modes,
    plan_storeys,
    springs_table,
    storeys_table,
    yielding_table,
)

if TYPE_CHECKING:
    import pandas

_LONGEST_TITLE_SHOWN = 80


class RunDetails(NamedTuple):
    """``RunDetails`` hold what a result keeps for the report and the studies, and does not show to the user."""

    stop: Stop | None

    sways: tuple[tuple[Node, Array], ...]
    """These are in mm. A dictionary with nodes for its keys would fail in a user's ``asdict(result)``."""
    load_sway: Array | None
    """In a static analysis, Q does the lateral forces' work through this displacement, in m."""
    still_from: float
    """In a time history, the ground stops moving at this time."""
    held_end_moments: dict[str, Array]
    """Each member of a determinate layout has this moment at its held end, in kN·m."""
    floor_shares: tuple[float, ...] = ()
    """The floors take these shares of Q, in a static analysis."""
    floor_motions: Array | None = None
    """A building's floors move so, as ``moved_at`` takes it."""
    sa_period: float | None = None
    """In a time history, this is the first period along the shaking."""


@dataclass(frozen=True)
class Result:
    """``run`` gives a ``Result``. Its histories have a value for each recorded point, from rest under gravity on.

    In a notebook it shows as a table and a curve.

    Attributes:
        design: The ``FrameDesign``, with the springs and the checks.
        status: ``"completed"`` or ``"stopped"``. A run that stops early raises nothing.
        reason: Where and why it stopped; otherwise empty.
        collapsed: Whether that was because the frame collapsed.
        warnings: Failed checks first, then where the run left its model, then the design's.
        drift: R, in rad.
        shear: Q, in kN.
        time: In s; None but in a time history.
        initial_stiffness: Q over R after gravity, in kN/rad; None but in a push.
        springs: Each ``SpringHistory``.
        yielding: Each ``Yielding``, in order.
        drift_parts: R split between beams, connections, panels, columns and any bases by virtual work, in rad.
        storey_drift: A row for each point and a column for each storey, in rad. No columns but in a multi-storey
            frame.
        storey_shear: Each storey's shear, in rows and columns as ``storey_drift`` is, in kN.
        periods: The periods of the sway modes under gravity, in s. Empty where there is no mass.
        mode_shapes: A row for each mode and a column for each floor, with a largest value of 1.
        recovered_steps: How many steps needed the solver's fallbacks.
        engine_version: OpenSeesPy's.
        failures: Each ``Failure``, in order.
        final_states: Each ``FinalState`` that a spring reached, in order.
        motion: The ``GroundMotion`` as it was applied, so after scaling; None but in a time history.
        motion_scale: The factor that was put on the record for that.
        plan: A building's ``PlanResponse``; None for a plane frame. The drifts and shears above are then along the
            analysis's direction, and a mode's shape is that of its chief motion.
        fatigue_crossings: Each ``FatigueCrossing``, in order.
    """

    design: FrameDesign
    status: Literal["completed", "stopped"]
    reason: str
    collapsed: bool
    warnings: tuple[str, ...]
    drift: Array
    shear: Array
    time: Array | None
    initial_stiffness: float | None
    springs: tuple[SpringHistory, ...]
    yielding: tuple[Yielding, ...]
    drift_parts: dict[Kind, Array]
    storey_drift: Array
    storey_shear: Array
    periods: tuple[float, ...]
    mode_shapes: Array
    recovered_steps: int
    engine_version: str
    _details: RunDetails
    failures: tuple[Failure, ...] = ()
    final_states: tuple[FinalState, ...] = ()
    motion: GroundMotion | None = None
    motion_scale: float | None = None
    plan: PlanResponse | None = None
    fatigue_crossings: tuple[FatigueCrossing, ...] = ()

    @property
    def final_state(self) -> FinalState | None:
        """This is the state of the first part to lose a fifth of its strength or to fracture, if any did."""
        return self.final_states[0] if self.final_states else None

    @property
    def model(self) -> Model:
        """This is the ``Model`` that was run."""
        return self.design.model

    def spring(self, name: str) -> SpringHistory:
        """Return one of ``springs``.

        Args:
            name: Such as ``"panel"``, ``"left connection"`` or ``"column, storey 1, line 2, foot"``.
        """
        for spring in self.springs:
            if spring.name == name:
                return spring
        first_names = [spring.name for spring in self.springs[:8]]
        raise KeyError(f"no spring is called {name!r}; the first are {first_names}")

    @property
    def peak_shear(self) -> tuple[float, float]:
        """These are the largest Q and the smallest, which is negative or zero, in kN."""
        return float(self.shear.max()), float(self.shear.min())

    @property
    def dissipated(self) -> dict[Kind, float]:
        """Beams, connections, panels, columns and any bases dissipated this energy, in kN·m."""
        kinds = dict.fromkeys([*KINDS, *(spring.kind for spring in self.springs)])
        return {kind: sum((s.dissipated for s in self.springs if s.kind == kind), 0.0) for kind in kinds}

    @property
    def skeleton(self) -> tuple[Array, Array]:
        """These are R and Q of the envelope that ``skeleton`` gives, in rad and kN."""
        if len(self.drift) < 2:
            return self.drift, self.shear
        return skeleton(self.drift, self.shear)

    @cached_property
    def cycles(self) -> list[Cycle]:
        """A cyclic protocol has these ``Cycle`` values. The energy of each is the lateral forces' work, in kN·m."""
        load_sway = self._details.load_sway
        if load_sway is None or not self.initial_stiffness:
            return []
        stiffness = self.initial_stiffness * self.drift[1] / load_sway[1]
        return cycles(self.drift, self.shear, stiffness, work_through=load_sway)

    @property
    def residual_drift(self) -> Array | None:
        """Each storey has this drift in rad, at rest after a time history or where a cyclic run last passed Q = 0."""
        return self._residual(self.storey_drift)

    @property
    def _residual_in_plan(self) -> Array | None:
        """It has a row for each storey, with x and y."""
        residual = self._residual(self.plan.storey_drift.reshape(len(self.drift), -1)) if self.plan else None
        return None if residual is None else residual.reshape(-1, 2)

    def _residual(self, drifts: Array) -> Array | None:
        if self.status != "completed":
            return None
        if self.time is None:
            return drift_when_unloaded(self.shear, drifts)
        return drift_at_rest(self.time, drifts, self.periods[0], self._details.still_from)

    def table(self, name: str = "history") -> Columns:
        """Return one of the result's tables, as columns by name. Each name ends in its unit.

        Args:
            name: ``"history"``, the default, ``"springs"`` or ``"skeleton"``, as in the saved CSV files; or
                ``"cycles"``, ``"storeys"``, ``"yielding"``, ``"damage"``, ``"final_states"``, ``"failures"``,
                ``"fatigue_crossings"`` or ``"modes"``. One that does not apply has no rows.
        """
        tables: dict[str, Callable[[], Columns]] = {
            "history": lambda: (
                history_table(self.drift, self.shear, self.time, self.drift_parts, self.storey_drift, self.storey_shear)
                | plan_history(self.plan)
            ),
            "springs": lambda: springs_table(self.springs, structure_of(self.design)),
            "skeleton": lambda: dict(zip(("R_rad", "Q_kN"), self.skeleton, strict=True)),
            "cycles": lambda: cycles_table(self.cycles),
            "storeys": lambda: (
                storeys_table(self.storey_drift, self.storey_shear, self.residual_drift)
                | plan_storeys(self.plan, self._residual_in_plan)
            ),
            "yielding": lambda: yielding_table(self.yielding),
            "damage": lambda: damage_table(self.springs),
            "final_states": lambda: final_states_table(self.final_states),
            "failures": lambda: failures_table(self.failures),
            "fatigue_crossings": lambda: fatigue_table(self.fatigue_crossings),
            "modes": lambda: modes_table(self.periods, self.mode_shapes) | plan_modes(self.plan),
        }
        if name not in tables:
            raise InputError(f"unknown table; {suggest(name, tables)}", "name", name)
        return tables[name]()

    def to_pandas(self, name: str = "history") -> "pandas.DataFrame":
        """Return one of the result's tables as a pandas DataFrame. boxjoint does not install pandas.

        Args:
            name: As for ``table``. Default ``"history"``.
        """
        columns = self.table(name)
        try:
            import pandas
        except ImportError as error:
            raise ImportError("to_pandas needs pandas; install it, or take the columns from table()") from error
        return pandas.DataFrame(columns)

    def __repr__(self) -> str:
        return "\n  ".join([self._heading(), *self._figures(), *self._doubts()])

    def _heading(self) -> str:
        title = textwrap.shorten(self.model.title, _LONGEST_TITLE_SHOWN, placeholder="…")
        name = f"Result of {title!r}" if title else "Result"
        what = f"{self.model.frame.type} frame, {self.model.analysis.type.replace('_', ' ')}"
        steps = f" after {len(self.drift) - 1:,} steps" if self.drift.any() else ""
        return f"{name}: {what}, {self.status}{steps}"

    def _figures(self) -> Iterator[str]:
        if self.periods:
            yield f"T1 = {self.periods[0]:.3f} s"
        if self.drift.any():
            largest, smallest = self.peak_shear
            drifts = f"R from {self.drift.min():.4g} to {self.drift.max():.4g} rad"
            yield f"{drifts}, Q from {smallest:,.1f} to {largest:,.1f} kN"
        if self.plan and self.drift.any():
            twist = abs(self.plan.twist).max()
            yield f"worst corner's drift {self.plan.corner_drift.max():.4g} rad, largest twist {twist:.2g} rad"
        if self.yielding:
            first = self.yielding[0]
            yield f"first yield: {first.name}, at R = {first.drift:.4f} rad and Q = {first.shear:,.1f} kN"
        if state := self.final_state:
            yield f"final state: {state.name} {state.cause}, at {state.when}"

    def _doubts(self) -> Iterator[str]:
        if self.reason:
            yield f"stopped: {self.reason}"
        counts = (
            ("design checks not met", self.design.failed_checks),
            ("springs that failed", self.failures),
            ("warnings", self.warnings),
        )
        if told := [f"{what}: {len(found)}" for what, found in counts if found]:
            yield "; ".join(told) + " (see .warnings)"

    def _repr_html_(self) -> str | None:
        return _notebook_view(self) if _notebook_view else None


def details_of(result: Result) -> RunDetails:
    """Return what later stages need of a result. It is no attribute, so that it can change between releases."""
    return result._details  # noqa: SLF001


def without_verdict(result: Result) -> tuple[str, ...]:
    """Return a run's warnings but for the one that lists its failed checks, for where those are shown by themselves."""
    return result.warnings[len(verdict_warning(result.design.failed_checks)) :]


_notebook_view: Callable[[Result], str] | None = None


def show_in_notebooks_with(view: Callable[[Result], str]) -> None:
    """Take the function that draws a result. Drawing belongs to a later stage, which hands it down here."""
    global _notebook_view
    _notebook_view = view
