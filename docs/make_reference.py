"""Writes the API reference from the docstrings."""

import inspect
import re
from functools import cached_property
from pathlib import Path

import boxjoint as bj
from docstring_parser import google

FOLDER = Path(__file__).with_name("reference")
PAGES = {
    "parts": (
        "Members, connections and panels",
        "Column Beam Slab ExteriorDiaphragm Haunch ThroughDiaphragm InteriorDiaphragm CrossDiaphragm Sleeve "
        "TaperedDiaphragm SidePlate Spring Deterioration Calibrated FatigueCurve Panel Doubler ColumnBase",
    ),
    "models": (
        "Models, frames and analyses",
        "Model load_model example examples Cruciform Subassembly Cantilever MultiStorey Building Cyclic Pushover "
        "Modal TimeHistory ScaleTo GroundMotion read_ground_motion InputError InputWarning EngineError",
    ),
    "designs": (
        "Springs and design checks",
        "check FrameDesign FailedCheck PlacedJoint DiagonalRatios design_joint BeamEnd JointDesign "
        "ConnectionDesign PanelDesign",
    ),
    "results": (
        "Runs and results",
        "run Result PlanResponse SpringHistory Yielding FinalState Failure FatigueCrossing plot summary save "
        "load_result StoredResult export",
    ),
    "solid": ("The solid model", "pull_flange FlangePull export_solid"),
    "curves": ("Reading a curve", "skeleton cumulative_skeleton cycles Cycle offset_strength tangent_third_point"),
    "studies": (
        "Records and studies",
        "read_record Record compare Comparison calibrate Calibration size Sizing sweep "
        "ida Ida IdaCurve fit_fragility Fragility validate "
        "validate_records RecordScore",
    ),
    "own-model": (
        "Your own model",
        "opensees add_joint AddedJoint add_joint_3d AddedJoint3D add_connection AddedConnection",
    ),
}


def members_of(thing):
    """A class's public methods and properties, but for those that it has from other libraries."""
    found = {}
    for base in reversed(getattr(thing, "__mro__", ())):
        for name, value in vars(base).items():
            is_code = inspect.isroutine(value) or isinstance(value, property | cached_property)
            if is_code and base.__module__.startswith("boxjoint") and not name.startswith(("_", "model_")):
                found[name] = getattr(thing, name)
    return found


def plain(text):
    return " ".join(text.replace("``", "`").split())


def call_of(name, function):
    """Its signature, with the defaults and without the types."""
    signature = inspect.signature(function)
    parameters = [p.replace(annotation=p.empty) for p in signature.parameters.values() if p.name != "self"]
    return f"{name}{signature.replace(parameters=parameters, return_annotation=signature.empty)}".replace("'", '"')


def body_of(thing):
    """The docstring's paragraphs, with its arguments as a table."""
    parsed = google.parse(thing.__doc__)
    paragraphs = re.split(r"\n\s*\n", f"{parsed.short_description}\n\n{parsed.long_description or ''}".strip())
    blocks = [plain(paragraph) for paragraph in paragraphs]
    if parsed.params:
        heading = "Attribute" if parsed.params[0].args[0] == "attribute" else "Argument"
        rows = [f"| `{entry.arg_name}` | {plain(entry.description)} |" for entry in parsed.params]
        blocks.append("\n".join([f"| {heading} | Meaning |", "|---|---|", *rows]))
    if parsed.returns:
        blocks.append(f"Returns: {plain(parsed.returns.description)}")
    return blocks


def section_of(name):
    thing = getattr(bj, name)
    blocks = [f"## {name}"]
    if not inspect.isclass(thing):
        blocks.append(f"`{call_of(f'bj.{name}', thing)}`")
    blocks += body_of(thing)
    if "type" in getattr(thing, "model_fields", {}):
        blocks.append(f'In a model file it is `type = "{thing.model_fields["type"].default}"`.')
    for member, value in members_of(thing).items():
        first, *rest = body_of(value)
        shown = call_of(member, value) if callable(value) else member
        blocks += [f"**`.{shown}`** {first}", *rest]
    return "\n\n".join(blocks)


def pages():
    """The text of each, by its path."""
    note = "Made from the docstrings by `make reference`. [Python](../python.md) has the overview."
    return {
        FOLDER / f"{page}.md": "\n\n".join([f"# {title}", note, *map(section_of, names.split())]) + "\n"
        for page, (title, names) in PAGES.items()
    }


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8")
