"""report.html, which is one file with its figures inside it; and a result's view in a notebook."""

from base64 import b64encode
from collections.abc import Iterator
from importlib.metadata import version
from importlib.resources import files
from itertools import chain
from typing import Any

from jinja2 import Environment, StrictUndefined
from matplotlib.figure import Figure

from ...frames._design import PlacedJoint, shown_below, structure_of, without_verdict
from ...frames._results import Result, SpringHistory
from ...springs._joint import SolidCurve
from .._tables import HEADLINE_NAMES, against_rigid, floor_rows, headline, other_formulas, what_governs, worst_joints
from . import loops
from .deformed import deformed_frame
from .drawings import joint_drawing
from .solid import solid_figure
from .style import figure_files, rendered

_MOST_SHEETS = 12
_MOST_DRAWINGS = 3
_MOST_EVENTS = 40
_MOST_DAMAGED = 12
_LARGEST_SVG = 400_000  # bytes; a larger figure goes in as a PNG
_SHOWN_WHOLE_FROM = 1000
_SHOWN_AS_ZERO = 5e-5


def report_files(result: Result, rigid: Result | None) -> dict[str, str | bytes]:
    """The page and each of its figures, by their files' names."""
    joints = worst_joints(result.design)
    figures = chain(_joint_figures(result, joints[:_MOST_DRAWINGS]), _response_figures(result, rigid))
    made: dict[str, str | bytes] = {}
    pictures = {}
    for name, figure in figures:
        both = figure_files(name, figure)
        made |= both
        svg = both[f"{name}.svg"]
        pictures[name] = _address("svg+xml", svg) if len(svg) < _LARGEST_SVG else _address("png", both[f"{name}.png"])

    made["report.html"] = _filled(
        "report.html.jinja",
        result,
        floors=floor_rows(result.design) if len(result.design.joints) > 1 else [],
        p_delta=structure_of(result.design).layout.p_delta,
        rigid=rigid,
        versus=against_rigid(result, rigid) if rigid else {},
        pictures=pictures,
        joints=joints[:_MOST_SHEETS],
        more_joints=len(joints[_MOST_SHEETS:]),
        events=result.yielding[:_MOST_EVENTS],
        failures=result.failures[:_MOST_EVENTS],
        damaged=_most_damaged(result),
        version=version("boxjoint"),
    )
    return made


def _most_damaged(result: Result) -> list[SpringHistory]:
    springs = [spring for spring in result.springs if spring.fatigue_standing] if result.drift.any() else []
    return sorted(springs, key=lambda spring: -(spring.fatigue_index or 0))[:_MOST_DAMAGED]


def notebook_html(result: Result) -> str:
    """The headline figures and what to distrust, beside the Q–R curve or, with no curve, the modes."""
    picture = ""
    if result.drift.any():
        picture = _address("png", rendered(loops.shear_drift(result, None), "png"))
    elif result.periods:
        picture = _address("png", rendered(loops.mode_shapes(result, None), "png"))
    return _filled("notebook.html.jinja", result, picture=picture)


def _joint_figures(result: Result, joints: list[PlacedJoint]) -> Iterator[tuple[str, Figure]]:
    by_name = {point.name: joint.worked for point, joint in structure_of(result.design).joints.items()}
    for place, joint in enumerate(joints, 1):
        suffix = f"_{place}" if place > 1 else ""
        worked = by_name[joint.name]
        yield f"joint{suffix}", joint_drawing(worked)
        solid_sides = [side for side, capacity in worked.capacities.items() if isinstance(capacity.curve, SolidCurve)]
        if solid_sides:
            side = solid_sides[0]
            yield f"solid{suffix}", solid_figure(worked, side, result.model.connections[joint.connection_names[side]])


def _response_figures(result: Result, rigid: Result | None) -> Iterator[tuple[str, Figure]]:
    if result.drift.any():
        yield "q_r", loops.shear_drift(result, rigid)
        if result.time is not None:
            yield "time", loops.in_time(result, rigid)
        if result.springs:
            yield "components", loops.components(result)
        if result.springs and result.design.joints:
            yield "shares", loops.shares(result)
        if result.storey_drift.size:
            yield "storeys", loops.storeys(result, rigid)
            yield "deformed", deformed_frame(result)
    if result.periods:
        yield "modes", loops.mode_shapes(result, rigid)


def _address(kind: str, content: bytes) -> str:
    return f"data:image/{kind};base64,{b64encode(content).decode()}"


def _filled(template: str, result: Result, **values: Any) -> str:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters |= {"n": _number, "against": shown_below, "governs": what_governs, "others": other_formulas}
    text = files(__package__).joinpath(template).read_text("utf-8")
    return environment.from_string(text).render(
        result=result,
        warnings=without_verdict(result.warnings),
        headline={key: value for key, value in headline(result).items() if value},
        names=HEADLINE_NAMES,
        **values,
    )


def _number(value: float | None) -> str:
    if value is None:
        return "–"
    if abs(value) >= _SHOWN_WHOLE_FROM:
        return f"{value:,.0f}"
    return f"{value:.4g}" if abs(value) >= _SHOWN_AS_ZERO else "0"
