"""The model: named parts, the frame that they make and the analysis to run."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from ...springs._joint import AnyConnection, Panel
from ...springs._parts import (
    LOAD,
    SPAN,
    Beam,
    Column,
    Description,
    InputError,
    Load,
    Measure,
    Span,
    by_type,
    one_or_list,
    plain_errors,
    suggest,
    whole_number,
)
from .analyses import AnyAnalysis, Cyclic, Modal, TimeHistory

FORMAT = 1
MAX_STOREYS, MAX_BAYS = 120, 40

MemberModel = Literal["hinge", "fibre", "imk", "elastic"]


def _name(value: Any) -> str:
    if not isinstance(value, str):
        raise InputError('give a name in quotes, such as "C"')
    return value


def _panel(value: Any) -> Any:
    if isinstance(value, Panel) or value == "rigid":
        return value
    if not isinstance(value, Mapping):
        raise InputError('give a table of panel keys, or "rigid"')
    return Panel.model_validate(value)


_Panel = Panel | Literal["rigid"]
_Pair = Annotated[str | tuple[str, ...], one_or_list(_name)]
_Names = Annotated[str | tuple[str | tuple[str, ...], ...], one_or_list(_name, 2)]
_Loads = Annotated[float | tuple[float, ...], one_or_list(LOAD)]
_LINE_LOAD = Measure("kN/m", 0, 1000, if_large="bare line loads are in kN/m")
_MASS = Measure("t", 1e-3, 1e5, if_large="bare masses are in tonnes")


class _Frame(Description):
    members: MemberModel = "hinge"
    column_members: MemberModel | None = None
    rigid_joints: bool = False


class Cruciform(_Frame):
    """A column pinned at its foot and pushed at its top, with a beam on rollers on each side."""

    type: Literal["cruciform"] = "cruciform"
    height: Span
    span: Span
    column: str
    beam: _Pair
    connection: _Pair
    panel: Annotated[_Panel, BeforeValidator(_panel)] = Field(default_factory=Panel)
    axial_load: Load = 0.0
    p_delta: bool = False

    @model_validator(mode="after")
    def _check_pairs(self) -> Self:
        for key in ("beam", "connection"):
            if isinstance(value := getattr(self, key), tuple) and len(value) != 2:
                raise InputError('give one name, or two as ["left", "right"]', key, list(value))
        return self


class MultiStorey(_Frame):
    """A plane frame. Lists run from the lowest storey up, and from the left."""

    type: Literal["multistorey"] = "multistorey"
    storeys: tuple[Annotated[float, BeforeValidator(SPAN)], ...]
    bays: tuple[Annotated[float, BeforeValidator(SPAN)], ...]
    column: _Names
    beam: _Names
    connection: _Names
    panel: Annotated[_Panel | tuple[_Panel | tuple[_Panel, ...], ...], one_or_list(_panel, 2)] = Field(
        default_factory=Panel
    )
    base: Literal["fixed", "pinned"] = "fixed"
    floor_weight: _Loads = 0.0
    leaning_weight: _Loads = 0.0
    beam_load: Annotated[float | tuple[float | tuple[float, ...], ...], one_or_list(_LINE_LOAD, 2)] = 0.0
    floor_mass: Annotated[float | tuple[float, ...], one_or_list(_MASS)] | None = None
    p_delta: bool = True

    @model_validator(mode="after")
    def _check_lists(self) -> Self:
        for key, limit in (("storeys", MAX_STOREYS), ("bays", MAX_BAYS)):
            if not 1 <= len(getattr(self, key)) <= limit:
                raise InputError(f"give 1 to {limit} lengths, not {len(getattr(self, key))}", key)
        by_bay, by_line = (len(self.bays), "bays"), (len(self.bays) + 1, "column lines")
        widths = {
            "beam": by_bay,
            "beam_load": by_bay,
            "column": by_line,
            "connection": by_line,
            "panel": by_line,
        }
        for key in (*widths, "floor_weight", "leaning_weight", "floor_mass"):
            rows = getattr(self, key)
            if not isinstance(rows, tuple):
                continue
            if len(rows) != len(self.storeys):
                raise InputError(f"give one value, or one for each of the {len(self.storeys)} storeys", key, list(rows))
            for row in rows:
                if isinstance(row, tuple) and len(row) != widths[key][0]:
                    raise InputError(
                        "give one value, or one for each of the {} {}".format(*widths[key]), key, list(row)
                    )
        return self


def pick(value: Any, *indices: int) -> Any:
    """The entry of a key that may be one value, a list, or a list of lists."""
    for index in indices:
        value = value[index] if isinstance(value, tuple) else value
    return value


def _flatten(value: Any) -> Iterator[Any]:
    if isinstance(value, tuple):
        for item in value:
            yield from _flatten(item)
    else:
        yield value


class Model(Description):
    """Everything that a model file holds."""

    format: Annotated[int, BeforeValidator(whole_number(1, 1000))] = FORMAT
    title: Annotated[str, Field(max_length=500)] = ""
    columns: dict[str, Column]
    beams: dict[str, Beam]
    connections: dict[str, AnyConnection] = Field(default_factory=dict)
    frame: Annotated[Cruciform | MultiStorey, by_type(Cruciform, MultiStorey)]
    analysis: AnyAnalysis = Field(default_factory=Cyclic)

    @model_validator(mode="after")
    def _check_names(self) -> Self:
        if self.format > FORMAT:
            raise InputError(f"this boxjoint reads format {FORMAT}; upgrade it", "format", self.format)
        if "rigid" in self.connections:
            raise InputError('"rigid" is a reserved name; choose another', "connections.rigid")
        known = {"column": [*self.columns], "beam": [*self.beams], "connection": [*self.connections, "rigid"]}
        for key, names in known.items():
            for name in _flatten(getattr(self.frame, key)):
                if name not in names:
                    raise InputError(f"unknown name; {suggest(name, names)}", f"frame.{key}", name)
        if isinstance(self.analysis, Modal | TimeHistory) and isinstance(self.frame, Cruciform):
            remedy = "a cruciform has no mass; use 'pushover' or 'cyclic', or a multistorey frame"
            raise InputError(remedy, "analysis.type", self.analysis.type)
        return self

    def to_dict(self) -> dict[str, Any]:
        """The model as plain values, in the model file's names and units."""
        return self.model_dump(mode="json", exclude_none=True)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        with plain_errors():
            return cls.model_validate(data)

    def changed(self, values: Mapping[str, Any]) -> Self:
        """A copy with dotted keys replaced, as in ``{"connections.J.depth": 55}``. None removes a key."""
        data = self.to_dict()
        for key, value in values.items():
            table, last = locate(data, key)
            if value is not None:
                table[last] = (
                    value.model_dump(mode="json", exclude_none=True) if isinstance(value, Description) else value
                )
            elif isinstance(table, dict):
                table.pop(last, None)
        return self.from_dict(data)


def locate(data: dict[str, Any], key: str) -> tuple[Any, Any]:
    """The table or list that holds a dotted key, and the key's last part. A number indexes a list."""
    table: Any = data
    parts = key.split(".")
    for depth, part in enumerate(parts):
        index: str | int = part
        if isinstance(table, list) and part.isdecimal() and int(part) < len(table):
            index = int(part)
        elif not isinstance(table, dict):
            raise InputError(f"unknown key; {'.'.join(parts[:depth])} has no entry {part!r}", key)
        if depth == len(parts) - 1:
            break
        if isinstance(table, dict) and part not in table:
            if depth < 2 and parts[0] not in ("frame", "analysis"):
                raise InputError(f"unknown key {part!r}; {suggest(part, table)}", key)
            table[part] = {}
        table = table[index]
    return table, index
