"""The agencies' forms of ground motion, each known by its own heading and checked against it."""

import re
from itertools import pairwise

from .....springs._core import InputError
from ..tabular.cells import looks_numeric, tidy
from .bri import BRI_MARK, read_bri
from .series import (
    NUMBER,
    Request,
    Series,
    acceleration_unit,
    choose_component,
    number,
    require_one_component,
    unknown_form,
    words,
)
from .stated import (
    HEAD_LINES,
    cells_of,
    column_from,
    find,
    known_unit,
    line_after,
    require_count,
    require_peak,
    stated,
    stated_number,
    values_from,
)

_LONGEST_HEAD_LINE = 500
_LONGEST_KIND_SHOWN = 40
_FEWEST_POINTS = 3
_GAL = 0.01  # m/s²
_CESMD_FIELD = 10  # characters
_KNET_TIME_COLUMNS = 2
_JMA_COMPONENTS = 3


def read_known_form(lines: list[str], request: Request) -> Series | None:
    """None if the heading is of none of these forms."""
    head = "\n".join(tidy(line[:_LONGEST_HEAD_LINE]) for line in lines[:HEAD_LINES])
    for mark, read in (
        (r"^\W*(K-NET|KiK-net) CSV", _knet_csv),
        (r"^\s*Scale Factor.*\(gal\)/|^\s*Origin Time[\s\S]*^\s*Scale Factor", _knet),
        (r"^\W*SITE CODE\s*=[\s\S]*SAMPLING RATE", _jma),
        (r"^\s*SAMPLING_INTERVAL_S\s*:", _esm),
        (r"^\s*CORRECTED ACCELEROGRAM", _cesmd),
        (BRI_MARK, read_bri),
        (r"NPTS.*\bDT\b|\bDT\b.*NPTS", _peer),
    ):
        if find(mark, head):
            return read(lines, head, request)
    if re.match(r"\s*UNCORRECTED ACCELEROGRAM", head, re.IGNORECASE):
        raise unknown_form(f"{request.name} is an uncorrected CESMD record (V1)")
    return None


def _peer(lines: list[str], head: str, request: Request) -> Series | None:
    """None for a table that only borrows PEER's heading."""
    name = request.name
    sizes = stated(r"^.*NPTS.*$", head, request, "NPTS")
    start = line_after(sizes)
    title = head[: sizes.start()]
    points, dt = _peer_sizes(sizes[0], f"{name}, line {start}")
    rows = [found for line in lines[start:] if (found := words(line))]
    first_row = rows[0] if rows else []
    has_names = not all(re.fullmatch(NUMBER, word) for word in first_row)
    has_a_row_for_each_point = len(first_row) > 1 and len(rows) >= points
    if has_names or has_a_row_for_each_point:
        return None
    if find(r"(VELOCITY|DISPLACEMENT) TIME", title):
        raise InputError(f"{name} holds velocities or displacements; give the record's .AT2 file")
    require_one_component(request, "")

    values = values_from(lines, start, name)
    if len(values) - points < len(first_row) and not values[points:].any():
        values = values[:points]  # zeros fill the last line
    require_count(values, points, f"{name}, line {start}", f"NPTS is {points}")
    written = find(r"UNITS\s+OF\s+([^\s,;]+)", title)
    unit = known_unit(written[1].lower().rstrip("."), name) if written else None
    if unit == "g":
        require_peak(values, find(rf"PGA\s*=\s*({NUMBER})\s*G\b", title), name)
    return Series(values, unit, dt)


def _peer_sizes(line: str, where: str) -> tuple[int, float]:
    """NPTS and DT. The older form has its numbers first: "4000 0.0100 NPTS, DT"."""
    if old := re.match(rf"\s*(\d+)[\s,]+({NUMBER})\W+NPTS", line, re.IGNORECASE):
        return int(old[1]), number(old[2])
    count = find(r"NPTS\W*(\d+)", line)
    step = find(rf"\bDT\s*[=:]?\s*({NUMBER})", line)
    if not (count and step):
        raise InputError(f"{where}: NPTS and DT cannot be read; write them as NPTS= 4000, DT= 0.01 SEC")
    return int(count[1]), number(step[1])


def _knet(lines: list[str], head: str, request: Request) -> Series:
    full_scale = stated_number(rf"Scale Factor\s+({NUMBER})\(gal\)", head, request, "its scale factor")
    counts = stated_number(rf"Scale Factor.*\(gal\)/({NUMBER})", head, request, "its scale factor")
    rate = stated_number(rf"Sampling Freq\(Hz\)\s+({NUMBER})", head, request, "its sampling rate")
    duration = stated_number(rf"Duration Time\(s\)\s+({NUMBER})", head, request, "its duration")
    direction = find(r"^\s*Dir\.\s+([^\s\d]+)", head)
    require_one_component(request, direction[1] if direction else "")

    start = line_after(stated(r"Memo\.?", head, request, "its Memo line"))
    values = values_from(lines, start, request.name)
    require_count(values, max(duration * rate, _FEWEST_POINTS), request.name, f"it should last {duration:g} s", slack=1)
    values = (values - values.mean()) * full_scale / counts
    require_peak(values, find(rf"Max\.? Acc\.\s*\(gal\)\s+({NUMBER})", head), request.name)
    return Series(values, "gal", 1 / rate)


def _knet_csv(lines: list[str], head: str, request: Request) -> Series:
    rate = stated_number(r"SamplingFrequency\(Hz\)\W*(\d+(?:\.\d+)?)", head, request, "its sampling rate")
    duration = stated_number(r"DurationTime\(s\)\W*?(\d+(?:\.\d+|,\d+)?)", head, request, "its duration")
    titles = stated(r"^\W*?Time\W+RelativeTime.*$", head, request, "its columns' names")
    offsets = cells_of(stated(r"Offset\W*?\n\W*.+\n\s*(.+)", head, request, "its offsets")[1])
    columns = cells_of(titles[0].strip())
    names = dict(enumerate(columns[_KNET_TIME_COLUMNS:], 1))
    if len(offsets) != len(names) or not all(re.fullmatch(NUMBER, offset) for offset in offsets):
        raise InputError(f"{request.name}: its heading does not give an offset for each component; get the file again")
    if str(request.column) == "3" and len(names) == 3:
        remedy = f"that could be the file's third column, {names[1]}, or its third component, {names[3]}; give the name"
        raise InputError(remedy, "analysis.column", request.column)

    chosen = choose_component(request, names)
    values = column_from(lines, line_after(titles), _KNET_TIME_COLUMNS + chosen - 1, len(columns), request.name)
    require_count(values, duration * rate, request.name, f"it should last {duration:g} s")
    unit = known_unit(names[chosen].rpartition("(")[2].rstrip(")"), request.name)
    return Series(values - number(offsets[chosen - 1]), unit, 1 / rate)


def _jma(lines: list[str], head: str, request: Request) -> Series | None:
    rate = stated_number(rf"SAMPLING RATE\s*=\s*({NUMBER})", head, request, "its sampling rate")
    unit = known_unit(stated(r"UNIT\s*=\s*([^\s(,;\"]+)", head, request, "its unit")[1], request.name)
    titles = find(r"^\W*?(NS|EW|UD)\W+(NS|EW|UD)\W+(NS|EW|UD)\W*?$", head)
    if not titles:
        return None
    chosen = choose_component(request, dict(enumerate(titles.groups(), 1)))
    values = column_from(lines, line_after(titles), chosen - 1, _JMA_COMPONENTS, request.name)
    return Series(values, unit, 1 / rate)


def _esm(lines: list[str], head: str, request: Request) -> Series:
    kind = find(r"^\s*DATA_TYPE\s*:[ \t]*(\S.*)", head)
    if kind and kind[1].strip().upper() != "ACCELERATION":
        holds = kind[1].strip().lower()[:_LONGEST_KIND_SHOWN]
        raise InputError(f"{request.name} holds {holds!r}; give the record's ACC file")
    unit = known_unit(stated(r"^\s*UNITS\s*:[ \t]*(\S+)", head, request, "its unit")[1], request.name)
    dt = stated_number(rf"SAMPLING_INTERVAL_S\s*:[ \t]*({NUMBER})", head, request, "its sampling interval")
    count = stated_number(r"^\s*NDATA\s*:[ \t]*(\d+)", head, request, "NDATA")
    stream = find(r"^\s*STREAM\s*:[ \t]*(\S+)", head)
    require_one_component(request, stream[1] if stream else "")

    start = next((i for i, line in enumerate(lines) if looks_numeric(line)), len(lines))
    values = values_from(lines, start, request.name)
    require_count(values, count, request.name, f"NDATA is {count:.0f}")
    peak = find(rf"^\s*PGA_CM/S\^2\s*:[ \t]*({NUMBER})", head)
    require_peak(values, peak, request.name, _GAL / (acceleration_unit(unit) or 1))
    return Series(values, unit, dt)


def _cesmd(lines: list[str], head: str, request: Request) -> Series:
    """Each channel has a heading of its own, then accelerations, velocities and displacements."""
    start, heading = _cesmd_channel(lines, request)
    pattern = rf"(\d+)\s+POINTS OF ACCEL DATA EQUALLY SPACED AT\s*({NUMBER})\s*SEC\W*(?:UNITS:|IN)\s*([\w/^]+)"
    sizes = stated(pattern, heading, request, "the number, step and unit of its accelerations")
    count, step, written_unit = sizes.groups()
    first = start + line_after(sizes)
    stop = next((i for i in range(first, len(lines)) if find("POINTS OF|END OF DATA", lines[i])), len(lines))

    values = values_from([*lines[:first], *map(_parted, lines[first:stop])], first, request.name)
    unit = known_unit(written_unit.lower(), request.name)
    require_count(values, int(count), request.name, f"the channel should have {count} points")
    peak = find(rf"PEAK ACCELERATION\s*=\s*({NUMBER})\s*([\w/^]+)", heading)
    if peak and (size := acceleration_unit(peak[2])):
        require_peak(values, peak, request.name, size / (acceleration_unit(unit) or 1))
    return Series(values, unit, number(step))


def _cesmd_channel(lines: list[str], request: Request) -> tuple[int, str]:
    """The index of the wanted channel's first line, and its heading."""
    starts = [i for i, line in enumerate(lines) if re.match(r"\W*CORRECTED ACCELEROGRAM", line, re.IGNORECASE)]
    channels = {}
    names = {}
    for start, stop in pairwise([*starts, len(lines)]):
        heading = "\n".join(map(tidy, lines[start : min(start + HEAD_LINES, stop)]))
        channel, direction = stated(
            r"CHAN\s*(\d+)\s*:\s*(\d+\s*DEG|\S+)", heading, request, "a channel's number"
        ).groups()
        if int(channel) in channels:
            raise InputError(f"{request.name} has channel {channel} twice; give a file of one record")
        channels[int(channel)] = (start, heading)
        names[int(channel)] = " ".join(direction.split())
    return channels[choose_component(request, names)]


def _parted(line: str) -> str:
    """Values that fill their fields touch each other."""
    if all(word.count(".") < 2 for word in words(line)):
        return line
    return " ".join(line[i : i + _CESMD_FIELD] for i in range(0, len(line), _CESMD_FIELD))
