"""The agencies' forms of ground motion, each known by its own heading and checked against it."""

import re

import numpy as np

from ...springs._parts import Array, InputError
from .cells import looks_numeric, tidy
from .series import (
    END_MARK,
    NUMBER,
    UNITS,
    Request,
    Series,
    acceleration_unit,
    choose_component,
    number,
    numbers_of,
    require_one_component,
    unknown_form,
    words,
)

_HEAD_LINES = 100
_PEAK_TOLERANCE = 0.01
_CESMD_FIELD = 10


def read_known_form(lines: list[str], request: Request) -> Series | None:
    """None if the heading is of none of these forms."""
    head = "\n".join(tidy(line[:500]) for line in lines[:_HEAD_LINES])
    for mark, read in (
        (r"^\W*(K-NET|KiK-net) CSV", _knet_csv),
        (r"^\s*Scale Factor.*\(gal\)/|^\s*Origin Time[\s\S]*^\s*Scale Factor", _knet),
        (r"^\W*SITE CODE\s*=[\s\S]*SAMPLING RATE", _jma),
        (r"^\s*SAMPLING_INTERVAL_S\s*:", _esm),
        (r"^\s*CORRECTED ACCELEROGRAM", _cesmd),
        (r"NPTS.*\bDT\b|\bDT\b.*NPTS", _peer),
    ):
        if re.search(mark, head, re.IGNORECASE | re.MULTILINE):
            return read(lines, head, request)
    if re.match(r"\s*UNCORRECTED ACCELEROGRAM", head, re.IGNORECASE):
        raise unknown_form(f"{request.name} is an uncorrected CESMD record (V1)")
    return None


def _find(pattern: str, text: str) -> re.Match[str] | None:
    return re.search(pattern, text, re.IGNORECASE | re.MULTILINE)


def _stated(pattern: str, text: str, request: Request, what: str) -> re.Match[str]:
    if not (found := _find(pattern, text)):
        raise InputError(f"{request.name}: its heading does not give {what}; get the whole file")
    return found


def _positive(pattern: str, text: str, request: Request, what: str) -> float:
    if not 0 < (value := number(_stated(pattern, text, request, what)[1])) < 1e12:
        raise InputError(f"{request.name}: its heading gives {value:g} for {what}; get the file again")
    return value


def _line_after(found: re.Match[str]) -> int:
    """The index of the line that follows a match in the head."""
    return found.string.count("\n", 0, found.end()) + 1


def _run_on(lines: list[str], start: int, name: str, stop: int | None = None) -> Array:
    """Every value from the line of index ``start``, up to a mark of the end."""
    rows = [(line, found) for line, text in enumerate(lines[start:stop], start + 1) if (found := words(text))]
    while rows and END_MARK.fullmatch(" ".join(rows[-1][1])):
        rows.pop()
    places = [line for line, found in rows for _ in found]
    return numbers_of([[word for _, found in rows for word in found]], places, name)[0]


def _column(lines: list[str], start: int, index: int, width: int, name: str) -> Array:
    """One column of rows that commas, or a spreadsheet's semicolons or tabs, divide into ``width`` cells."""
    places, cells = [], []
    for line, text in enumerate(lines[start:], start + 1):
        if END_MARK.fullmatch(text):
            continue
        if len(row := _cells(text)) != width:
            raise InputError(f"{name}, line {line}: it has {len(row)} cells, and the heading {width}; mend it")
        places.append(line)
        cells.append(row[index])
    return numbers_of([cells], places, name)[0]


def _cells(line: str) -> list[str]:
    delimiter = next((mark for mark in "\t;" if mark in line.strip()), ",")
    return [cell.strip('"# ') for cell in tidy(line).rstrip(delimiter).split(delimiter)]


def _require_count(values: Array, count: float, name: str, what: str, slack: int = 0) -> None:
    if abs(len(values) - count) > slack + 1e-6:
        raise InputError(f"{name}: {what} but {len(values)} values follow; get the whole file")


def _require_peak(values: Array, stated: re.Match[str] | None, name: str, per_unit: float = 1.0) -> None:
    """``stated`` has the heading's peak in its first group, in a unit of ``per_unit`` times that of the values."""
    if not stated:
        return
    rounding = 10.0 ** -len(re.split("[.,]", stated[1] + ".")[1])
    peak, found = abs(number(stated[1])), float(np.abs(values).max(initial=0)) / per_unit
    if abs(found - peak) > _PEAK_TOLERANCE * peak + rounding:
        raise InputError(
            f"{name}: its heading gives a peak of {peak:g}, and its values reach {found:.6g}; get the file again, or "
            "mend the heading if the values were scaled on purpose"
        )


def _known_unit(unit: str, name: str) -> str:
    if not acceleration_unit(unit):
        raise InputError(f"{name} is in {unit[:30]!r}; give the record's file of accelerations, in {UNITS}")
    return unit


def _peer(lines: list[str], head: str, request: Request) -> Series | None:
    sizes, name = _stated(r"^.*NPTS.*$", head, request, "NPTS"), request.name
    start, title = _line_after(sizes), head[: sizes.start()]
    rows = [found for line in lines[start:] if (found := words(line))]
    # The older form has its numbers first: "4000 0.0100 NPTS, DT".
    old = re.match(rf"\s*(\d+)[\s,]+({NUMBER})\W+NPTS", sizes[0], re.IGNORECASE)
    count = old or _find(r"NPTS\W*(\d+)", sizes[0])
    step = _find(rf"\bDT\s*[=:]?\s*({NUMBER})", sizes[0])
    if not (count and (old or step)):
        raise InputError(f"{name}, line {start}: NPTS and DT cannot be read; write them as NPTS= 4000, DT= 0.01 SEC")
    points = int(count[1])
    if rows and not all(re.fullmatch(NUMBER, word) for word in rows[0]):
        return None
    if rows and len(rows[0]) > 1 and len(rows) >= points:
        return None  # a table with a row for each point
    if _find(r"(VELOCITY|DISPLACEMENT) TIME", title):
        raise InputError(f"{name} holds velocities or displacements; give the record's .AT2 file")
    require_one_component(request, "")

    values = _run_on(lines, start, name)
    if rows and len(values) - points < len(rows[0]) and not values[points:].any():
        values = values[:points]  # zeros fill the last line
    _require_count(values, points, f"{name}, line {start}", f"NPTS is {points}")
    unit = _find(r"UNITS\s+OF\s+([^\s,;]+)", title)
    if unit and unit[1].upper().rstrip(".") == "G":
        _require_peak(values, _find(rf"PGA\s*=\s*({NUMBER})\s*G\b", title), name)
    dt = number(old[2] if old else step[1] if step else "0")
    return Series(values, _known_unit(unit[1].lower().rstrip("."), name) if unit else None, dt)


def _knet(lines: list[str], head: str, request: Request) -> Series:
    full_scale = _positive(rf"Scale Factor\s+({NUMBER})\(gal\)", head, request, "its scale factor")
    counts = _positive(rf"Scale Factor.*\(gal\)/({NUMBER})", head, request, "its scale factor")
    rate = _positive(rf"Sampling Freq\(Hz\)\s+({NUMBER})", head, request, "its sampling rate")
    duration = _positive(rf"Duration Time\(s\)\s+({NUMBER})", head, request, "its duration")
    direction = _find(r"^\s*Dir\.\s+([^\s\d]+)", head)
    require_one_component(request, direction[1] if direction else "")

    values = _run_on(lines, _line_after(_stated(r"Memo\.?", head, request, "its Memo line")), request.name)
    _require_count(values, max(duration * rate, 3), request.name, f"it should last {duration:g} s", slack=1)
    values = (values - values.mean()) * full_scale / counts
    _require_peak(values, _find(rf"Max\.? Acc\.\s*\(gal\)\s+({NUMBER})", head), request.name)
    return Series(values, "gal", 1 / rate)


def _knet_csv(lines: list[str], head: str, request: Request) -> Series:
    rate = _positive(r"SamplingFrequency\(Hz\)\W*(\d+(?:\.\d+)?)", head, request, "its sampling rate")
    duration = _positive(r"DurationTime\(s\)\W*?(\d+(?:\.\d+|,\d+)?)", head, request, "its duration")
    titles = _stated(r"^\W*?Time\W+RelativeTime.*$", head, request, "its columns' names")
    offsets = _cells(_stated(r"Offset\W*?\n\W*.+\n\s*(.+)", head, request, "its offsets")[1])
    names = dict(enumerate(_cells(titles[0].strip())[2:], 1))
    if len(offsets) != len(names) or not all(re.fullmatch(NUMBER, offset) for offset in offsets):
        raise InputError(f"{request.name}: its heading does not give an offset for each component; get the file again")
    if str(request.column) == "3" and len(names) == 3:
        remedy = f"that could be the file's third column, {names[1]}, or its third component, {names[3]}; give the name"
        raise InputError(remedy, "analysis.column", request.column)
    chosen = choose_component(request, names)
    values = _column(lines, _line_after(titles), chosen + 1, len(names) + 2, request.name)
    _require_count(values, duration * rate, request.name, f"it should last {duration:g} s")
    unit = _known_unit(names[chosen].rpartition("(")[2].rstrip(")"), request.name)
    return Series(values - number(offsets[chosen - 1]), unit, 1 / rate)


def _jma(lines: list[str], head: str, request: Request) -> Series | None:
    rate = _positive(rf"SAMPLING RATE\s*=\s*({NUMBER})", head, request, "its sampling rate")
    unit = _known_unit(_stated(r"UNIT\s*=\s*([^\s(,;\"]+)", head, request, "its unit")[1], request.name)
    if not (titles := _find(r"^\W*?(NS|EW|UD)\W+(NS|EW|UD)\W+(NS|EW|UD)\W*?$", head)):
        return None
    chosen = choose_component(request, dict(enumerate(titles.groups(), 1)))
    return Series(_column(lines, _line_after(titles), chosen - 1, 3, request.name), unit, 1 / rate)


def _esm(lines: list[str], head: str, request: Request) -> Series:
    kind = _find(r"^\s*DATA_TYPE\s*:[ \t]*(\S.*)", head)
    if kind and kind[1].strip().upper() != "ACCELERATION":
        raise InputError(f"{request.name} holds {kind[1].strip().lower()[:40]!r}; give the record's ACC file")
    unit = _known_unit(_stated(r"^\s*UNITS\s*:[ \t]*(\S+)", head, request, "its unit")[1], request.name)
    dt = _positive(rf"SAMPLING_INTERVAL_S\s*:[ \t]*({NUMBER})", head, request, "its sampling interval")
    count = _positive(r"^\s*NDATA\s*:[ \t]*(\d+)", head, request, "NDATA")
    stream = _find(r"^\s*STREAM\s*:[ \t]*(\S+)", head)
    require_one_component(request, stream[1] if stream else "")

    start = next((i for i, line in enumerate(lines) if looks_numeric(line)), len(lines))
    values = _run_on(lines, start, request.name)
    _require_count(values, count, request.name, f"NDATA is {count:.0f}")
    peak = _find(rf"^\s*PGA_CM/S\^2\s*:[ \t]*({NUMBER})", head)
    _require_peak(values, peak, request.name, 0.01 / (acceleration_unit(unit) or 1))
    return Series(values, unit, dt)


def _cesmd(lines: list[str], head: str, request: Request) -> Series:
    """Each channel has a heading of its own, then accelerations, velocities and displacements."""
    starts = [i for i, line in enumerate(lines) if re.match(r"\W*CORRECTED ACCELEROGRAM", line, re.IGNORECASE)]
    channels, names = {}, {}
    for start, stop in zip(starts, [*starts[1:], len(lines)], strict=True):
        text = "\n".join(map(tidy, lines[start : min(start + _HEAD_LINES, stop)]))
        channel = _stated(r"CHAN\s*(\d+)\s*:\s*(\d+\s*DEG|\S+)", text, request, "a channel's number")
        if int(channel[1]) in channels:
            raise InputError(f"{request.name} has channel {channel[1]} twice; give a file of one record")
        channels[int(channel[1])], names[int(channel[1])] = (start, text), " ".join(channel[2].split())
    start, text = channels[choose_component(request, names)]

    pattern = rf"(\d+)\s+POINTS OF ACCEL DATA EQUALLY SPACED AT\s*({NUMBER})\s*SEC\W*(?:UNITS:|IN)\s*([\w/^]+)"
    block = _stated(pattern, text, request, "the number, step and unit of its accelerations")
    first = start + _line_after(block)
    stop = next((i for i in range(first, len(lines)) if _find("POINTS OF|END OF DATA", lines[i])), len(lines))
    parted = [*lines[:first], *map(_parted, lines[first:stop])]
    values, unit = _run_on(parted, first, request.name), _known_unit(block[3].lower(), request.name)
    _require_count(values, int(block[1]), request.name, f"the channel should have {block[1]} points")
    peak = _find(rf"PEAK ACCELERATION\s*=\s*({NUMBER})\s*([\w/^]+)", text)
    if peak and (size := acceleration_unit(peak[2])):
        _require_peak(values, peak, request.name, size / (acceleration_unit(unit) or 1))
    return Series(values, unit, number(block[2]))


def _parted(line: str) -> str:
    """Values that fill their fields touch each other."""
    if all(word.count(".") < 2 for word in words(line)):
        return line
    return " ".join(line[i : i + _CESMD_FIELD] for i in range(0, len(line), _CESMD_FIELD))
