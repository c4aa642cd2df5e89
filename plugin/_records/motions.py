"""Ground motions: what a file says of itself, settled against what the user says of it."""

import numpy as np

from ...frames._description import GroundMotion, Model, TimeHistory
from ...springs._parts import GRAVITY, TIME_STEP, InputError
from .._files import PathLike, decode, read_bytes
from .cells import MAX_BYTES, is_workbook
from .motion_forms import read_known_form
from .motion_table import read_plain
from .series import UNITS, Request, Series, acceleration_unit, require_one_component, same_step, unknown_form
from .synthetic import synthetic_series

SYNTHETIC = "synthetic"

_LARGEST = 10 * GRAVITY


def motion_of(model: Model) -> GroundMotion | None:
    analysis = model.analysis
    if not isinstance(analysis, TimeHistory):
        return None
    return read_ground_motion(
        analysis.record,
        unit=analysis.unit,
        dt=analysis.dt,
        column=analysis.column,
        encoding=analysis.encoding,
    )


def read_ground_motion(
    path: PathLike,
    *,
    unit: str | None = None,
    dt: float | None = None,
    column: str | int | None = None,
    encoding: str | None = None,
) -> GroundMotion:
    """Read a record, or make the ``"synthetic"`` one.

    A file that does not state its ``unit`` or its step ``dt`` needs them, and one of several components needs
    ``column``: a name, or a number from 1. ``column="all"`` says that its values run on from line to line.
    """
    if unit is not None and acceleration_unit(unit) is None:
        raise InputError(f"give {UNITS}", "analysis.unit", unit)
    request = Request(str(path), None if dt is None else TIME_STEP.argument("analysis.dt", dt), column)
    series = _series(path, request, encoding)

    own_size, given_size = acceleration_unit(series.unit), acceleration_unit(unit)
    if own_size and given_size and own_size != given_size:
        raise InputError(f"{path} says that it is in {series.unit}; remove this key", "analysis.unit", unit)
    if series.dt and request.dt and not same_step(series.dt, request.dt):
        raise InputError(f"{path} has a step of {series.dt:g} s; remove this key", "analysis.dt", dt)
    if not (size := own_size or given_size):
        raise InputError(f"{path} does not state its unit; give {UNITS}", "analysis.unit")
    if not (step := series.dt or request.dt):
        raise InputError(f"{path} does not state its time step; give it, in s", "analysis.dt")

    if (peak := np.abs(series.values).max(initial=0) * size) > _LARGEST:
        remedy = f"{path} would reach {peak / GRAVITY:.3g} g, which no earthquake does; check its unit"
        raise InputError(remedy, "analysis.unit", series.unit or unit)
    return GroundMotion(series.values * size, step)


def _series(path: PathLike, request: Request, encoding: str | None) -> Series:
    if path == SYNTHETIC:
        require_one_component(request, "")
        if encoding:
            raise InputError("the synthetic motion is no file; remove this key", "analysis.encoding", encoding)
        return synthetic_series()
    data = read_bytes(path, MAX_BYTES)
    if is_workbook(data):
        return read_plain(None, request, encoding)
    try:
        text = decode(data, path, encoding)
    except InputError as error:
        raise error if encoding else unknown_form(f"{path} is not a text file") from None
    return read_known_form(text.split("\n"), request) or read_plain(text, request, encoding)
