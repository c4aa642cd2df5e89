"""A tested specimen is modelled as a box or H cantilever, as a subassembly, or as a panel by itself."""

from dataclasses import replace
from typing import Any

from ...frames._input import Model
from ...springs._core import InputError, suggest
from ...springs._panels import PanelDesign
from ...springs._sections import Column
from .._api import check
from .._io import Record, Specimen, read_record

# What the column force_is may say, and what `compare` calls it. A panel is compared without a frame.
_FORCES = {
    "column shear": "column_shear",
    "beam shear": "beam_shear",
    "beam moment": "foot_moment",
    "panel shear": "panel_shear",
}
_BEAM_FLANGE = 10  # mm, of the beam that stands for a panel's lever arm


def force_in(specimen: Specimen) -> str:
    """Return which force the second column of a specimen's record holds. A box column's is the moment at its foot."""
    if "d_mm" in specimen.texts:
        return "foot_moment"
    force = specimen.text("force_is").lower()
    if force not in _FORCES:
        raise InputError(f"unknown force; {suggest(force, _FORCES)}", "force_is", force)
    return _FORCES[force]


def record_of(specimen: Specimen) -> Record:
    """Read a specimen's record, up to any fracture."""
    record = read_record(specimen.curve_file)
    rows = specimen.number_if_given("rows_before_fracture")
    if rows is None:
        return record
    if not (rows.is_integer() and 0 < rows <= len(record.force)):
        raise InputError(
            f"give a whole number, up to the record's {len(record.force)} rows", "rows_before_fracture", rows
        )
    return replace(record, deformation=record.deformation[: int(rows)], force=record.force[: int(rows)])


def model_of(specimen: Specimen, members: str) -> Model:
    """Return a specimen's model, without P-Δ: a column's moment includes it, and a subassembly's shear is net of it."""
    if "d_mm" in specimen.texts:
        tables = _box_column(specimen)
    elif force_in(specimen) == "foot_moment":
        tables = _h_member(specimen)
    else:
        tables = _subassembly(specimen)
    tables["frame"]["members"] = members
    return Model.from_dict(tables)


def panel_of(specimen: Specimen) -> PanelDesign:
    """Return a specimen's panel over the table's lever arm, which flange plates may make longer than the beam's own."""
    model = model_of(specimen, "elastic")
    depth = specimen.number("lever_arm_mm") + _BEAM_FLANGE
    model = model.changed({"beams.B.section": f"H-{depth:f}x100x{_BEAM_FLANGE}x{_BEAM_FLANGE}"})
    return check(model).joints[0].design.panel


def _box_column(specimen: Specimen) -> dict[str, Any]:
    column = {
        "section": f"BOX-{specimen.number('D_mm'):f}x{specimen.number('t_mm'):f}",
        "corner_radius": specimen.number_if_given("corner_radius_mm") or 0,
        "fy": specimen.number("fy_MPa"),
        "fu": specimen.number_if_given("fu_MPa"),
        "fc": specimen.number_if_given("fc_MPa"),
    }
    length = specimen.number("shear_span_mm")
    frame = {"type": "cantilever", "length": length, "column": "C", "axial_ratio": specimen.number("axial_ratio")}
    return {"columns": {"C": column}, "frame": frame}


def _h_section(specimen: Specimen, part: str) -> dict[str, Any]:
    return {
        "section": specimen.text(part),
        "fy": specimen.number(f"{part}_fy_MPa"),
        "fy_web": specimen.number_if_given(f"{part}_fy_web_MPa"),
        "fu": specimen.number_if_given(f"{part}_fu_MPa"),
    }


def _h_member(specimen: Specimen) -> dict[str, Any]:
    frame = {"type": "cantilever", "length": specimen.number("beam_shear_span_mm"), "beam": "B"}
    # Beside a column, the axial load is the column's.
    if "column" not in specimen.texts:
        frame["axial_load"] = specimen.number_if_given("axial_load_kN")
    return {"beams": {"B": _h_section(specimen, "beam")}, "frame": frame}


def _subassembly(specimen: Specimen) -> dict[str, Any]:
    column = _h_section(specimen, "column")
    panel = {}
    if count := specimen.number_if_given("doubler_count"):
        panel["doubler"] = {
            "count": int(count) if count.is_integer() else count,
            "width": specimen.number("doubler_width_mm"),
            "thickness": specimen.number("doubler_t_mm"),
            "fy": specimen.number("doubler_fy_MPa"),
        }
    frame = {
        "type": "subassembly",
        "shape": specimen.text("joint").lower(),
        "height": specimen.number("height_mm"),
        "span": 2 * specimen.number("beam_shear_span_mm") + Column(**column).shape.depth,
        "column": "C",
        "beam": "B",
        "connection": "rigid",
        "panel": panel,
        "axial_load": specimen.number_if_given("axial_load_kN") or 0,
    }
    return {"columns": {"C": column}, "beams": {"B": _h_section(specimen, "beam")}, "frame": frame}
