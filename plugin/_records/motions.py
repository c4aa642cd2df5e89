"""Ground motions: PEER AT2, K-NET, tables, bare values, and a synthetic one."""

import re
from dataclasses import replace

import numpy as np

from ...frames import GroundMotion, Model, TimeHistory
from ...springs import InputError
from ...springs._curves import Array
from ...springs._units import GRAVITY
from .._files import PathLike, decode, read_bytes
from .cells import MAX_BYTES, looks_numeric, open_rows, tidy
from .numbers import to_numbers
from .table import Wanted, read_table, unit_key

SYNTHETIC = "synthetic"

_SIZES = {
    "g": GRAVITY,
    "gal": 0.01,
    "cm/s2": 0.01,
    "cm/sec2": 0.01,
    "cm/s/s": 0.01,
    "m/s2": 1.0,
    "m/s/s": 1.0,
    "mm/s2": 1e-3,
}
_UNITS = {unit: (size, "m/s2") for unit, size in _SIZES.items()}
_SECONDS = {"s": (1.0, "s"), "sec": (1.0, "s"), "ms": (1e-3, "s")}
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
    """Read a record, or make the ``"synthetic"`` one. A file that does not state its unit or step needs them."""
    if path == SYNTHETIC:
        return _synthetic()
    if unit is not None and unit_key(unit) not in _UNITS:
        raise InputError(f"give one of {', '.join(_UNITS)}", "unit", unit)
    data = read_bytes(path, MAX_BYTES)
    lines = [] if data.startswith(b"PK\x03\x04") else decode(data, path, encoding).split("\n")
    head = tidy("\n".join(lines[:40]))
    if re.search("NPTS", head, re.IGNORECASE):
        values, own_unit, own_dt = _peer(lines, str(path))
    elif "Scale Factor" in head:
        values, own_unit, own_dt = _knet(lines, head, str(path))
    elif column is None and _is_bare(lines):
        values, own_unit, own_dt = _values(lines, 0, str(path)), None, None
    else:
        (values, own_dt), own_unit, unit = _table(path, unit, column, encoding), "m/s2", None
    if own_unit and unit and _UNITS[own_unit] != _UNITS[unit_key(unit)]:
        raise InputError(f"{path} says that it is in {own_unit}; remove this key, or use scale", "analysis.unit", unit)
    if own_dt and dt and abs(dt / own_dt - 1) > 1e-3:
        raise InputError(f"{path} has a step of {own_dt:g} s; remove this key", "analysis.dt", dt)
    if not (unit := own_unit or unit):
        raise InputError(f"{path} does not state its unit; give g, gal, m/s2 or mm/s2", "analysis.unit")
    if not (dt := own_dt or dt):
        raise InputError(f"{path} does not state its time step; give it, in s", "analysis.dt")
    values = values * _UNITS[unit_key(unit)][0]
    if (peak := np.abs(values).max(initial=0)) > _LARGEST:
        raise InputError(
            f"{path} would reach {peak / GRAVITY:.3g} g, which no earthquake does; check its unit",
            "analysis.unit",
            unit,
        )
    return GroundMotion(values, dt)


def _words(line: str) -> list[str]:
    # Fixed-width Fortran output leaves no space before a minus sign.
    return re.sub(r"(?<=\d)-(?=[\d.])", " -", tidy(line)).split()


def _is_bare(lines: list[str]) -> bool:
    """Values one after another, unless the first of each row counts up, as a time does."""
    rows = [words for line in lines[:60] if (words := _words(line))]
    if len(rows) < 3 or not all(map(looks_numeric, rows[0])):
        return False
    firsts = [row[0] for row in rows]
    if any(word.count(",") > 1 or ("," in word and "." in word) or word.endswith(",") for word in firsts):
        return False  # commas part the columns
    if len(rows[0]) == 1:
        return True
    times = to_numbers([firsts], list(range(len(rows))), "", "," if "," in "".join(firsts) else ".")[0]
    return not (np.diff(times[np.isfinite(times)]) > 0).all()


def _values(lines: list[str], start: int, name: str) -> Array:
    cells = [(number, word) for number, line in enumerate(lines[start:], start + 1) for word in _words(line)]
    values = to_numbers([[word for _, word in cells]], [number for number, _ in cells], name, None)[0]
    if np.isnan(values).any():
        number, word = cells[int(np.isnan(values).argmax())] if cells else (start + 1, "")
        raise InputError(f"{name}, line {number}: {word[:50]!r} is not a number; mend it")
    return values


def _peer(lines: list[str], name: str) -> tuple[Array, str | None, float | None]:
    row = next(i for i, line in enumerate(lines) if "NPTS" in tidy(line).upper())
    title, sizes = (
        " ".join(lines[:row]).upper(),
        re.findall(r"\d*\.?\d+(?:[eE][-+]?\d+)?", re.sub(r"(?<=[\d ]),(?=\d)", ".", tidy(lines[row]))),
    )
    if re.search("(VELOCITY|DISPLACEMENT) TIME", title):
        raise InputError(f"{name} holds velocities or displacements; give the record's .AT2 file")
    if len(sizes) < 2 or not sizes[0].isdecimal():
        raise InputError(f"{name}, line {row + 1}: NPTS and DT cannot be read; write them as NPTS= 4000, DT= 0.01 SEC")
    values = _values(lines, row + 1, name)
    if len(values) != int(sizes[0]):
        raise InputError(
            f"{name}, line {row + 1}: NPTS is {sizes[0]} but {len(values)} values follow; get the whole file"
        )
    return values, "g" if re.search(r"UNITS\s+OF\s+G\b", title) else None, float(sizes[1])


def _knet(lines: list[str], head: str, name: str) -> tuple[Array, str | None, float | None]:
    number = r"([1-9]\d*\.?\d*)"
    scale = re.search(rf"Scale Factor\s+{number}\(gal\)/{number}", head)
    rate = re.search(rf"Sampling Freq\(Hz\)\s+{number}", head)
    duration = re.search(rf"Duration Time\(s\)\s+{number}", head)
    start = next((i + 1 for i, line in enumerate(lines[:40]) if line.strip().startswith("Memo")), 0)
    if not (scale and rate and duration and start):
        raise InputError(f"{name}: its K-NET heading lacks the scale, rate, duration or Memo line; get the whole file")
    counts = _values(lines, start, name)
    if len(counts) < max((float(duration[1]) - 1) * float(rate[1]), 2):
        raise InputError(f"{name}: it should last {duration[1]} s but has {len(counts)} values; get the whole file")
    return (counts - counts.mean()) * float(scale[1]) / float(scale[2]), "gal", 1 / float(rate[1])


def _table(
    path: PathLike, unit: str | None, column: str | int | None, encoding: str | None
) -> tuple[Array, float | None]:
    rows = open_rows(path, encoding)
    _, first = next(rows(), (0, []))
    headless = all(map(looks_numeric, filter(str.strip, first)))
    timed = headless and len(first) > 1
    wanted = [
        Wanted(
            "acceleration",
            ("acc|加速度|^ag?$",),
            _UNITS,
            "analysis.column",
            "analysis.unit",
            column or (len(first) if headless and len(first) < 3 else None),
            None,
        ),
        Wanted(
            "time",
            ("time|時間|時刻|^t$",),
            _SECONDS | {"": (1.0, "s")},
            "a column named time",
            "a unit in its heading",
            1 if timed else None,
            optional=True,
        ),
    ]
    # An option fills in a missing unit, but never overrules the file's own.
    if unit:
        wanted[0] = replace(wanted[0], units=_UNITS | {"": _UNITS[unit_key(unit)]})
    try:
        table = read_table(rows, str(path), wanted)
    except InputError as error:
        raise InputError(
            re.sub(r", or leave .*|, one of .*", "", str(error)).replace("give --decimal", "write it with a point")
        ) from None
    acceleration, time = table.columns
    assert acceleration
    if time is None or len(time.values) < 2:
        return acceleration.values, None
    step = float(time.values[-1] - time.values[0]) / (len(time.values) - 1)
    gaps = np.diff(time.values)
    if step <= 0 or (uneven := np.abs(gaps - np.median(gaps)) > 0.3 * step).any():
        line = table.lines[int(uneven.argmax()) + 1 if step > 0 else 0]
        raise InputError(f"{path}, line {line}: the time does not advance in equal steps; resample the record")
    return acceleration.values, float(f"{step:.9g}")


def _synthetic() -> GroundMotion:
    """No earthquake: 20 s of sines with a Kanai–Tajimi spectrum under an envelope, scaled to 0.35 g."""
    time, omega = np.arange(2001) * 0.01, 2 * np.pi * np.linspace(0.2, 15, 297)
    ratio = (omega / 12.0) ** 2
    power = (1 + 1.44 * ratio) / ((1 - ratio) ** 2 + 1.44 * ratio) * omega**4 / (omega**4 + 2.5**4)
    # Phases from a formula, not a random generator, so that no library's release can change the record.
    phases = 2 * np.pi * (np.arange(len(omega)) ** 2 * np.sqrt(2) % 1)
    envelope = np.minimum(time / 2, 1) ** 2 * np.exp(-0.3 * np.maximum(time - 9, 0))
    values = envelope * (np.sin(np.outer(time, omega) + phases) @ np.sqrt(power))
    return GroundMotion(values * 0.35 * GRAVITY / np.abs(values).max(), 0.01)
