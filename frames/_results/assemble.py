"""From the recorders' numbers to springs, yielding, storeys and shares of the drift."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from importlib.metadata import version

import numpy as np

from ...springs._joint import KINDS, Kind
from ...springs._parts import YIELDED_ROTATION, Array, cross_section, work_done
from .._building import BuiltFrame, Station, layers
from .._description import Modal, TimeHistory
from .._design import PlacedMember, verdict
from .._run import Recording, Trace, load_shares
from .limits import run_warnings
from .result import Failure, Result, SpringHistory, Yielding


def assemble(built: BuiltFrame, trace: Trace) -> Result:
    design, recording, layout = built.design, trace.recording, built.design._layout
    assert recording
    analysis = design.model.analysis
    sway = np.hstack([recording["sway", point] for point in layout.joints]) * 1e3
    sway -= sway[0]
    floors = sway[:, list(map(layout.joints.index, layout.control_line))]
    storey_drift = np.diff(floors, axis=1, prepend=0) / np.diff([0, *(floor.y for floor in layout.floors)])
    storey_shear = np.zeros_like(floors)
    for storey, element in built.columns if layout.floors else []:
        storey_shear[:, storey] -= recording["foot", element][:, 0]
    if isinstance(analysis, TimeHistory):
        drift, shear, time = (
            floors[:, -1] / layout.height,
            storey_shear[:, 0] - storey_shear[0, 0],
            np.array(trace.time),
        )
    else:
        drift, shear, time = np.array(trace.drift), np.array(trace.shear), None

    springs = tuple(_springs(built, recording))
    events = [(when, spring) for spring in springs if (when := _yield_point(spring)) is not None]
    steps = np.arange(len(drift))
    yielding = tuple(
        Yielding(
            s.name,
            s.kind,
            float(np.interp(when, steps, drift)),
            float(np.interp(when, steps, shear)),
            int(np.ceil(when)),
        )
        for when, s in sorted(events, key=lambda event: round(event[0], 6))
    )
    result = Result(
        design=design,
        status="stopped" if trace.reason else "completed",
        reason=trace.reason,
        collapsed=trace.collapsed,
        warnings=design.warnings,
        drift=drift,
        shear=shear,
        time=time,
        initial_stiffness=trace.initial_stiffness,
        springs=springs,
        yielding=yielding,
        drift_parts={} if layout.floors else _drift_parts(built, recording),
        storey_drift=storey_drift,
        storey_shear=storey_shear,
        periods=trace.modes.periods if trace.modes else (),
        mode_shapes=trace.modes.shapes if trace.modes else np.empty((0, len(layout.floors))),
        recovered_steps=trace.recoveries,
        engine_version=version("openseespy"),
        _joint_sway=sway,
        failures=tuple(_failures(trace, springs, drift, shear, time)),
        _load_sway=_load_sway(built, trace, recording),
        _still_from=trace.still_from,
    )
    axial_forces = {m.bar: recording["foot", tag][:, 1] for m, tag, _ in built.members if m.bar.kind == "column"}
    return replace(
        result, warnings=(*verdict(design.failed_checks), *run_warnings(result, axial_forces), *design.warnings)
    )


def _failures(
    trace: Trace, springs: tuple[SpringHistory, ...], drift: Array, shear: Array, time: Array | None
) -> Iterator[Failure]:
    kinds = {spring.name: spring.kind for spring in springs}
    for failed in trace.failed:
        i = bisect_left(trace.rows, failed.commit)
        when = None if time is None else float(time[i])
        yield Failure(failed.name, kinds[failed.name], failed.cause, float(drift[i]), float(shear[i]), when, i)


def _load_sway(built: BuiltFrame, trace: Trace, recording: Recording) -> Array | None:
    """The movement in m through which the base shear does the lateral forces' work."""
    analysis = built.design.model.analysis
    if isinstance(analysis, Modal | TimeHistory) or len(trace.rows) < 2:
        return None
    shares = load_shares(built.design._layout, analysis.pattern, trace.modes)
    sway = np.sum([share * recording["sway", point][:, 0] for point, share in shares.items()], axis=0)
    return np.asarray(sway - sway[0])


def _dissipated(deformation: Array, force: Array, stiffness: float) -> float:
    return float(work_done(deformation, force)[-1] - (force[-1] ** 2 - force[0] ** 2) / (2 * stiffness))


def _connection(recording: Recording, element: int, number: int, station: Station) -> tuple[Array, Array]:
    rotation, moment = recording["section", element, number].T
    return (rotation - station.borrowed * moment if station.borrowed else rotation), moment


def _springs(built: BuiltFrame, recording: Recording) -> Iterator[SpringHistory]:
    for member, element, found in built.members:
        for index, end in enumerate(member.ends):
            for number, station in enumerate(found):
                if station.end == index and station.role == "connection":
                    assert end.connection and end.connection.law and end.connection.yield_moment
                    rotation, moment = _connection(recording, element, number, station)
                    K, M_y = end.connection.law.stiffness, end.connection.yield_moment
                    name, energy = member.connection_name(index), _dissipated(rotation, moment, K)
                    yield SpringHistory(name, "connection", end.x, end.y, rotation, moment, K, (M_y, M_y), energy)
            if member.model != "elastic" and not end.pinned:
                rotation, moment, energy = _member_end(member, index, element, found, recording)
                yield SpringHistory(
                    name=member.end_name(index),
                    kind=member.bar.kind,
                    x=end.x + end.hinge_offset * (-1 if index else 1),
                    y=end.y,
                    rotation=rotation,
                    moment=moment,
                    stiffness=member.hinge.stiffness,
                    yield_moment=(member.strength, member.strength),
                    dissipated=energy,
                    chord_rotation=_chord_rotation(member, index, element, found, recording),
                )
    for joint, link in built.panels:
        panel = joint.design.panel
        assert panel.law
        rotation, moment = recording["panel", link].T
        K, arm = panel.law.stiffness, panel.height / 1e3
        name = built.design._panel_name(joint)
        strength = (panel.yield_shear[0] * arm, panel.yield_shear[1] * arm)
        yield SpringHistory(
            name, "panel", joint.x, joint.y, rotation, moment, K, strength, _dissipated(rotation, moment, K)
        )


def _member_end(
    member: PlacedMember, end: int, element: int, found: list[Station], recording: Recording
) -> tuple[Array, Array, float]:
    """Rotation, moment and dissipated energy. A fibre member's are gathered from its sections."""
    K = member.hinge.stiffness
    if member.model != "fibre":
        number = next(i for i, s in enumerate(found) if s.role == "hinge" and s.end == end)
        rotation, moment = recording["section", element, number].T
        return rotation, moment, _dissipated(rotation, moment, K)
    part, sections = member.part, [(i, s) for i, s in enumerate(found) if s.role == "fibre"]
    EA = cross_section(part).axial_stiffness / 1e3
    steel = sum(
        part.E * 1e3 * y * y * area for region, _ in cross_section(part).steels for y, area in layers(part, region)
    )
    EI = steel + (cross_section(part).bending_stiffness - part.E * part.shape.inertia) / 1e9
    here, there = (sections[-1][1].x, sections[0][1].x) if end else (sections[0][1].x, sections[-1][1].x)
    moment = recording["section", element, sections[-end][0]][:, 3]
    rotation, energy = moment / K, 0.0
    for number, station in sections:
        strain, curvature, N, M = recording["section", element, number].T
        nearness = (there - station.x) / (there - here)
        share = 1.0 if member.ends[1 - end].pinned else float(np.sign(round(nearness - 0.5, 9)) + 1) / 2
        rotation = rotation + share * station.weight * nearness * (curvature - M / EI)
        energy += share * station.weight * (_dissipated(curvature, M, EI) + _dissipated(strain, N, EA))
    return rotation, moment, energy


def _chord_rotation(member: PlacedMember, end: int, element: int, found: list[Station], recording: Recording) -> Array:
    """The bending between the member's two hinges, by virtual work with a unit moment at this one."""
    role = "fibre" if member.model == "fibre" else "hinge"
    sections = [(s, recording["section", element, number]) for number, s in enumerate(found) if s.role == role]
    if role == "fibre":
        here, there = sections[-end][0].x, sections[end - 1][0].x
        parts = [s.weight * (there - s.x) / (there - here) * values[:, 1] for s, values in sections]
        return np.asarray(np.sum(parts, axis=0))
    own = next(values[:, 0] for station, values in sections if station.end == end)
    if len(sections) == 1:
        return own
    # Simpson's rule: the middle stands for two thirds of the length, and has half of the unit moment.
    clear, EI = 2 * member.shear_span / 1e3, cross_section(member.part).bending_stiffness / 1e9
    middle = (sections[0][1][:, 1] + sections[1][1][:, 1]) / 2
    return np.asarray(own + (middle + member.bar.line_load * clear**2 / 8) * clear / (3 * EI))


def _yield_point(spring: SpringHistory) -> float | None:
    """The fractional index at which the spring counts as yielded."""
    limit = np.where(spring.moment > 0, *spring.yield_moment)
    by_moment = np.abs(spring.moment) / limit
    reach = np.maximum(by_moment, np.abs(spring.rotation) * spring.stiffness / (YIELDED_ROTATION * limit))
    over = np.flatnonzero(reach >= 1 - 1e-9)
    if not len(over):
        return None
    i = int(over[0])
    if not i:
        return 0.0
    used = by_moment if by_moment[i] >= 1 - 1e-9 else reach
    return float(np.interp(1, used[i - 1 : i + 1], [i - 1, i]))


def _drift_parts(built: BuiltFrame, recording: Recording) -> dict[Kind, Array]:
    """Each part's deformation times its force under a unit column shear, over the height."""
    layout, joint = built.design._layout, built.design.joints[0]
    height, span = layout.height / 1e3, 2 * max(point.x for point in layout.graph) / 1e3
    tip, parts = height / span, {kind: np.zeros(len(recording["sway", layout.control])) for kind in KINDS}
    for member, element, found in built.members:
        end = 1 if member.ends[0].pinned else 0
        # The unit load turns every column end anticlockwise and every beam end clockwise.
        moment = member.length / 1e3 * (-tip if member.bar.kind == "beam" else 1)
        work = moment * recording["basicDeformation", element][:, 1 + end]
        for number, station in enumerate(found):
            if station.role == "connection":
                in_connection = moment * (1 if end else -1) * _connection(recording, element, number, station)[0]
                parts["connection"] += in_connection
                work = work - in_connection
        parts[member.bar.kind] += work
    panel = joint.design.panel
    for _, link in built.panels:
        parts["panel"] += (tip * (span - panel.width / 1e3) - panel.height / 1e3) * recording["panel", link][:, 0]
    return {kind: (work - work[0]) / height for kind, work in parts.items()}
