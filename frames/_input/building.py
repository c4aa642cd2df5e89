"""The user describes a building in three dimensions so."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from ...springs._core import InputError, Measure, Span, one_or_list
from ...springs._panels import Panel
from .frames import (
    LINE_LOAD,
    AnyBase,
    AnyPanel,
    Frame,
    Loads,
    Masses,
    as_base,
    as_name,
    as_panel,
    require_lists,
    require_spans,
)

_MOST_JOINTS = 4000
_OFFSET = Measure("mm", -100_000, 100_000)
_LEAST_OFFSET = 10  # mm; less was meant as a share of the floor, or in metres
_INERTIA = Measure("t*m^2", 1e-3, 1e10, if_large="bare inertias are in t·m²")

# One value, a list by storey, or lists by storey and by line, or by storey, line and place along that line.
_Names = Annotated[str | tuple[str | tuple[str | tuple[str, ...], ...], ...], one_or_list(as_name, 3)]
_Panels = Annotated[
    AnyPanel | tuple[AnyPanel | tuple[AnyPanel | tuple[AnyPanel, ...], ...], ...], one_or_list(as_panel, 3)
]
_LineLoads = Annotated[float | tuple[float | tuple[float | tuple[float, ...], ...], ...], one_or_list(LINE_LOAD, 3)]
_Bases = Annotated[AnyBase | tuple[AnyBase | tuple[AnyBase, ...], ...], one_or_list(as_base, 2)]


def _offset(value: Any) -> float:
    offset = _OFFSET(value)
    if 0 < abs(offset) < _LEAST_OFFSET:
        raise InputError('bare lengths are in mm; for a share of the floor\'s width, give that length, as "0.6 m"')
    return offset


def _flag(value: Any) -> bool:
    if not isinstance(value, int) or value not in (0, 1):
        raise InputError("give true or false")
    return bool(value)


_Offsets = Annotated[float | tuple[float, ...], one_or_list(_offset)]
_Flags = Annotated[bool | tuple[bool | tuple[bool | tuple[bool, ...], ...], ...], one_or_list(_flag, 3)]


class Building(Frame):
    """A ``Building`` has frames both ways on a grid, and rigid floors. Lists run upwards, and from the origin.

    Lines X1, X2, … stand at the ends of ``bays_x``, and Y1, Y2, … at those of ``bays_y``. Q is the base shear along the
    analysis's ``direction``, and R is the displacement of the roof's centre of mass along it, over the height.

    Args:
        storeys: Their heights, between the beams' axes, in mm.
        bays_x: The widths along x, between the columns' axes, in mm.
        bays_y: The widths along y, in mm.
        column: The name of one of the model's ``columns``; or lists by storey, then by Y line, then by X line.
            ``"none"`` leaves one out. It is a tube, whose depth lies along x.
        beam_x: The name of one of its ``beams``, for those along x; or lists by storey, then by Y line, then by bay.
            ``"none"`` leaves one out.
        beam_y: The beams along y, as for ``beam_x``; its lists are by storey, X line and bay.
        connection: The name of one of its ``connections``, ``"rigid"`` or ``"pinned"``; or lists, as for ``column``.
        connection_x: That at both ends of each beam along x, listed as ``beam_x`` is. By default the joint's.
        connection_y: That of each beam along y, listed as ``beam_y`` is. By default the joint's.
        panel: A ``Panel``, or ``"rigid"``; or lists, as for ``column``. By default it is worked out from the column.
        base: ``"fixed"``, the default, ``"pinned"`` or a ``ColumnBase``; or lists by Y line, then by X line.
        floor_bays: Whether a bay has a floor; or lists by storey, then by bay along y, then by bay along x. It needs a
            beam at each of its corners. By default all such bays have one, with a warning where an edge is open.
        floor_weight: A floor's weight in kN, or a list by storey. Its joints share it by tributary area. Default 0.
        beam_load_x: The load on the beams along x, in kN/m; or lists, as for ``beam_x``. Default 0.
        beam_load_y: The load on the beams along y, in kN/m; or lists, as for ``beam_y``. Default 0.
        floor_mass: In t, or a list by storey. By default that of the three loads above.
        floor_inertia: About the floor's centre of mass, in t·m², or a list by storey. By default the mass lies as
            those loads do, with the floor's weight even over its area.
        eccentricity_x: How far the floor's mass is moved along x, in mm, or a list by storey. Default 0.
        eccentricity_y: How far it is moved along y, in mm, or a list by storey. Default 0.
        two_way: From 0 to 1: the joints are as strong as with this share of their moment acting across too. By
            default the analysis's direction gives it, and it is 1 under two components of a ground motion.
        p_delta: Whether gravity acts on the deformed frame. Default True.
        members: ``"hinge"``, the default, ``"calibrated"``, ``"fibre"``, ``"imk"`` or ``"elastic"``.
        column_members: The model of the columns alone. By default as ``members``.
        rigid_joints: Takes out the connection and panel springs. Default False.
        fracture: Whether a spring breaks, at its test curve of fatigue or its ultimate moment. By default it does not.
        shear_deformation: Whether members deform in shear as well as in bending. By default they do.
    """

    type: Literal["building"] = "building"
    storeys: tuple[Span, ...]
    bays_x: tuple[Span, ...]
    bays_y: tuple[Span, ...]
    column: _Names
    beam_x: _Names
    beam_y: _Names
    connection: _Names
    connection_x: _Names | None = None
    connection_y: _Names | None = None
    panel: _Panels = Field(default_factory=Panel)
    base: _Bases = "fixed"
    floor_bays: _Flags | None = None
    floor_weight: Loads = 0.0
    beam_load_x: _LineLoads = 0.0
    beam_load_y: _LineLoads = 0.0
    floor_mass: Masses | None = None
    floor_inertia: Annotated[float | tuple[float, ...], one_or_list(_INERTIA)] | None = None
    eccentricity_x: _Offsets = 0.0
    eccentricity_y: _Offsets = 0.0
    two_way: Annotated[float, BeforeValidator(Measure("", 0, 1))] | None = None
    p_delta: bool = True

    @model_validator(mode="after")
    def _check_size(self) -> Self:
        require_spans(self, "bays_x", "bays_y")
        joints = len(self.storeys) * (len(self.bays_x) + 1) * (len(self.bays_y) + 1)
        if joints > _MOST_JOINTS:
            raise InputError(
                f"the grid has {joints:,} joints, and the limit is {_MOST_JOINTS:,}; give fewer", "storeys"
            )
        return self

    @model_validator(mode="after")
    def _check_lists(self) -> Self:
        storeys = (len(self.storeys), "storeys")
        x_lines = (len(self.bays_x) + 1, "X lines")
        y_lines = (len(self.bays_y) + 1, "Y lines")
        x_bays = (len(self.bays_x), "bays along x")
        y_bays = (len(self.bays_y), "bays along y")
        levels = {
            ("column", "connection", "panel"): (storeys, y_lines, x_lines),
            ("beam_x", "connection_x", "beam_load_x"): (storeys, y_lines, x_bays),
            ("beam_y", "connection_y", "beam_load_y"): (storeys, x_lines, y_bays),
            ("floor_bays",): (storeys, y_bays, x_bays),
            ("floor_weight", "floor_mass", "floor_inertia", "eccentricity_x", "eccentricity_y"): (storeys,),
            ("base",): (y_lines, x_lines),
        }
        require_lists(self, levels)
        return self
