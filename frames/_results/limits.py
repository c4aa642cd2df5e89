"""These warnings say where a run went beyond what its model represents."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...springs._core import MM_PER_M, Array
from .._analysis import Trace
from .._assembly import Assembly, Storeys
from .._components import FrameEnd, FrameMember, SpringHistory, Structure, compression_in, yield_moments
from .._input import GroundMotion, Modal, TimeHistory, moving_components
from .._layout import Layout
from .._opensees import Recording
from .damage import would_buckle_at
from .event_types import Failure, and_more
from .result import Result
from .two_way import bases_loaded_both_ways, joints_loaded_otherwise

# A strength that the changed axial force moves by this share is warned of.
_STRENGTH_CHANGE = 0.10
# So is P-Δ that is left out, at this share of a storey's peak shear.
_P_DELTA_SHARE = 0.05
# A beam's span may pass its hinges' strength by this factor, since they harden too.
_SPAN_MARGIN = 1.05
# So may a connection turn past the end of a solid or a fitted curve.
_CURVE_MARGIN = 1.15
# Such a curve is checked up to this many times the moment at which its beam is plastic: f_u/f_y of a mild steel.
BEAMS_REACH = 1.5
# An axial force that moves by less than this share of the squash load is not looked into.
_UNCHANGED = 1e-3
# A record whose velocity ends at this share of its peak has a baseline that drifts.
_STILL_MOVING = 0.1
# A member whose sections differ in axial force by this share of its squash load was not solved.
_UNBALANCED = 0.25
# A frame that is held while its springs degrade loses shear. One that gains this share of its peak was not solved.
_REGAINED = 0.1
# A time step is warned of at this many times the one that the frame's periods ask for.
_COARSE_STEP = 1.5
_LEAST_SHEAR = 1e-9  # kN

_Springs = dict[str, SpringHistory]
_Forces = dict[FrameMember, Array]
"""Each column has its compression in kN, at each recorded point."""


def run_warnings(result: Result, built: Assembly, trace: Trace, storeys: Storeys) -> Iterator[str]:
    """Yield the warnings of the run itself. The design has its own."""
    structure = built.structure
    recording = trace.recording
    springs = {spring.name: spring for spring in result.springs}
    columns = [member for member in built.members if member.placed.kind == "column"]
    forces = {column: compression_in(built, column, recording) for column in columns}
    yield from _out_of_balance(built, recording)
    yield from _falsely_converged(result, trace)
    yield from _failed(result.failures)
    if at_rest := [event.name for event in result.yielding if not event.index]:
        yield f"{and_more(at_rest)} yields under gravity alone, and may stand only because it hardens"
    yield from _past_fracture(result)
    yield from _past_buckling(result, structure, springs)
    yield from _buckled_columns(result, structure)
    yield from _past_their_curves(structure, springs)
    yield from _past_their_beams(structure, springs)
    yield from _hinges_in_spans(structure, springs)
    yield from _columns_under_changed_load(springs, forces)
    yield from _panels_under_changed_load(structure, springs, forces)
    yield from joints_loaded_otherwise(result, structure, springs)
    yield from bases_loaded_both_ways(structure, springs)
    if result.shear.any():
        yield from _p_delta_left_out(structure.layout, storeys)
    yield from _of_the_analysis(result, structure, trace)


def _of_the_analysis(result: Result, structure: Structure, trace: Trace) -> Iterator[str]:
    analysis = result.model.analysis
    if isinstance(analysis, Modal) and 0 < len(result.periods) < min(analysis.modes, len(structure.layout.floors)):
        yield f"only {len(result.periods)} sway modes were found; the rest lie among modes in which the beams stretch"
    if isinstance(analysis, TimeHistory) and not result.reason and result.residual_drift is None:
        yield "the frame has not come to rest, so there is no residual drift; give a longer free_vibration"
    if isinstance(analysis, TimeHistory) and analysis.scale_to and analysis.scale_to.pgv and result.motion:
        for component in moving_components(result.motion):
            yield from _drifting_baseline(component)
    if trace.accurate_step and trace.time[1:] and trace.time[1] > _COARSE_STEP * trace.accurate_step:
        why = "" if getattr(analysis, "time_step", None) else ", the finest that this frame's limit of steps allows,"
        yield (
            f"the time step of {trace.time[1]:g} s{why} is coarse for the frame's period, so peaks may be several per "
            f"cent off; it asks for {trace.accurate_step:.2g} s"
        )


def _drifting_baseline(motion: GroundMotion) -> Iterator[str]:
    share = abs(motion.velocity[-1]) / motion.pgv
    if share > _STILL_MOVING:
        yield f"the ground ends at {share:.0%} of its peak velocity, so its PGV is doubtful; correct its baseline"


def _out_of_balance(built: Assembly, recording: Recording) -> Iterator[str]:
    """Warn of sections that are far out in opposite ways. An element tests only the sum of their errors."""
    names = []
    for member in built.structure.distinct_members:
        # Statics makes N equal in all the sections that yield along the member's axis.
        sections = built.members[member].recorded("hinge" if member.fibre_hinges else "fibre", recording)
        forces = [N for _, (_, _, N, _) in sections]
        if forces and np.ptp(forces, axis=0).max() > _UNBALANCED * member.part.squash_load:
            names.append(member.name)
    if names:
        lost = f"the fibres of {and_more(names)} lost their balance in a step"
        yield f"{lost}, so what follows is wrong; give a smaller step"


def _falsely_converged(result: Result, trace: Trace) -> Iterator[str]:
    """Warn of a step that OpenSees took for converged while an element's own iterations had failed."""
    peak = np.abs(result.shear).max(initial=0)
    for drift, shear in trace.regained:
        if shear > _REGAINED * peak:
            yield f"the step to R = {drift:.5f} rad was solved falsely, so what follows is wrong; give a smaller step"
            return


def _failed(failures: tuple[Failure, ...]) -> Iterator[str]:
    if failures:
        names = and_more([failure.name for failure in failures])
        first = failures[0]
        yield f"{names} failed, and carried no moment from then on; the first {first.cause} at {first.when}"


def _connection_springs(structure: Structure, springs: _Springs) -> Iterator[tuple[FrameEnd, SpringHistory]]:
    for member in structure.members.values():
        for end in member.ends:
            if end.connection and end.spring and (spring := springs.get(end.spring.name)):
                yield end, spring


def _past_fracture(result: Result) -> Iterator[str]:
    """Warn of springs that passed their ultimate moments, and kept their strength because springs cannot break."""
    passed = [state for state in result.final_states if state.mode == "fracture"]
    if passed and not result.model.frame.fracture:
        yield (
            f"{and_more([state.name for state in passed])} passed its ultimate moment at {passed[0].when}; it keeps "
            "its strength in this run, unless fracture = true"
        )


def _past_buckling(result: Result, structure: Structure, springs: _Springs) -> Iterator[str]:
    yielded = {event.name for event in result.yielding}
    points = {
        hinge.name: would_buckle_at(member, springs[hinge.name])
        for member in structure.members.values()
        for hinge in member.hinges
        if member.model in ("hinge", "fibre") and hinge.name in yielded
    }
    passed = sorted((point, name) for name, point in points.items() if point is not None)
    if passed:
        first, _ = passed[0]
        when = f"R = {result.drift[first]:.5f} rad" if result.time is None else f"{result.time[first]:g} s"
        yield (
            f"{and_more([name for _, name in passed])} would have begun to buckle locally at {when}, and keeps its "
            'strength in this run; members = "calibrated" follows that'
        )


def _buckled_columns(result: Result, structure: Structure) -> Iterator[str]:
    """Warn that buckled columns do not shorten. The law was fitted to single members, shortening and all."""
    loaded = {hinge.name for member in structure.members.values() if member.axial_load for hinge in member.hinges}
    names = [state.name for state in result.final_states if state.mode == "buckling" and state.name in loaded]
    if names and structure.joints:
        yield f"{and_more(names)} buckled locally, and goes on carrying its axial load; a real column would shorten"


def _past_their_curves(structure: Structure, springs: _Springs) -> Iterator[str]:
    last_rotations = {}
    for end, spring in _connection_springs(structure, springs):
        curve = end.capacity.curve
        if curve and np.abs(spring.rotation).max() > _CURVE_MARGIN * curve.rotation[-1]:
            last_rotations[spring.name] = curve.rotation[-1]
    if last_rotations:
        last = next(iter(last_rotations.values()))
        yield f"{and_more(list(last_rotations))} turned past its curve's end, {last:.2g} rad, and kept its last slope"


def _past_their_beams(structure: Structure, springs: _Springs) -> Iterator[str]:
    names = []
    for end, spring in _connection_springs(structure, springs):
        plastic = end.connection.beam_plastic_moment if end.connection and end.capacity.curve else None
        if plastic and np.abs(spring.moment).max() > BEAMS_REACH * plastic:
            names.append(spring.name)
    if names:
        yield f"{and_more(names)} took over {BEAMS_REACH} times its beam's plastic moment, where its curve is unsure"


def _hinges_in_spans(structure: Structure, springs: _Springs) -> Iterator[str]:
    loaded = [member for member in structure.members.values() if member.placed.line_load and member.has_hinges]
    names = [member.name for member in loaded if _yields_in_span(member, springs)]
    if names:
        advice = "it would sag further" if structure.fracture else 'use members = "fibre"'
        yield f"{and_more(names)} passed its plastic moment within the span, away from its hinges; {advice}"


def _yields_in_span(beam: FrameMember, springs: _Springs) -> bool:
    """Say whether the moment left + (right − left)·ξ + free·ξ·(1 − ξ) passes those at a beam's hinges."""
    left, right = (springs[end.hinge.name].moment if end.hinge else 0.0 for end in beam.ends)
    free = beam.placed.line_load * (beam.clear_length / MM_PER_M) ** 2 / 2
    ξ = np.clip(0.5 + (right - left) / (2 * free), 0, 1)
    peak = left + (right - left) * ξ + free * ξ * (1 - ξ)
    at_hinges: list[float | Array] = [beam.strength.positive, *(springs[hinge.name].moment for hinge in beam.hinges)]
    return bool(np.any(peak > _SPAN_MARGIN * np.max(np.broadcast_arrays(*at_hinges), axis=0)))


class _Change(NamedTuple):
    """A part has this ``share`` of the strength that it was given, under its axial force of the moment."""

    share: float
    name: str
    n: float
    n_at_rest: float


def _worst_change(name: str, column: FrameMember, force: Array, share: Array, demand: Array) -> list[_Change]:
    """Find the largest change while a part was yielding, or should have been. ``demand`` is over its strength."""
    at_its_strength = demand >= np.minimum(share, 1)
    error = np.where(at_its_strength, np.abs(share - 1), 0)
    at = int(error.argmax())
    if error[at] < _STRENGTH_CHANGE:
        return []
    squash = column.part.squash_load
    return [_Change(float(share[at]), name, float(force[at] / squash), column.axial_load / squash)]


def _changes_told(changes: list[_Change]) -> str:
    worst_first = sorted(changes, key=lambda change: -abs(change.share - 1))
    worst = worst_first[0]
    names = list(dict.fromkeys(change.name for change in worst_first))
    return (
        f"{and_more(names)} reached N/N_y = {worst.n:.2f}, from {worst.n_at_rest:.2f} under gravity, which makes "
        f"its strength {worst.share:.0%} of what the run took"
    )


def _columns_under_changed_load(springs: _Springs, forces: _Forces) -> Iterator[str]:
    changes = []
    squashed = []
    for column, force in forces.items():
        if column.hinges_follow_force or np.ptp(force) < _UNCHANGED * column.part.squash_load:
            continue
        if column.has_hinges:
            changes += _changes_in_hinges(column, force, springs)
        elif np.abs(force).max() > column.part.squash_load:
            squashed.append(column.name)
    if changes:
        yield f'{_changes_told(changes)}; column_members = "fibre" or "calibrated" follows the axial force'
    if squashed:
        names = and_more(list(dict.fromkeys(squashed)))
        yield f"{names} passed its squash load, N/N_y = 1, and goes on carrying more; it would buckle"


def _changes_in_hinges(column: FrameMember, force: Array, springs: _Springs) -> list[_Change]:
    share = column.strength_share(force)
    changes = []
    for hinge in (springs[each.name] for each in column.hinges):
        demand = np.abs(hinge.moment) / yield_moments(hinge)
        changes += _worst_change(column.name, column, force, share, demand)
    return changes


def _panels_under_changed_load(structure: Structure, springs: _Springs, forces: _Forces) -> Iterator[str]:
    changes = []
    for node, joint in structure.joints.items():
        spring = springs.get(node.panel_name)
        if spring is None or node.panel == "rigid" or node.panel.shear_strength:
            continue
        column = structure.members[structure.layout.panel_column(node)]
        force = forces[column]
        squash = column.part.squash_load
        share = np.sqrt((squash**2 - force**2).clip(0) / (squash**2 - joint.axial_load**2))
        demand = np.abs(spring.moment) / yield_moments(spring)
        changes += _worst_change(spring.name, column, force, share, demand)
    if changes:
        yield f"{_changes_told(changes)}; a panel keeps the strength that it has under gravity"


def _p_delta_left_out(layout: Layout, storeys: Storeys) -> Iterator[str]:
    if layout.p_delta:
        return
    weights = [floor.leaning_weight + sum(map(layout.tributary_load, floor.nodes)) for floor in layout.floors]
    carried = np.cumsum(weights[::-1])[::-1]
    peak_drift = np.abs(storeys.drift).max(axis=0)
    peak_shear = np.abs(storeys.shear).max(axis=0).clip(_LEAST_SHEAR)
    lost = (carried * peak_drift / peak_shear).max()
    if lost > _P_DELTA_SHARE:
        yield f"P-Δ is left out, and would take about {lost:.0%} of the peak shear; give p_delta = true"
