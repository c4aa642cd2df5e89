"""The report is one HTML file with its figures inside it. A notebook shows a shorter view of a result."""

import re
from base64 import b64encode
from collections.abc import Iterator, Sequence
from importlib.metadata import version
from importlib.resources import files
from itertools import chain
from typing import Any

from jinja2 import Environment, FunctionLoader, StrictUndefined
from markupsafe import Markup, escape
from matplotlib.figure import Figure

from ...frames._components import SpringHistory
from ...frames._design import PlacedJoint, advice, shown_below, structure_of
from ...frames._results import Result, without_verdict
from ...springs._core import Step
from ...springs._solid import SolidCurve
from .._io import (
    HEADLINE_QUANTITIES,
    SI,
    Display,
    against_rigid,
    analysis_lines,
    fatigue_lines,
    figures,
    floor_rows,
    floors_table,
    governing_lines,
    headline,
    in_each_plane,
    joints_table,
    members_table,
    other_formulas,
    outcome,
    what_governs,
    worst_joints,
)
from . import directions, loops, shaking, storeys
from .building_view import building_at_rest, building_deformed
from .deformed import deformed_frame
from .drawings import joint_drawing
from .elevation import elevation
from .solid import solid_figure
from .style import figure_files, rendered

_MOST_SHEETS = 12
_MOST_DRAWINGS = 3
_MOST_DIFFERING_STEPS = 5
_MOST_EVENTS = 20
_MOST_DAMAGED = 12
_LARGEST_SVG = 600_000  # bytes; a larger figure goes in as a PNG
_UNPUBLISHED = ("recalled", "reconstructed", "recovered", "second-hand", "fitted")


def report_files(result: Result, rigid: Result | None, units: Display) -> dict[str, str | bytes]:
    """Return the report's page and each of its figures, by their files' names."""
    worst = worst_joints(result.design)
    joints = [plane for joint in worst for plane in _unlike(in_each_plane(joint))]
    made: dict[str, str | bytes] = {}
    pictures = {}
    for name, figure in chain(_joint_figures(result, joints[:_MOST_DRAWINGS], units), _figures(result, rigid, units)):
        both = figure_files(name, figure)
        made |= both
        svg = both[f"{name}.svg"]
        pictures[name] = _address("svg+xml", svg) if len(svg) < _LARGEST_SVG else _address("png", both[f"{name}.png"])

    made["report.html"] = _filled(
        "report.html.jinja",
        result,
        units,
        **_verdict_and_input(result, units),
        floors=floor_rows(result.design) if len(result.design.joints) > 1 else [],
        rigid=rigid,
        versus=against_rigid(result, rigid) if rigid else {},
        pictures=pictures,
        joints=joints[:_MOST_SHEETS],
        more_joints=len(joints[_MOST_SHEETS:]),
        diagonals=[joint for joint in worst if joint.at_45][:_MOST_DRAWINGS],
        events=result.yielding[:_MOST_EVENTS],
        failures=result.failures[:_MOST_EVENTS],
        damaged=_most_damaged(result),
        version=version("boxjoint"),
    )
    return made


def _unlike(planes: list[PlacedJoint]) -> list[PlacedJoint]:
    """Return a joint's planes, or only one of them if the two are the same."""
    return planes[:1] if planes[0].design == planes[-1].design and planes[0].steps == planes[-1].steps else planes


def _verdict_and_input(result: Result, units: Display) -> dict[str, Any]:
    structure = structure_of(result.design)
    tables = (members_table(structure, units), joints_table(structure, units), floors_table(result, units))
    return {
        "outcome": outcome(result),
        "governing": list(governing_lines(result, units)),
        "ended": len({state.name for state in result.final_states}),
        "fatigue": list(fatigue_lines(result)),
        "unpublished": _unpublished(result),
        "analysis": analysis_lines(result, units),
        "tables": [table for table in tables if table],
    }


def _unpublished(result: Result) -> str:
    """Name those of the formulas' standings that are less than published or derived."""
    designs = [joint.design for joint in result.design.joints]
    steps = [step for design in designs for step in design.panel.steps]
    steps += [step for design in designs for connection in design.connections.values() for step in connection.steps]
    standings = {step.standing for step in steps}
    return " or ".join(standing for standing in _UNPUBLISHED if standing in standings)


def _most_damaged(result: Result) -> list[SpringHistory]:
    springs = [spring for spring in result.springs if spring.fatigue_standing] if result.drift.any() else []
    return sorted(springs, key=lambda spring: -(spring.fatigue_index or 0))[:_MOST_DAMAGED]


def _beside(steps: Sequence[Step], shown: list[tuple[str, Sequence[Step]]]) -> tuple[str, Sequence[Step]]:
    """Return the name of a sheet that is shown already and is nearly this one, and the steps in which they differ."""
    for name, earlier in shown:
        if [step.symbol for step in earlier] == [step.symbol for step in steps]:
            own = [step for step, other in zip(steps, earlier, strict=True) if step != other]
            if len(own) <= _MOST_DIFFERING_STEPS:
                return name, own
    return "", steps


def notebook_html(result: Result) -> str:
    """Return the headline figures and what to distrust as HTML, beside the Q–R curve or, with no curve, the modes."""
    picture = ""
    if result.drift.any():
        picture = _address("png", rendered(loops.shear_drift(result, None, SI), "png"))
    elif result.periods:
        picture = _address("png", rendered(_modes(result, None), "png"))
    return _filled("notebook.html.jinja", result, SI, picture=picture)


def _joint_figures(result: Result, joints: list[PlacedJoint], units: Display) -> Iterator[tuple[str, Figure]]:
    by_name = {node.name: joint.worked for node, joint in structure_of(result.design).joints.items()}
    for place, joint in enumerate(joints, 1):
        suffix = f"_{place}" if place > 1 else ""
        worked = by_name[joint.name]
        yield f"joint{suffix}", joint_drawing(worked, units)
        solid_sides = [side for side, capacity in worked.capacities.items() if isinstance(capacity.curve, SolidCurve)]
        if solid_sides:
            connection = result.model.connections[joint.connection_names[solid_sides[0]]]
            yield f"solid{suffix}", solid_figure(worked, solid_sides[0], connection, units)


def _figures(result: Result, rigid: Result | None, units: Display) -> Iterator[tuple[str, Figure]]:
    plan = result.plan
    yield "elevation", building_at_rest(result, units) if plan else elevation(result, units)
    if result.drift.any():
        yield "q_r", loops.shear_drift(result, rigid, units)
        if result.motion:
            yield "time", shaking.in_time(result, rigid, units)
            yield "spectrum", shaking.spectrum(result, units)
        if result.springs:
            yield "components", loops.components(result, units)
        if result.drift_parts and (len(structure_of(result.design).members) > 1 or "base" in result.drift_parts):
            yield "shares", loops.shares(result, units)
        if result.storey_drift.size:
            yield "storey_curves", storeys.storey_curves(result, rigid, units)
            yield "storeys", storeys.storey_peaks(result, rigid, units)
            yield "deformed", building_deformed(result) if plan else deformed_frame(result)
        if plan:
            yield "plan", directions.in_plan(result, plan, units)
            yield "directions", directions.peaks_by_direction(result, units)
    if result.periods:
        yield "modes", _modes(result, rigid)


def _modes(result: Result, rigid: Result | None) -> Figure:
    return directions.building_modes(result, result.plan) if result.plan else storeys.mode_shapes(result, rigid)


def _address(kind: str, content: bytes) -> str:
    return f"data:image/{kind};base64,{b64encode(content).decode()}"


def _with_subscripts(heading: str) -> Markup:
    return Markup(re.sub(r"_(\w)", r"<sub>\1</sub>", str(escape(heading))))


def _filled(template: str, result: Result, units: Display, **values: Any) -> str:
    loader = FunctionLoader(lambda name: files(__package__).joinpath(name).read_text("utf-8"))
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {"n": figures, "against": shown_below, "symbols": _with_subscripts}
    environment.filters |= {"governs": what_governs, "others": other_formulas, "beside": _beside, "advice": advice}
    return environment.get_template(template).render(
        result=result,
        units=units,
        warnings=without_verdict(result),
        headline={key: value for key, value in headline(result).items() if value},
        quantities=HEADLINE_QUANTITIES,
        **values,
    )
