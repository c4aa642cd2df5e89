"""A model holds named parts, the frame that they make and the analysis to run."""

from collections.abc import Mapping
from typing import Annotated, Any, Self, get_args

from pydantic import BeforeValidator, Field, model_validator

from ...springs._connections import AnyConnection
from ...springs._core import (
    SIGNED_DRIFT,
    Description,
    InputError,
    UnknownKeyError,
    by_type,
    plain_errors,
    plain_keys,
    suggest,
    whole_number,
)
from ...springs._sections import Beam, Column
from .analyses import LARGEST_PEAK, AnyAnalysis, Cyclic, Modal, TimeHistory
from .building import Building
from .frames import Cantilever, Cruciform, Frame, MultiStorey, Subassembly, entries, with_none_for

_FORMAT = 1
# What a multi-storey frame calls a member that is left out, and a connection that takes no moment.
_ABSENT = {"column": "none", "beam": "none", "connection": "pinned"}
# Each key of a frame that names parts, and their kind.
_NAMING = {f"{kind}{axis}": kind for kind in _ABSENT for axis in ("", "_x", "_y")}
_OWN_CONNECTIONS = ("connection_x", "connection_y")
AS_ITS_JOINTS = object()
"""This stands for those keys where they are not given, since None is then a pin."""

_Frames = Cruciform | MultiStorey | Cantilever | Subassembly | Building


class Model(Description):
    """A ``Model`` is everything that a model file holds: named parts, a frame and an analysis.

    Bare numbers are mm, MPa, kN, kN·m, rad and s. Any of them may carry its unit instead, as ``"50 ksi"``.

    Args:
        columns: Each ``Column``, by its name. By default none, which serves only a cantilever beam.
        beams: Each ``Beam``, by its name. By default none, which serves only a cantilever column.
        connections: Each diaphragm or ``Spring``, by its name. By default none.
        frame: A ``Cruciform``, ``Subassembly``, ``Cantilever``, ``MultiStorey`` or ``Building``, which names those
            parts.
        analysis: A ``Cyclic``, ``Pushover``, ``Modal`` or ``TimeHistory``. By default cyclic, to R = 0.05.
        title: Shown in the report. By default none.
        format: The version of the model file's format. Default 1.
    """

    format: Annotated[int, BeforeValidator(whole_number(1, 1000))] = _FORMAT
    title: Annotated[str, Field(max_length=500)] = ""
    columns: dict[str, Column] = Field(default_factory=dict)
    beams: dict[str, Beam] = Field(default_factory=dict)
    connections: dict[str, AnyConnection] = Field(default_factory=dict)
    frame: Annotated[_Frames, by_type(*get_args(_Frames))]
    analysis: AnyAnalysis = Field(default_factory=Cyclic)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.format > _FORMAT:
            raise InputError(f"this boxjoint reads format {_FORMAT}; upgrade it", "format", self.format)
        self._check_names()
        self._check_peaks()
        self._check_plane()
        if isinstance(self.analysis, Modal | TimeHistory) and not hasattr(self.frame, "floor_mass"):
            remedy = f"a {self.frame.type} has no mass; use 'pushover' or 'cyclic', or a multistorey frame"
            raise InputError(remedy, "analysis.type", self.analysis.type)
        return self

    def _check_names(self) -> None:
        if "rigid" in self.connections:
            raise InputError('"rigid" is a reserved name; choose another', "connections.rigid")
        known = {"column": [*self.columns], "beam": [*self.beams], "connection": [*self.connections, "rigid"]}
        has_storeys = isinstance(self.frame, MultiStorey | Building)
        for key, kind in _NAMING.items():
            names = [*known[kind], _ABSENT[kind]] if known[kind] and has_storeys else known[kind]
            for name in entries(getattr(self.frame, key, ())):
                if name == _ABSENT[kind] and name not in names and not has_storeys:
                    remedy = 'only a multistorey frame takes it; for a joint with one beam, use shape = "exterior"'
                    raise InputError(remedy, f"frame.{key}", name)
                if not names:
                    raise InputError(f"this key is required, since the frame names the {kind} {name!r}", f"{kind}s")
                if name not in names:
                    raise InputError(f"unknown name; {suggest(name, names)}", f"frame.{key}", name)

    def _check_plane(self) -> None:
        if isinstance(self.frame, Building):
            return
        for key in ("direction", "record_y", "column_y", "scale_y"):
            if value := getattr(self.analysis, key, None):
                remedy = 'this frame is plane; remove it, or use type = "building"'
                raise InputError(remedy, f"analysis.{key}", value)

    def _check_peaks(self) -> None:
        if isinstance(self.analysis, Cyclic):
            for peak in entries(self.analysis.peaks):
                if abs(peak) > largest_drift(self):
                    SIGNED_DRIFT.argument("analysis.peaks", peak)

    def to_dict(self) -> dict[str, Any]:
        """Return the model as plain values, in the model file's names and units."""
        return plain_keys(self)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """Return the model that plain values describe.

        Args:
            data: The tables of a model file, as ``to_dict`` gives them.
        """
        with plain_errors():
            return cls.model_validate(data)

    def changed(self, values: Mapping[str, Any]) -> Self:
        """Return a copy with some keys replaced.

        Args:
            values: By dotted key, as in ``{"connections.J.depth": 55}``. A number indexes a list, and None removes
                a key.
        """
        data = self.to_dict()
        for key, value in values.items():
            table, last = locate(data, key)
            if isinstance(value, Description):
                table[last] = plain_keys(value)
            elif value is not None:
                table[last] = value
            elif isinstance(table, dict):
                table.pop(last, None)
        return self.from_dict(data)


def largest_drift(model: Model) -> float:
    """Return the drift that ``peaks`` may reach, in rad. Single members are tested further than any frame stands."""
    return LARGEST_PEAK if isinstance(model.frame, Cantilever) else SIGNED_DRIFT.high


def loaded_frame(model: Model) -> Frame:
    """Return the model's frame, with any axial ratio turned into its load, and None for "none" and "pinned"."""
    frame = model.frame
    if isinstance(frame, Building):
        frame = frame.model_copy(update={key: getattr(frame, key) or AS_ITS_JOINTS for key in _OWN_CONNECTIONS})
    if isinstance(frame, MultiStorey | Building):
        # Earlier models could give a part either name, which then keeps its meaning.
        reserved = {kind: name for kind, name in _ABSENT.items() if name not in getattr(model, f"{kind}s")}
        keys = [key for key, kind in _NAMING.items() if kind in reserved and hasattr(frame, key)]
        return frame.model_copy(
            update={key: with_none_for(reserved[_NAMING[key]], getattr(frame, key)) for key in keys}
        )
    if not isinstance(frame, Cantilever) or frame.axial_ratio is None:
        return frame
    member = model.columns[frame.column] if frame.column is not None else model.beams[frame.beam or ""]
    return frame.model_copy(update={"axial_load": frame.axial_ratio * member.squash_load})


def locate(data: dict[str, Any], key: str) -> tuple[Any, str | int]:
    """Return the table or list that holds a dotted key, and the key's last part. Make any missing table on the way."""
    table: Any = data
    *path, last = key.split(".")
    for depth, part in enumerate(path):
        index = _index(table, part, path[:depth], key)
        if isinstance(table, dict) and part not in table:
            names_a_part = depth < 2 and path[0] not in ("frame", "analysis")
            if names_a_part:
                raise UnknownKeyError(f"unknown key {part!r}; {suggest(part, table)}", key)
            table[part] = {}
        table = table[index]
    return table, _index(table, last, path, key)


def _index(table: Any, part: str, path: list[str], key: str) -> str | int:
    if isinstance(table, dict):
        return part
    if isinstance(table, list) and part.isdecimal() and int(part) < len(table):
        return int(part)
    raise UnknownKeyError(f"unknown key; {'.'.join(path)} has no entry {part!r}", key)
