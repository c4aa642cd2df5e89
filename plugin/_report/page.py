"""report.html: one file, with its figures inside it."""

from base64 import b64encode
from dataclasses import dataclass, field
from importlib.metadata import version
from importlib.resources import files

from jinja2 import Environment, StrictUndefined
from matplotlib.figure import Figure

from ...frames._design import shown_below, structure_of, without_verdict
from ...frames._results import Result
from .._checks import floor_rows, what_governs, worst_joints
from .._output import against_rigid, headline
from . import loops
from .deformed import deformed_frame
from .drawings import joint_drawing
from .solid import solid_figure
from .style import figure_files

_MOST_SHEETS, _MOST_DRAWINGS, _MOST_EVENTS = 12, 3, 40
HEADLINE_NAMES = {
    "peak_shear_kN": "Peak shear (kN)",
    "initial_stiffness_kN_per_rad": "Initial stiffness (kN/rad)",
    "period_s": "First period (s)",
    "peak_drift_rad": "Peak drift R (rad)",
    "peak_storey_drift_rad": "Peak storey drift (rad)",
    "residual_storey_drift_rad": "Residual storey drift (rad)",
    "dissipated_kNm": "Dissipated energy (kN·m)",
}


@dataclass
class _Pictures:
    files: dict[str, str | bytes] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)

    def add(self, name: str, figure: Figure) -> None:
        made = figure_files(name, figure)
        self.files |= made
        small = len(made[f"{name}.svg"]) < 400_000
        kind, content = ("svg+xml", made[f"{name}.svg"]) if small else ("png", made[f"{name}.png"])
        self.sources[name] = f"data:image/{kind};base64,{b64encode(content).decode()}"


def number(value: float | None) -> str:
    if value is None:
        return "–"
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}" if abs(value) >= 5e-5 else "0"


def report_files(result: Result, rigid: Result | None) -> dict[str, str | bytes]:
    pictures, joints = _Pictures(), worst_joints(result.design)
    worked = {point.name: joint.worked for point, joint in structure_of(result.design).joints.items()}
    for i, joint in enumerate(joints[:_MOST_DRAWINGS]):
        suffix = f"_{i + 1}" if i else ""
        pictures.add(f"joint{suffix}", joint_drawing(worked[joint.name]))
        for side, capacity in worked[joint.name].capacities.items():
            if capacity.solid:
                formula = result.model.connections[joint.connection_names[side]]
                pictures.add(f"solid{suffix}", solid_figure(worked[joint.name], side, formula))
                break
    if result.drift.any():
        pictures.add("q_r", loops.shear_drift(result, rigid))
        if result.time is not None:
            pictures.add("time", loops.in_time(result, rigid))
        if result.springs:
            pictures.add("components", loops.components(result))
            pictures.add("shares", loops.shares(result))
        if result.storey_drift.shape[1]:
            pictures.add("storeys", loops.storeys(result, rigid))
            pictures.add("deformed", deformed_frame(result))
    if result.periods:
        pictures.add("modes", loops.modes(result, rigid))

    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters |= {"n": number, "against": shown_below, "governs": what_governs}
    page = environment.from_string(files(__package__).joinpath("report.html.jinja").read_text("utf-8")).render(
        result=result,
        warnings=without_verdict(result.warnings),
        floors=floor_rows(result.design) if len(result.design.joints) > 1 else [],
        rigid=rigid,
        versus=against_rigid(result, rigid) if rigid else {},
        headline={key: value for key, value in headline(result).items() if value},
        names=HEADLINE_NAMES,
        pictures=pictures.sources,
        joints=joints[:_MOST_SHEETS],
        more_joints=max(len(joints) - _MOST_SHEETS, 0),
        events=result.yielding[:_MOST_EVENTS],
        failures=result.failures[:_MOST_EVENTS],
        version=version("boxjoint"),
    )
    return pictures.files | {"report.html": page}
