"""Tables of text show the model as it was understood."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from ....frames._components import FrameMember, Structure
from ....frames._design import structure_of
from ....frames._input import Cyclic, Modal, Pushover, TimeHistory, legs
from ....frames._layout import Floor, Layout, Node
from ....frames._results import Result, details_of
from ....springs._core import Description, unit_of
from ....springs._sections import Column, HSection, Section, SteelMember, cross_section
from .buildings import building_floor_headings, building_floor_row, building_lines
from .display import Display, figures
from .motion import INTENSITIES, intensities_text, motion_figures

_MOST_PEAKS = 24
_BENDING_ONLY = "; they do not deform in shear"
_PAST_THE_BEAMS = ". The floor weight goes straight to the joints and bypasses the beams, which only a beam load bends"
_PATTERNS = {
    "triangular": "by weight × height",
    "uniform": "by weight",
    "first_mode": "by mass × the first mode",
    "ai": "by the A_i distribution",
}


class TextTable(NamedTuple):
    """A ``TextTable`` has text in its first ``words`` columns, and numbers in the rest."""

    headings: list[str]
    rows: list[list[str]]
    words: int


def _dimensions(shape: Section, units: Display) -> str:
    if isinstance(shape, HSection):
        sizes = [shape.depth, shape.width, shape.web, shape.flange]
    else:
        sizes = [shape.depth, shape.thickness] if shape.circular else [shape.depth, shape.width, shape.thickness]
    radius = units.number(shape.corner_radius, "mm")
    return " × ".join(units.number(size, "mm") for size in sizes) + ("" if len(sizes) == 2 else f", r = {radius}")


def _steel(part: SteelMember, units: Display) -> str:
    words = [part.grade or "as given"]
    if part.overstrength:
        words[0] += f" × {part.overstrength:g}"
    if part.fy_web:
        words.append(f"web f_y = {units.text(part.fy_web, 'MPa')}")
    if isinstance(part, Column) and part.fc:
        words.append(f"filled, f_c = {units.text(part.fc, 'MPa')}")
    if part.fatigue:
        words.append(f"fatigue: {_keys(part.fatigue, units)}")
    if (factor := cross_section(part).slab_factor) != 1:
        words.append(f"slab: I × {factor:.2f}")
    return "; ".join(words)


def members_table(structure: Structure, units: Display) -> TextTable:
    """Return a table of each beam and column that the frame uses."""
    parts = {(member.placed.part_kind, member.placed.part): member.part for member in structure.distinct_members}
    quantities = {"A": "mm²", "I": "mm⁴", "Z_p": "mm³", "f_y": "MPa", "f_u": "MPa", "E": "MPa", "M_p": "kN·m"}
    rows = []
    for (kind, name), part in sorted(parts.items(), key=lambda entry: entry[0][0], reverse=True):
        shape = part.shape
        values = (shape.area, shape.inertia, shape.plastic_modulus, part.fy, part.fu, part.E, part.plastic_moment())
        numbers = map(units.number, values, quantities.values())
        rows.append([f"{kind} {name}", part.section, _dimensions(shape, units), _steel(part, units), *numbers])
    headings = ["Member", "Section", units.heading("Read as", "mm"), "Steel"]
    return TextTable([*headings, *map(units.heading, quantities, quantities.values())], rows, len(headings))


def _keys(description: Description, units: Display) -> str:
    """Return a description's keys as text, with the strengths that a grade gave and without the keys that are None."""
    told = []
    for key in sorted(type(description).model_fields, key=lambda key: key in ("fy", "fu", "grade", "overstrength")):
        value = getattr(description, key)
        if isinstance(value, Description):
            told.append(f"{key}: ({_keys(value, units)})")
        elif isinstance(value, float):
            told.append(f"{key} = {units.text(value, unit_of(type(description), key))}")
        elif value is not None and key != "type":
            told.append(f"{key} = {value}")
    return ", ".join(told)


def _places(names: list[str], of_all: int) -> str:
    return "all" if len(names) == of_all else names[0] + (f", and {len(names) - 1} more" if len(names) > 1 else "")


def joints_table(structure: Structure, units: Display) -> TextTable:
    """Return a table of each connection, each kind of panel and each kind of base."""
    layout = structure.layout
    model = structure.model
    used = dict.fromkeys(beam.connection for joint in layout.joints for beam in layout.beams_at(joint).values())
    rows = [
        [f"connection {name}", model.connections[name].type.replace("_", " "), _keys(model.connections[name], units)]
        for name in used
        if name in model.connections
    ]
    panels: dict[str, list[str]] = {}
    for joint in layout.joints:
        keys = "rigid" if joint.panel == "rigid" else _panel_keys(joint.panel, units)
        panels.setdefault(keys, []).append(joint.name)
    rows += [["panel", _places(names, len(layout.joints)), keys] for keys, names in panels.items()]
    feet = [node for node in layout.places if not node.y]
    bases: dict[str, list[str]] = {}
    for foot in feet:
        bases.setdefault(_keys(foot.base, units) if foot.base else str(foot.support), []).append(foot.place)
    rows += [["base", _places(names, len(feet)), keys] for keys, names in bases.items()]
    return TextTable(["Part", "Type or place", "Keys"], rows, 3)


def _panel_keys(panel: Description, units: Display) -> str:
    return "from the column" if panel == type(panel)() else _keys(panel, units)


def _in_a_row(names: Iterable[str]) -> str:
    runs = [(name, len(list(alike))) for name, alike in groupby(names)]
    return ", ".join(name if count == 1 else f"{count} × {name}" for name, count in runs)


def _connection_at(layout: Layout, node: Node) -> str:
    around = layout.around(node)
    ends = [around[side].ends[end] for side, end in (("left", 1), ("right", 0)) if side in around]
    return " | ".join(dict.fromkeys("pinned" if end.released else end.connection for end in ends))


def _floor_row(structure: Structure, floor: Floor, storey: int, units: Display) -> list[str]:
    layout = structure.layout
    members = sorted(structure.members.values(), key=lambda member: member.ends[0].x)
    beams = [member for member in members if member.placed.kind == "beam" and member.ends[0].node.y == floor.y]
    columns = [member for member in members if storey in member.placed.storeys]
    below = layout.floors[storey - 1].y if storey else 0.0
    on_joints = sum(node.weight for node in floor.nodes)
    line_loads = dict.fromkeys(units.number(beam.placed.line_load, "kN/m") for beam in beams)
    return [
        str(storey + 1),
        _in_a_row(column.placed.part for column in columns),
        _in_a_row(beam.placed.part for beam in beams),
        _in_a_row(_connection_at(layout, node) for node in floor.nodes),
        units.number(floor.y - below, "mm"),
        units.number(on_joints, "kN"),
        " / ".join(line_loads),
        units.number(floor.leaning_weight, "kN"),
        units.number(floor.mass, "t"),
    ]


def floors_table(result: Result, units: Display) -> TextTable | None:
    """Return a table of the floors from the roof down, or None unless the frame has storeys."""
    structure = structure_of(result.design)
    if not structure.layout.results_by_storey:
        return None
    quantities = {"Height": "mm", "On joints": "kN", "On beams": "kN/m", "Leaning": "kN", "Mass": "t"}
    headings = ["Storey", "Columns", "Beams above", "Connections", *map(units.heading, quantities, quantities.values())]
    row_of = _floor_row
    if result.plan:
        headings = building_floor_headings(units)
        row_of = building_floor_row
    rows = [row_of(structure, floor, storey, units) for storey, floor in enumerate(structure.layout.floors)]
    if shares := details_of(result).floor_shares:
        headings.append("Share of Q (%)")
        rows = [[*row, f"{100 * share:.1f}"] for row, share in zip(rows, shares, strict=True)]
    return TextTable(headings, rows[::-1], 5 if result.plan else 4)


def _member_models(members: Iterable[FrameMember]) -> str:
    return "; ".join(dict.fromkeys(f"{member.placed.part_kind}s: {member.model}" for member in members))


def analysis_lines(result: Result, units: Display) -> dict[str, str]:
    """Return lines that say what the frame was loaded by, and how."""
    structure = structure_of(result.design)
    layout = structure.layout
    weight = sum(map(layout.tributary_load, layout.nodes)) + sum(floor.leaning_weight for floor in layout.floors)
    on_joints = layout.results_by_storey and any(node.weight for node in layout.nodes)
    bends_only = result.model.frame.shear_deformation is False
    lines = {
        "Members": _member_models(structure.members.values()) + (_BENDING_ONLY if bends_only else ""),
        "Gravity": f"{units.text(weight, 'kN')} in all{_PAST_THE_BEAMS if on_joints else ''}" if weight else "none",
        "P-Δ": "included" if layout.p_delta else "left out",
        "Fracture": "at the test curve of fatigue, or at an ultimate moment, takes a spring's strength away"
        if structure.fracture
        else "takes no strength away",
    }
    if structure.rigid_joints:
        lines["Joints"] = "made rigid: no connection or panel spring acts"
    if result.plan:
        lines |= building_lines(result)
    analysis = result.model.analysis
    if isinstance(analysis, TimeHistory):
        return lines | dict(_shaking(result, analysis, units))
    if isinstance(analysis, Modal):
        return lines | {"Modes": f"{analysis.modes}{'' if result.plan else ' of sway'}, under gravity"}
    lines["Drifts"] = _protocol(analysis)
    if len(layout.floors) > 1:
        lines["Lateral forces"] = "as given" if isinstance(analysis.pattern, tuple) else _PATTERNS[analysis.pattern]
    height = units.text(layout.height, "mm")
    top = layout.floors[-1]
    sway = f"the {'mean ' if top.second_control else ''}sway at {top.control_name}"
    return lines | {"Q and R": f"the lateral load, and {sway} over its height of {height}"}


def _protocol(analysis: Cyclic | Pushover) -> str:
    steps = f"in steps of at most {analysis.step:g} rad"
    peaks = [drift for drift, _ in legs(analysis) if drift]
    if isinstance(analysis, Pushover):
        return f"one push to R = {analysis.max_drift:g}, {steps}"
    if analysis.peaks is not None:
        listed = ", ".join(f"{peak:.4g}" for peak in peaks[:_MOST_PEAKS])
        return f"through R = {listed}{', …' if len(peaks) > _MOST_PEAKS else ''}, {steps}"
    cycles = _in_a_row(f"±{peak:.4g}" for peak in peaks[::2])
    return f"{analysis.protocol + ': ' if analysis.protocol else ''}cycles of R = {cycles}, {steps}"


def _shaking(result: Result, analysis: TimeHistory, units: Display) -> Iterator[tuple[str, str]]:
    if motion := result.motion:
        name = motion.name or "a motion that was given in Python"
        yield "Record", f"{name}; {len(motion.acceleration):,} points at {motion.dt:g} s"
    if applied := motion_figures(result):
        target = f", to reach its {INTENSITIES[applied['scaled_to']].name}" if applied["scaled_to"] else ""
        on_second = "" if analysis.scale_y is None else f"; and {analysis.scale_y:g} times that on the second component"
        yield "Scale", figures(applied["motion_scale"]) + target + on_second
        yield "After scaling", intensities_text(result, applied, units)
    anchors = " and ".join(dict.fromkeys(f"{period:.3f} s" for period in result.periods[:1] + result.periods[-1:]))
    yield "Damping", f"{100 * analysis.damping:g} %, Rayleigh" + (f", at {anchors}" if anchors else "")
    step = f"steps of {result.time[1]:g} s; " if result.time is not None and len(result.time) > 1 else ""
    yield "Time", f"{step}{analysis.free_vibration:g} s of free vibration after the record"
    yield "Collapse", f"is a storey drift over {analysis.collapse_drift:g} rad"
