"""Some keys are accepted, and yet change nothing in this frame. A joint's formulas warn of their own such keys."""

from collections.abc import Iterator
from math import isclose

from ...springs._core import Description, is_given
from ...springs._hinges import feels_unbraced_length
from .._components import FrameEnd, FrameMember, Structure

_Reasons = dict[str, str | None]
"""Each key has the reason why it has no effect, or None if it has one."""


def idle_keys(structure: Structure) -> Iterator[str]:
    """Warn of each key that differs from its default, and has no effect."""
    model = structure.model
    parts: dict[tuple[str, str], list[FrameMember]] = {}
    connections: dict[str, list[FrameEnd]] = {}
    for member in structure.members.values():
        parts.setdefault((f"{member.placed.part_kind}s", member.placed.part), []).append(member)
        for end in member.ends:
            if end.connection and end.placed.connection in model.connections:
                connections.setdefault(end.placed.connection, []).append(end)

    for (table, name), members in parts.items():
        yield from _told(f"{table}.{name}", getattr(model, table)[name], _of_part(structure, members))
    for name, ends in connections.items():
        yield from _told(f"connections.{name}", model.connections[name], _of_connection(structure, ends))
    yield from _told("frame", model.frame, _of_members(structure) | _of_joints(structure) | _of_loads(structure))
    yield from _told("analysis", model.analysis, _of_analysis(structure))


def _told(path: str, keys: Description, reasons: _Reasons) -> Iterator[str]:
    for key, reason in reasons.items():
        if reason and is_given(keys, key):
            yield f"{path}.{key} has no effect, since {reason}"


def _unless(has_effect: object, reason: str) -> str | None:
    return None if has_effect else reason


def _of_part(structure: Structure, members: list[FrameMember]) -> _Reasons:
    part = members[0].part
    model = members[0].model
    ends = [end for member in members for end in member.ends]
    lends_its_curve = not structure.rigid_joints and any(
        end.connection and end.spring and not structure.model.connections[end.placed.connection].fatigue for end in ends
    )
    has_hinges = model != "elastic" and (
        not all(end.pinned for end in ends) or any(each.span_hinges for each in members)
    )
    can_tire = lends_its_curve or has_hinges
    no_fatigue = _unless(can_tire, "none of its ends can yield")
    return {
        "unbraced_length": _unless(feels_unbraced_length(part.shape), "only H sections over 533 mm deep take it")
        or _unless(model in ("calibrated", "imk"), 'only "calibrated" and "imk" members take it'),
        "hardening": _unless(has_hinges or model == "fibre", "no part of the member can yield"),
        "fatigue": no_fatigue,
        "end_detail": no_fatigue or _unless(part.fatigue is None, "fatigue gives the curve"),
    }


def _of_connection(structure: Structure, ends: list[FrameEnd]) -> _Reasons:
    def takes_the_weld(end: FrameEnd) -> bool:
        assert end.connection
        is_fitted = isclose(end.connection.fitted_stiffness or -1, end.connection.stiffness or 0)
        depths = {beam.shape.lever_arm for beam in structure.joints[end.node].worked.design.beams.values()}
        return bool(end.capacity.curve or is_fitted or (end.capacity.plate and len(depths) > 1))

    return {"weld": _unless(any(map(takes_the_weld, ends)), "the paper's formula leaves the welds out")}


def _of_members(structure: Structure) -> _Reasons:
    kinds = {placed.part_kind for placed in structure.members}
    is_overruled = "beam" not in kinds and structure.model.frame.column_members
    return {
        "members": _unless(not is_overruled, "column_members sets the only member"),
        "column_members": _unless("column" in kinds, "there is no column"),
    }


def _of_joints(structure: Structure) -> _Reasons:
    joints = [joint.worked for joint in structure.joints.values()]
    couplings = [
        coupling
        for joint in joints
        for part, coupling in joint.couplings.items()
        if (joint.design.panel if part == "panel" else joint.design.connections[part]).law
    ]
    can_yield = any(member.model != "elastic" for member in structure.members.values())
    return {
        "panel": _unless(joints, "no joint takes moment"),
        "rigid_joints": _unless(couplings, "there is no connection or panel spring to take out"),
        "fracture": _unless(can_yield or (couplings and not structure.rigid_joints), "there is no spring to break"),
        "two_way": _unless(any(couplings), "every joint is rigid, or has its strength given"),
    }


def _of_loads(structure: Structure) -> _Reasons:
    layout = structure.layout
    weights = [*map(layout.tributary_load, layout.nodes), *(floor.leaning_weight for floor in layout.floors)]
    gives_mass = getattr(structure.model.frame, "floor_mass", None) is None
    return {
        "p_delta": _unless(any(weights), "there is no gravity load"),
        "leaning_weight": _unless(layout.p_delta or gives_mass, "p_delta is false, and floor_mass gives the mass"),
        "floor_inertia": _unless(layout.has_mass, "a floor has no mass"),
    }


def _of_analysis(structure: Structure) -> _Reasons:
    layout = structure.layout
    most_modes = len(layout.floors) * layout.floor_dofs
    has_the_modes = getattr(structure.model.analysis, "modes", 0) <= most_modes
    return {
        "pattern": _unless(len(layout.floors) > 1, "only one level is loaded"),
        "modes": _unless(has_the_modes, f"the frame has only {most_modes}, which are all given"),
    }
