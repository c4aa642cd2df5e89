"""The user describes each type of plane frame so. Each type has its layout in ``_layout``."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from ...springs._core import LOAD, Description, InputError, Load, Measure, Span, one_or_list
from ...springs._hinges import ColumnBase
from ...springs._panels import Panel

_MOST_STOREYS = 120
_MOST_BAYS = 40

MemberModel = Literal["hinge", "calibrated", "fibre", "imk", "elastic"]


def as_name(value: Any) -> str:
    """Read an entry that names a part."""
    if not isinstance(value, str):
        raise InputError('give a name in quotes, such as "C"')
    return value


def as_panel(value: Any) -> Any:
    """Read an entry of ``panel``."""
    if isinstance(value, Panel) or value == "rigid":
        return value
    if not isinstance(value, Mapping):
        raise InputError('give a table of panel keys, or "rigid"')
    return Panel.model_validate(value)


def as_base(value: Any) -> Any:
    """Read an entry of ``base``."""
    if isinstance(value, ColumnBase) or value in ("fixed", "pinned"):
        return value
    if not isinstance(value, Mapping):
        raise InputError('give "fixed", "pinned", or a table such as { stiffness = 80000, yield_moment = 600 }')
    return ColumnBase.model_validate(value)


LINE_LOAD = Measure("kN/m", 0, 1000, if_large="bare line loads are in kN/m")
_AXIAL_RATIO = Measure("", 0, 0.95, if_large="it is a ratio, so 30 % is 0.3")
_MASS = Measure("t", 1e-3, 1e5, if_large="bare masses are in tonnes")

AnyPanel = Panel | Literal["rigid"]
_OnePanel = Annotated[AnyPanel, BeforeValidator(as_panel)]
AnyBase = ColumnBase | Literal["fixed", "pinned"]
_Pair = Annotated[str | tuple[str, ...], one_or_list(as_name)]
# One value, a list by storey, or lists by storey and by bay or column line.
_Names = Annotated[str | tuple[str | tuple[str, ...], ...], one_or_list(as_name, 2)]
# The same, and then by a joint's side.
_Connections = Annotated[str | tuple[str | tuple[str | tuple[str, ...], ...], ...], one_or_list(as_name, 3)]
_Panels = Annotated[AnyPanel | tuple[AnyPanel | tuple[AnyPanel, ...], ...], one_or_list(as_panel, 2)]
_LineLoads = Annotated[float | tuple[float | tuple[float, ...], ...], one_or_list(LINE_LOAD, 2)]
# One value, or a list by storey.
Loads = Annotated[float | tuple[float, ...], one_or_list(LOAD)]
Masses = Annotated[float | tuple[float, ...], one_or_list(_MASS)]


class Frame(Description):
    """Every frame type has these keys."""

    members: MemberModel = "hinge"
    column_members: MemberModel | None = None
    rigid_joints: bool = False
    fracture: bool | None = None
    shear_deformation: bool | None = None

    @model_validator(mode="after")
    def _check_fracture(self) -> Self:
        if self.fracture and "fibre" in (self.members, self.column_members):
            raise InputError('a "fibre" member cannot be broken; use "calibrated", or remove it', "fracture", True)
        return self


class Cantilever(Frame):
    """A ``Cantilever`` is one member, fixed at its foot and pushed at its tip.

    Q is its shear, and R the tip's displacement over the length.

    Args:
        length: In mm. For a member tested in double curvature, give half of its length.
        column: The name of one of the model's ``columns``. By default none, and ``beam`` is given.
        beam: The name of one of its ``beams``. By default none, and ``column`` is given.
        axial_load: In kN. By default none.
        axial_ratio: That load over the squash load, in its place. By default none.
        base: A ``ColumnBase`` under it. By default it is fixed.
        p_delta: Whether that load acts on the deformed member. Default False, so Q·length is the foot's moment.
        members: ``"hinge"``, the default, ``"calibrated"``, ``"fibre"``, ``"imk"`` or ``"elastic"``.
        column_members: The model of the member, if it is a column. By default as ``members``.
        rigid_joints: It has no joint, so this changes nothing. Default False.
        fracture: Whether a spring breaks, at its test curve of fatigue or its ultimate moment. By default it does not.
        shear_deformation: Whether members deform in shear as well as in bending. By default they do.
    """

    type: Literal["cantilever"] = "cantilever"
    length: Span
    column: str | None = None
    beam: str | None = None
    axial_load: Load | None = None
    axial_ratio: Annotated[float, BeforeValidator(_AXIAL_RATIO)] | None = None
    base: Annotated[AnyBase, BeforeValidator(as_base)] | None = None
    p_delta: bool = False

    @model_validator(mode="after")
    def _check_choices(self) -> Self:
        if self.column is None and self.beam is None:
            raise InputError("name the member, as column or as beam", "column")
        if self.column is not None and self.beam is not None:
            raise InputError("a cantilever is one member, and column names it already; remove one", "beam", self.beam)
        if self.axial_load is not None and self.axial_ratio is not None:
            raise InputError("axial_load sets the load already; remove one", "axial_ratio", self.axial_ratio)
        if self.base == "pinned":
            raise InputError("a cantilever on a pin is a mechanism; give a stiffness, or remove it", "base", self.base)
        return self


class _OneJoint(Frame):
    height: Span
    span: Span
    column: str
    beam: _Pair
    connection: _Pair
    panel: _OnePanel = Field(default_factory=Panel)
    axial_load: Load = 0.0
    p_delta: bool = False

    @model_validator(mode="after")
    def _check_pairs(self) -> Self:
        for key in ("beam", "connection"):
            value = getattr(self, key)
            if isinstance(value, tuple) and len(value) != 2:
                raise InputError('give one name, or two as ["left", "right"]', key, list(value))
        return self


class Cruciform(_OneJoint):
    """A ``Cruciform`` is a column pinned at its foot and pushed at its top, with a beam on rollers on each side.

    Q is the column's shear, and R the top's displacement over the height.

    Args:
        height: From the pin to the load, in mm.
        span: Between the beams' rollers, in mm.
        column: The name of one of the model's ``columns``.
        beam: The name of one of its ``beams``, or two names for the left and the right.
        connection: The name of one of its ``connections``, or ``"rigid"``; or two such.
        panel: A ``Panel``, or ``"rigid"``. By default it is worked out from the column.
        axial_load: On the column's top, in kN. Default 0.
        p_delta: Whether that load acts on the deformed frame. Default False.
        members: ``"hinge"``, the default, ``"calibrated"``, ``"fibre"``, ``"imk"`` or ``"elastic"``.
        column_members: The model of the column alone. By default as ``members``.
        rigid_joints: Takes out the connection and panel springs. Default False.
        fracture: Whether a spring breaks, at its test curve of fatigue or its ultimate moment. By default it does not.
        shear_deformation: Whether members deform in shear as well as in bending. By default they do.
    """

    type: Literal["cruciform"] = "cruciform"


class Subassembly(_OneJoint):
    """A ``Subassembly`` is a cruciform, or one without its left beam or its upper column.

    Q is the column's shear, and R the loaded point's displacement over the height.

    Args:
        shape: ``"interior"``, the default, is a cruciform. ``"exterior"`` has one beam, on the right; ``"roof"`` has no
            upper column, and is loaded at the joint; ``"knee"`` is both.
        height: From the pin to the load, in mm. With no upper column, that is to the beams' axis.
        span: Twice the distance from the column's axis to a beam's roller, in mm.
        column: The name of one of the model's ``columns``.
        beam: The name of one of its ``beams``, or two names for the left and the right.
        connection: The name of one of its ``connections``, or ``"rigid"``; or two such.
        panel: A ``Panel``, or ``"rigid"``. By default it is worked out from the column.
        axial_load: On the column's top, in kN. Default 0.
        p_delta: Whether that load acts on the deformed frame. Default False.
        members: ``"hinge"``, the default, ``"calibrated"``, ``"fibre"``, ``"imk"`` or ``"elastic"``.
        column_members: The model of the column alone. By default as ``members``.
        rigid_joints: Takes out the connection and panel springs. Default False.
        fracture: Whether a spring breaks, at its test curve of fatigue or its ultimate moment. By default it does not.
        shear_deformation: Whether members deform in shear as well as in bending. By default they do.
    """

    type: Literal["subassembly"] = "subassembly"
    shape: Literal["interior", "exterior", "roof", "knee"] = "interior"

    @model_validator(mode="after")
    def _check_one_beam(self) -> Self:
        for key in ("beam", "connection"):
            value = getattr(self, key)
            if isinstance(value, tuple) and self.shape in ("exterior", "knee"):
                raise InputError(f"the {self.shape} shape has one beam; give one name", key, list(value))
        return self


class MultiStorey(Frame):
    """A ``MultiStorey`` is a plane frame. Its lists run from the lowest storey up, and from the left.

    Q is the base shear, and R the displacement of the roof's middle joint over the height.

    Args:
        storeys: Their heights, between the axes of each floor's deepest beam, in mm.
        bays: Their widths, between the columns' axes, in mm.
        column: The name of one of the model's ``columns``, a list by storey, or lists by storey and column line.
            ``"none"`` leaves one out.
        beam: The name of one of its ``beams``, a list by storey, or lists by storey and bay. ``"none"`` leaves one out.
        connection: The name of one of its ``connections``, ``"rigid"`` or ``"pinned"``; or lists, as for ``column``,
            in which a joint may have two, for its left beam and its right.
        panel: A ``Panel``, or ``"rigid"``; or lists, as for ``column``. By default it is worked out from the column.
        base: ``"fixed"``, the default, ``"pinned"`` or a ``ColumnBase``; or a list by column line.
        floor_weight: In kN, or a list by storey; a floor's joints share it by tributary width. Default 0.
        leaning_weight: On a leaning column, in kN, or a list by storey. Default 0.
        beam_load: In kN/m; or lists, as for ``beam``. Default 0.
        floor_mass: In t, or a list by storey. By default that of the three loads above.
        p_delta: Whether gravity acts on the deformed frame. Default True.
        members: ``"hinge"``, the default, ``"calibrated"``, ``"fibre"``, ``"imk"`` or ``"elastic"``.
        column_members: The model of the columns alone. By default as ``members``.
        rigid_joints: Takes out the connection and panel springs. Default False.
        fracture: Whether a spring breaks, at its test curve of fatigue or its ultimate moment. By default it does not.
        shear_deformation: Whether members deform in shear as well as in bending. By default they do.
    """

    type: Literal["multistorey"] = "multistorey"
    storeys: tuple[Span, ...]
    bays: tuple[Span, ...]
    column: _Names
    beam: _Names
    connection: _Connections
    panel: _Panels = Field(default_factory=Panel)
    base: Annotated[AnyBase | tuple[AnyBase, ...], one_or_list(as_base)] = "fixed"
    floor_weight: Loads = 0.0
    leaning_weight: Loads = 0.0
    beam_load: _LineLoads = 0.0
    floor_mass: Masses | None = None
    p_delta: bool = True

    @model_validator(mode="after")
    def _check_lists(self) -> Self:
        require_spans(self, "bays")
        storeys = (len(self.storeys), "storeys")
        lines = (len(self.bays) + 1, "column lines")
        levels = {
            ("beam", "beam_load"): (storeys, (len(self.bays), "bays")),
            ("column", "connection", "panel"): (storeys, lines, (2, "sides of a joint")),
            ("floor_weight", "leaning_weight", "floor_mass"): (storeys,),
            ("base",): (lines,),
        }
        require_lists(self, levels)
        return self


def require_spans(frame: Frame, *bay_keys: str) -> None:
    """Refuse no storeys or bays, and too many."""
    for key, limit in {"storeys": _MOST_STOREYS, **dict.fromkeys(bay_keys, _MOST_BAYS)}.items():
        count = len(getattr(frame, key))
        if not 1 <= count <= limit:
            raise InputError(f"give 1 to {limit} lengths, not {count}", key)


def require_lists(frame: Frame, levels: Mapping[Any, Sequence[tuple[int, str]]]) -> None:
    """Refuse lists of the wrong length. For each group of keys, ``levels`` has each level's length and its name."""
    for keys, lengths in levels.items():
        for key in keys:
            _require_lengths(key, getattr(frame, key), lengths)


def _require_lengths(key: str, value: Any, levels: Sequence[tuple[int, str]]) -> None:
    if not isinstance(value, tuple):
        return
    length, what = levels[0]
    if len(value) != length:
        raise InputError(f"give one value, or one for each of the {length} {what}", key, list(value))
    for entry in value:
        _require_lengths(key, entry, levels[1:])


def pick(value: Any, *indices: int) -> Any:
    """Return an entry of a key that may be one value, a list, or a list of lists."""
    for index in indices:
        if isinstance(value, tuple):
            value = value[index]
    return value


def entries(value: Any) -> Iterator[Any]:
    """Yield all the entries of a key that may be one value or nested lists."""
    if isinstance(value, tuple):
        for item in value:
            yield from entries(item)
    elif value is not None:
        yield value


def with_none_for(name: str, value: Any) -> Any:
    """Return a key's value or nested lists, with None in place of each entry that is ``name``."""
    if isinstance(value, tuple):
        return tuple(with_none_for(name, item) for item in value)
    return None if value == name else value
