"""A laboratory record: a force or moment against a rotation or displacement."""

from dataclasses import dataclass
from math import pi
from typing import Literal

import numpy as np

from ...springs import InputError
from ...springs._curves import Array
from ...springs._units import GRAVITY, INCH, KIP
from .._files import PathLike
from .cells import open_rows
from .table import Wanted, read_table

_ANGLES = {
    "rad": 1,
    "radian": 1,
    "radians": 1,
    "mrad": 1e-3,
    "%": 1e-2,
    "%rad": 1e-2,
    "percent": 1e-2,
    "deg": pi / 180,
}
_LENGTHS = {"mm": 1, "cm": 10, "m": 1e3, "in": 25.4, "inch": 25.4}
_FORCES = {
    "kn": 1,
    "n": 1e-3,
    "tf": GRAVITY,
    "tonf": GRAVITY,
    "kgf": GRAVITY / 1e3,
    "kip": KIP,
    "kips": KIP,
    "lbf": KIP / 1e3,
}
_MOMENTS = {
    "knm": 1,
    "nm": 1e-3,
    "nmm": 1e-6,
    "knmm": 1e-3,
    "kncm": 1e-2,
    "tfm": GRAVITY,
    "kipin": KIP * INCH,
    "kipft": KIP * 0.3048,
}

_DEFORMATION_UNITS = {u: (s, "rad") for u, s in _ANGLES.items()} | {u: (float(s), "mm") for u, s in _LENGTHS.items()}
_FORCE_UNITS = {u: (s, "kN") for u, s in _FORCES.items()} | {u: (s, "kN·m") for u, s in _MOMENTS.items()}
_DEFORMATION_NAMES = (
    "^r$",
    "drift|rotation|distortion|angle|theta|gamma|θ|γ|変形角|回転角|部材角",
    "disp|deflection|delta|δ|変位|^[du]$",
)
_FORCE_NAMES = (
    "^q$",
    "^(?!.*(distortion|angle|strain|変形))(.*)(shear|force|load|moment|荷重|せん断|水平力|モーメント)|^[fmpv]$",
)
_LARGEST_ROTATION = 0.5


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
    wanted = [
        Wanted("deformation", _DEFORMATION_NAMES, _DEFORMATION_UNITS, "--x-column", "--x-unit", x_column, x_unit),
        Wanted("force", _FORCE_NAMES, _FORCE_UNITS, "--y-column", "--y-unit", y_column, y_unit),
    ]
    table = read_table(open_rows(path, encoding, sheet), str(path), wanted, decimal, skip_rows, skip_invalid)
    x, y = table.columns
    assert x and y
    if x.unit == "rad" and (over := np.flatnonzero(np.abs(x.values) > _LARGEST_ROTATION)).size:
        raise InputError(
            f"{path}, line {table.lines[over[0]]}: {x.name!r} reaches {x.values[over[0]]:g} rad, which no joint does; "
            "if it is in per cent, give --x-unit %"
        )
    return Record(
        x.values,
        -y.values if flip else y.values,
        "rad" if x.unit == "rad" else "mm",
        "kN" if y.unit == "kN" else "kN·m",
        (x.name, y.name),
        table.warnings,
    )


def require_positive_work(record: Record) -> None:
    """A specimen absorbs energy, so a record that gives it out has one sign reversed."""
    x, y = record.deformation, record.force
    if np.dot(x - x.mean(), y - y.mean()) < 0 and np.trapezoid(y, x) < 0:
        raise InputError("the force and the deformation have opposite signs; reverse the force with --flip")
