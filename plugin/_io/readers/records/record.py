"""A laboratory record is a force or moment against a rotation or displacement."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import pi
from numbers import Integral
from typing import Literal

import numpy as np

from .....springs._core import GRAVITY, INCH, KIP, Array, InputError
from ..reading import PathLike, read_bytes
from ..tabular.cells import MAX_BYTES, open_rows
from .body import FEWEST_READINGS
from .heading import ANGLE_NAMES, Wanted
from .table import Channel, read_table

_DEGREE = pi / 180
_ANGLES = {"rad": 1, "rads": 1, "radian": 1, "radians": 1, "mrad": 1e-3, "%": 1e-2, "%rad": 1e-2, "percent": 1e-2}
_ANGLES |= {"deg": _DEGREE, "degree": _DEGREE, "degrees": _DEGREE, "°": _DEGREE}
_LENGTHS = {"mm": 1, "cm": 10, "m": 1e3, "in": 1e3 * INCH, "inch": 1e3 * INCH, "inches": 1e3 * INCH, "ft": 12e3 * INCH}
_FORCES = {"N": 1e-3, "kN": 1, "MN": 1e3, "kgf": GRAVITY / 1e3, "tf": GRAVITY, "tonf": GRAVITY}
_FORCES |= {"lbf": KIP / 1e3, "lb": KIP / 1e3, "lbs": KIP / 1e3, "kip": KIP, "kips": KIP}
_MOMENTS = {"Nmm": 1e-6, "Nm": 1e-3, "kNmm": 1e-3, "kNcm": 1e-2, "kNm": 1, "MNm": 1e3}
_MOMENTS |= {"kgfcm": GRAVITY / 1e5, "kgfm": GRAVITY / 1e3, "tfcm": GRAVITY / 100, "tfm": GRAVITY}
_MOMENTS |= {"lbfin": KIP * INCH / 1e3, "kipin": KIP * INCH, "kipsin": KIP * INCH, "kipft": KIP * 12 * INCH}


def _in(base: str, sizes: Mapping[str, float]) -> dict[str, tuple[float, str]]:
    return {unit: (size, base) for unit, size in sizes.items()}


_SIDEWAYS = "^(?!.*(disp|変位)).*(lateral|horizontal|stor(e?y|ies) shear|base shear|水平|層せん断)|^f ?h$"
_DEFORMATION = Wanted(
    what="deformation",
    sure_names=(("^r$", "^r$"), ("drift|層間変形角", ANGLE_NAMES)),
    plain_names=r"disp\.?|displacement|deflection|rotation|distortion|変位|変形角|回転角",
    names=f"{ANGLE_NAMES}|disp|deflection|delta|δ|変位|^[du]$",
    known_units=_in("rad", _ANGLES) | _in("mm", _LENGTHS),
    column_option="--x-column",
    unit_option="--x-unit",
)
_FORCE = Wanted(
    what="force",
    sure_names=(("^q$", "^q$"), (_SIDEWAYS, "moment|モーメント|panel shear")),
    plain_names="shear|shear force|force|load|moment|荷重|せん断力|モーメント",
    names="^(?!.*(distortion|angle|strain|変形)).*(shear|force|load|moment|荷重|せん断|モーメント)"
    r"|^[fhmpv]( ?[xyz\d])?$",
    known_units=_in("kN", _FORCES) | _in("kN·m", _MOMENTS),
    column_option="--y-column",
    unit_option="--y-unit",
)
_LARGEST_ROTATION = 0.5
# A force that varies by less than this share of its size is held, as an axial load is.
_HELD = 0.25


@dataclass(frozen=True)
class Record:
    """A ``Record`` holds a laboratory's measured points, in order.

    Args:
        deformation: A drift, rotation or displacement at each point.
        force: A shear or moment at each point.
        deformation_unit: ``"rad"``, the default, or ``"mm"``.
        force_unit: ``"kN"``, the default, or ``"kN·m"``.
        columns: What the two are called in messages. By default "deformation" and "force".
        warnings: What was noticed in reading it. By default none.
    """

    deformation: Array
    force: Array
    deformation_unit: Literal["rad", "mm"] = "rad"
    force_unit: Literal["kN", "kN·m"] = "kN"
    columns: tuple[str, str] = ("deformation", "force")
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        x = np.asarray(self.deformation, dtype=float)
        y = np.asarray(self.force, dtype=float)
        paired = x.ndim == 1 and x.shape == y.shape
        if not paired or len(x) < FEWEST_READINGS or not (np.isfinite(x).all() and np.isfinite(y).all()):
            raise InputError("a record needs at least five pairs of finite numbers")
        for name, values in zip(self.columns, (x, y), strict=True):
            if not np.ptp(values):
                raise InputError(f"{name!r} never changes; choose other columns")
        object.__setattr__(self, "deformation", x)
        object.__setattr__(self, "force", y)

    def __repr__(self) -> str:
        x_name, y_name = self.columns
        x = f"{x_name!r} up to {np.abs(self.deformation).max():.4g} {self.deformation_unit}"
        y = f"{y_name!r} up to {np.abs(self.force).max():.4g} {self.force_unit}"
        return f"Record of {len(self.force):,} points: {x}, {y}; warnings: {len(self.warnings)}"


def read_record(
    path: PathLike,
    *,
    x_column: str | int | None = None,
    y_column: str | int | None = None,
    x_unit: str | None = None,
    y_unit: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    skip_rows: int = 0,
    skip_invalid: bool = False,
    flip: bool = False,
) -> Record:
    """Read a laboratory record from CSV, TSV, whitespace-separated text or xlsx. Where it is in doubt, it asks.

    Args:
        path: The file.
        x_column: The deformation's name, or its number from 1. By default it is found by its name.
        y_column: The force's or moment's name, or its number from 1. By default it is found by its name.
        x_unit: Such as ``"rad"``, ``"%"``, ``"mm"`` or ``"in"``. By default the heading's.
        y_unit: Such as ``"kN"``, ``"kip"`` or ``"kNm"``. By default the heading's.
        decimal: ``"."`` or ``","``. By default it is detected.
        encoding: Such as ``"cp932"``. By default it is detected.
        sheet: The name of a workbook's sheet. By default the only one with data.
        skip_rows: Lines to pass over at the top. Default 0.
        skip_invalid: Whether rows that are not numbers are left out, and not refused. Default False.
        flip: Whether the force's sign is reversed. Default False.
    """
    if not isinstance(skip_rows, Integral) or skip_rows < 0:
        raise InputError("give a number of lines, 0 or more", "--skip-rows", skip_rows)
    wanted = [replace(_DEFORMATION, column=x_column, unit=x_unit), replace(_FORCE, column=y_column, unit=y_unit)]
    source = open_rows(read_bytes(path, MAX_BYTES), path, encoding, sheet, decimal)
    readings = read_table(source, str(path), wanted, decimal, skip_rows, skip_invalid)
    x, y = readings.channels
    if y_column is None and len(y.values) and np.ptp(y.values) < _HELD * np.abs(y.values).max():
        raise InputError(f"{path}: {y.name!r} hardly changes, as an axial load would; name the force with --y-column")
    if x.unit == "rad":
        _require_small_rotations(x, readings.lines, path)
    return Record(
        deformation=x.values,
        force=-y.values if flip else y.values,
        deformation_unit="rad" if x.unit == "rad" else "mm",
        force_unit="kN" if y.unit == "kN" else "kN·m",
        columns=(x.name, y.name),
        warnings=readings.warnings,
    )


def as_record(record: Record | PathLike) -> Record:
    """Return the record itself, or read it if a path is given."""
    return record if isinstance(record, Record) else read_record(record)


def _require_small_rotations(x: Channel, lines: Array, path: PathLike) -> None:
    too_large = np.flatnonzero(np.abs(x.values) > _LARGEST_ROTATION)
    if too_large.size:
        first = too_large[0]
        raise InputError(
            f"{path}, line {lines[first]}: {x.name!r} reaches {x.values[first]:g} rad, which no joint does; "
            "give --x-unit its real unit, such as % or mrad"
        )


def require_positive_work(record: Record) -> None:
    """Refuse a record that gives out energy. A specimen absorbs it, so such a record has one sign reversed."""
    x = record.deformation
    y = record.force
    if np.dot(x - x.mean(), y - y.mean()) < 0 and np.trapezoid(y, x) < 0:
        raise InputError("the force and the deformation have opposite signs; reverse the force with --flip")
