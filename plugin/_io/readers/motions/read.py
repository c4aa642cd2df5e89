"""What a ground motion's file says of itself is settled here against what the user says of it."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from .....frames._input import GroundMotion, Model, TimeHistory, paired
from .....springs._core import GRAVITY, TIME_STEP, InputError
from ..reading import PathLike, decode, read_bytes
from ..tabular.cells import MAX_BYTES, is_workbook, open_rows
from .block import rows_of_text
from .forms import read_known_form
from .plain import read_plain
from .series import UNITS, Request, Series, acceleration_unit, same_step, unknown_form
from .synthetic import synthetic_series

SYNTHETIC = "synthetic"
"""This value of ``record`` stands for the bundled motion."""

_STRONGEST = 10 * GRAVITY


def read_ground_motion(
    path: PathLike,
    *,
    unit: str | None = None,
    dt: float | None = None,
    column: str | int | None = None,
    encoding: str | None = None,
) -> GroundMotion:
    """Read a ground motion: PEER AT2, K-NET, KiK-net, JMA, ESM, CESMD V2, BRI ac, or a plain table or list of values.

    Args:
        path: The file, or ``"synthetic"`` for the bundled motion.
        unit: ``"g"``, ``"gal"``, ``"m/s2"`` or ``"mm/s2"``. By default the file's own.
        dt: The step, in s. By default the file's own.
        column: The component's name or its number from 1; or ``"all"`` for values that run on from line to line.
            By default the only one.
        encoding: Such as ``"cp932"``. By default it is detected.
    """
    if unit is not None and acceleration_unit(unit) is None:
        raise InputError(f"give {UNITS}", "analysis.unit", unit)
    request = Request(str(path), None if dt is None else TIME_STEP.argument("analysis.dt", dt), column)
    series = _series(path, request, encoding)

    own_size = acceleration_unit(series.unit)
    given_size = acceleration_unit(unit)
    if own_size and given_size and own_size != given_size:
        raise InputError(f"{path} says that it is in {series.unit}; remove this key", "analysis.unit", unit)
    if series.dt and request.dt and not same_step(series.dt, request.dt):
        raise InputError(f"{path} has a step of {series.dt:g} s; remove this key", "analysis.dt", dt)
    if not (size := own_size or given_size):
        raise InputError(f"{path} does not state its unit; give {UNITS}", "analysis.unit")
    if not (step := series.dt or request.dt):
        raise InputError(f"{path} does not state its time step; give it, in s", "analysis.dt")

    peak = np.abs(series.values).max(initial=0) * size
    if peak > _STRONGEST:
        remedy = f"{path} would reach {peak / GRAVITY:.3g} g, which no earthquake does; check its unit"
        raise InputError(remedy, "analysis.unit", series.unit or unit)
    name = "the bundled synthetic motion, which is no real earthquake" if path == SYNTHETIC else Path(path).name
    return GroundMotion(series.values * size, step, name if column is None else f"{name}, component {column}")


def motion_of(model: Model, read: Callable[..., GroundMotion] = read_ground_motion) -> GroundMotion | None:
    """Return the ground motion of a model's time history, or None. ``read`` may be a reader that remembers files."""
    analysis = model.analysis
    if not isinstance(analysis, TimeHistory):
        return None
    read_alike = partial(read, unit=analysis.unit, dt=analysis.dt, encoding=analysis.encoding)
    first = read_alike(analysis.record, column=analysis.column)
    if analysis.record_y is None and analysis.column_y is None:
        return first
    try:
        second = read_alike(analysis.record_y or analysis.record, column=analysis.column_y)
    except InputError as error:
        key = f"{error.key}_y" if error.key in ("analysis.record", "analysis.column") else error.key
        raise InputError(error.remedy, key, error.value) from None
    return paired(first, second)


def _series(path: PathLike, request: Request, encoding: str | None) -> Series:
    if path == SYNTHETIC:
        if str(request.column or 1) not in ("1", "2"):
            raise InputError("the synthetic motion has the components 1 and 2", "analysis.column", request.column)
        if encoding:
            raise InputError("the synthetic motion is no file; remove this key", "analysis.encoding", encoding)
        return synthetic_series(int(request.column or 1))
    data = read_bytes(path, MAX_BYTES)
    if is_workbook(data):
        return read_plain(open_rows(data, path, encoding, choosable=False), request)
    try:
        text = decode(data, path, encoding)
    except InputError as error:
        raise error if encoding else unknown_form(f"{path} is not a text file") from None
    return read_known_form(text.split("\n"), request) or read_plain(rows_of_text(text, request.name), request)
