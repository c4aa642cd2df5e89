"""A laboratory record: a force or moment against a rotation or displacement."""

from contextlib import suppress
from dataclasses import dataclass, replace
from math import pi
from numbers import Integral
from typing import Literal

import numpy as np

from ...springs._parts import GRAVITY, INCH, KIP, Array, InputError
from .._files import PathLike
from .cells import open_rows
from .heading import Column, Heading, Wanted, unit_key
from .table import read_table

_DEGREE = pi / 180
_ANGLES = {"rad": 1, "rads": 1, "radian": 1, "radians": 1, "mrad": 1e-3, "%": 1e-2, "%rad": 1e-2, "percent": 1e-2}
_ANGLES |= {"deg": _DEGREE, "degree": _DEGREE, "degrees": _DEGREE, "°": _DEGREE}
_LENGTHS = {"mm": 1, "cm": 10, "m": 1e3, "in": 1e3 * INCH, "inch": 1e3 * INCH, "inches": 1e3 * INCH, "ft": 12e3 * INCH}
_FORCES = {"N": 1e-3, "kN": 1, "MN": 1e3, "kgf": GRAVITY / 1e3, "tf": GRAVITY, "tonf": GRAVITY}
_FORCES |= {"lbf": KIP / 1e3, "lb": KIP / 1e3, "lbs": KIP / 1e3, "kip": KIP, "kips": KIP}
_MOMENTS = {"Nmm": 1e-6, "Nm": 1e-3, "kNmm": 1e-3, "kNcm": 1e-2, "kNm": 1, "MNm": 1e3}
_MOMENTS |= {"kgfcm": GRAVITY / 1e5, "kgfm": GRAVITY / 1e3, "tfcm": GRAVITY / 100, "tfm": GRAVITY}
_MOMENTS |= {"lbfin": KIP * INCH / 1e3, "kipin": KIP * INCH, "kipsin": KIP * INCH, "kipft": KIP * 12 * INCH}

_ANGLE_NAMES = "drift|rotation|distortion|angle|theta|gamma|θ|γ|変形角|回転角|部材角"
_SIDEWAYS = "^(?!.*(disp|変位)).*(lateral|horizontal|stor(e?y|ies) shear|base shear|水平|層せん断)|^f ?h$"
_DEFORMATION = Wanted(
    what="deformation",
    sure_names=(("^r$", "^r$"), ("drift|層間変形角", _ANGLE_NAMES)),
    plain_names=r"disp\.?|displacement|deflection|rotation|distortion|変位|変形角|回転角",
    names=f"{_ANGLE_NAMES}|disp|deflection|delta|δ|変位|^[du]$",
    known_units={u: (s, "rad") for u, s in _ANGLES.items()} | {u: (s, "mm") for u, s in _LENGTHS.items()},
    column_option="--x-column",
    unit_option="--x-unit",
)
_FORCE = Wanted(
    what="force",
    sure_names=(("^q$", "^q$"), (_SIDEWAYS, "moment|モーメント|panel shear")),
    plain_names="shear|shear force|force|load|moment|荷重|せん断力|モーメント",
    names="^(?!.*(distortion|angle|strain|変形)).*(shear|force|load|moment|荷重|せん断|モーメント)"
    r"|^[fhmpv]( ?[xyz\d])?$",
    known_units={u: (s, "kN") for u, s in _FORCES.items()} | {u: (s, "kN·m") for u, s in _MOMENTS.items()},
    column_option="--y-column",
    unit_option="--y-unit",
)
_LARGEST_ROTATION = 0.5
# A force that varies by less than this share of its size is held, as an axial load is.
_HELD = 0.25


@dataclass(frozen=True)
class Record:
    """Measured points in order: rad or mm against kN or kN·m."""

    deformation: Array
    force: Array
    deformation_unit: Literal["rad", "mm"] = "rad"
    force_unit: Literal["kN", "kN·m"] = "kN"
    columns: tuple[str, str] = ("deformation", "force")
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        x, y = np.asarray(self.deformation, dtype=float), np.asarray(self.force, dtype=float)
        if x.ndim != 1 or x.shape != y.shape or len(x) < 5 or not (np.isfinite(x).all() and np.isfinite(y).all()):
            raise InputError("a record needs at least five pairs of finite numbers")
        if not (np.ptp(x) and np.ptp(y)):
            raise InputError(f"{self.columns[bool(np.ptp(x))]!r} never changes; choose other columns")
        object.__setattr__(self, "deformation", x)
        object.__setattr__(self, "force", y)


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
    """Read CSV, TSV, whitespace-separated text or xlsx. x is the deformation and y the force.

    Columns are named, or numbered from 1. ``flip`` reverses the force's sign.
    """
    if not isinstance(skip_rows, Integral) or skip_rows < 0:
        raise InputError("give a number of lines, 0 or more", "--skip-rows", skip_rows)
    wanted = [replace(_DEFORMATION, column=x_column, unit=x_unit), replace(_FORCE, column=y_column, unit=y_unit)]
    rows = open_rows(path, encoding, sheet, decimal)
    table = read_table(rows, str(path), wanted, _choose, decimal, skip_rows, skip_invalid)
    x, y = table.columns
    if y_column is None and len(y.values) and np.ptp(y.values) < _HELD * np.abs(y.values).max():
        raise InputError(f"{path}: {y.name!r} hardly changes, as an axial load would; name the force with --y-column")
    if x.unit == "rad" and (over := np.flatnonzero(np.abs(x.values) > _LARGEST_ROTATION)).size:
        raise InputError(
            f"{path}, line {table.lines[over[0]]}: {x.name!r} reaches {x.values[over[0]]:g} rad, which no joint does; "
            "give --x-unit its real unit, such as % or mrad"
        )
    return Record(
        x.values,
        -y.values if flip else y.values,
        "rad" if x.unit == "rad" else "mm",
        "kN" if y.unit == "kN" else "kN·m",
        (x.name, y.name),
        table.warnings,
    )


def _choose(heading: Heading, wanted: list[Wanted]) -> list[Column]:
    """A moment goes with a spring's own rotation, so beside one neither a drift nor a displacement comes first."""
    deformation, force = wanted
    with suppress(InputError):  # it comes again below, after any about the deformation
        units = [force.unit] if force.unit else heading.choose(force).units
        if any(force.units.get(unit_key(unit), (1, "kN"))[1] != "kN" for unit in units):
            angles = f"^r$|{_ANGLE_NAMES}"
            deformation = replace(deformation, sure_names=((angles, angles),))
    return [heading.choose(deformation), heading.choose(force)]


def require_positive_work(record: Record) -> None:
    """A specimen absorbs energy, so a record that gives it out has one sign reversed."""
    x, y = record.deformation, record.force
    if np.dot(x - x.mean(), y - y.mean()) < 0 and np.trapezoid(y, x) < 0:
        raise InputError("the force and the deformation have opposite signs; reverse the force with --flip")
