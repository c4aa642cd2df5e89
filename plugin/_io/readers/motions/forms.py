"""Each agency's form of ground motion is known by its own heading, and is checked against it."""

import re
from dataclasses import replace
from itertools import pairwise

from .....springs._core import InputError
from ..tabular.cells import looks_numeric, tidy
from .series import NUMBER, Request, Series, acceleration_unit, number, unknown_form, words
from .stated import HEAD_LINES, Form, cells_of, find, line_after, require_count, require_peak

_LONGEST_HEAD_LINE = 500
_LONGEST_KIND_SHOWN = 40
_FEWEST_POINTS = 3
_GAL = 0.01  # m/s²
_CESMD_FIELD = 10  # characters
_KNET_TIME_COLUMNS = 2
_JMA_COMPONENTS = 3

_BRI_DATE = r"\A\s*\d{4}/\d+/\d+\s+\d+[:/]\d+[:/]\d+(?:\.\d+)?"
# A channel's label and peak are followed by the peak's step, and an offset and a factor that are applied already.
_BRI_AFTER_PEAK = rf"[ \t]+\d+[ \t]+{NUMBER}[ \t]+{NUMBER}[ \t]*$"
_BRI_CHANNEL = rf"(\S.{{0,9}}?)[ \t]+{NUMBER}{_BRI_AFTER_PEAK}"


def read_known_form(lines: list[str], request: Request) -> Series | None:
    """Read a file in an agency's form, or return None if its heading is of none of them."""
    head = "\n".join(tidy(line[:_LONGEST_HEAD_LINE]) for line in lines[:HEAD_LINES])
    for mark, read in (
        (r"^\W*(K-NET|KiK-net) CSV", _knet_csv),
        (r"^\s*Scale Factor.*\(gal\)/|^\s*Origin Time[\s\S]*^\s*Scale Factor", _knet),
        (r"^\W*SITE CODE\s*=[\s\S]*SAMPLING RATE", _jma),
        (r"^\s*SAMPLING_INTERVAL_S\s*:", _esm),
        (r"^\s*CORRECTED ACCELEROGRAM", _cesmd),
        (rf"{_BRI_DATE}(?:[ \t]+\d+){{3}}\b.*\n+{_BRI_CHANNEL}", _bri),
        (r"NPTS.*\bDT\b|\bDT\b.*NPTS", _peer),
    ):
        if find(mark, head):
            return read(Form(request.name, lines, head), request)
    if re.match(r"\s*UNCORRECTED ACCELEROGRAM", head, re.IGNORECASE):
        raise unknown_form(f"{request.name} is an uncorrected CESMD record (V1)")
    return None


def _peer(form: Form, request: Request) -> Series | None:
    """Read a PEER AT2 file, or return None for a table that only borrows its heading."""
    name = form.name
    sizes = form.stated(r"^.*NPTS.*$", "NPTS")
    start = line_after(sizes)
    title = form.head[: sizes.start()]
    points, dt = _peer_sizes(sizes[0], f"{name}, line {start}")
    rows = [found for line in form.lines[start:] if (found := words(line))]
    first_row = rows[0] if rows else []
    has_names = not all(re.fullmatch(NUMBER, word) for word in first_row)
    has_a_row_for_each_point = len(first_row) > 1 and len(rows) >= points
    if has_names or has_a_row_for_each_point:
        return None
    if find(r"(VELOCITY|DISPLACEMENT) TIME", title):
        raise InputError(f"{name} holds velocities or displacements; give the record's .AT2 file")
    request.require_one_component("")

    values = form.values(start)
    if len(values) - points < len(first_row) and not values[points:].any():
        values = values[:points]  # zeros fill the last line
    require_count(values, points, f"{name}, line {start}", f"NPTS is {points}")
    written = find(r"UNITS\s+OF\s+([^\s,;]+)", title)
    unit = form.known_unit(written[1].lower().rstrip(".")) if written else None
    if unit == "g":
        require_peak(values, find(rf"PGA\s*=\s*({NUMBER})\s*G\b", title), name)
    return Series(values, unit, dt)


def _peer_sizes(line: str, where: str) -> tuple[int, float]:
    """Return PEER's NPTS and DT. The older form has its numbers first: "4000 0.0100 NPTS, DT"."""
    if old := re.match(rf"\s*(\d+)[\s,]+({NUMBER})\W+NPTS", line, re.IGNORECASE):
        return int(old[1]), number(old[2])
    count = find(r"NPTS\W*(\d+)", line)
    step = find(rf"\bDT\s*[=:]?\s*({NUMBER})", line)
    if not (count and step):
        raise InputError(f"{where}: NPTS and DT cannot be read; write them as NPTS= 4000, DT= 0.01 SEC")
    return int(count[1]), number(step[1])


def _knet(form: Form, request: Request) -> Series:
    full_scale = form.stated_number(rf"Scale Factor\s+({NUMBER})\(gal\)", "its scale factor")
    counts = form.stated_number(rf"Scale Factor.*\(gal\)/({NUMBER})", "its scale factor")
    rate = form.stated_number(rf"Sampling Freq\(Hz\)\s+({NUMBER})", "its sampling rate")
    duration = form.stated_number(rf"Duration Time\(s\)\s+({NUMBER})", "its duration")
    direction = find(r"^\s*Dir\.\s+([^\s\d]+)", form.head)
    request.require_one_component(direction[1] if direction else "")

    start = line_after(form.stated(r"Memo\.?", "its Memo line"))
    values = form.values(start)
    require_count(values, max(duration * rate, _FEWEST_POINTS), form.name, f"it should last {duration:g} s", slack=1)
    values = (values - values.mean()) * full_scale / counts
    require_peak(values, find(rf"Max\.? Acc\.\s*\(gal\)\s+({NUMBER})", form.head), form.name)
    return Series(values, "gal", 1 / rate)


def _knet_csv(form: Form, request: Request) -> Series:
    rate = form.stated_number(r"SamplingFrequency\(Hz\)\W*(\d+(?:\.\d+)?)", "its sampling rate")
    duration = form.stated_number(r"DurationTime\(s\)\W*?(\d+(?:\.\d+|,\d+)?)", "its duration")
    titles = form.stated(r"^\W*?Time\W+RelativeTime.*$", "its columns' names")
    offsets = cells_of(form.stated(r"Offset\W*?\n\W*.+\n\s*(.+)", "its offsets")[1])
    columns = cells_of(titles[0].strip())
    names = dict(enumerate(columns[_KNET_TIME_COLUMNS:], 1))
    if len(offsets) != len(names) or not all(re.fullmatch(NUMBER, offset) for offset in offsets):
        raise InputError(f"{form.name}: its heading does not give an offset for each component; get the file again")
    if str(request.column) == "3" and len(names) == 3:
        remedy = f"that could be the file's third column, {names[1]}, or its third component, {names[3]}; give the name"
        raise InputError(remedy, "analysis.column", request.column)

    chosen = request.choose_component(names)
    values = form.column(line_after(titles), _KNET_TIME_COLUMNS + chosen - 1, len(columns))
    require_count(values, duration * rate, form.name, f"it should last {duration:g} s")
    unit = form.known_unit(names[chosen].rpartition("(")[2].rstrip(")"))
    return Series(values - number(offsets[chosen - 1]), unit, 1 / rate)


def _jma(form: Form, request: Request) -> Series | None:
    rate = form.stated_number(rf"SAMPLING RATE\s*=\s*({NUMBER})", "its sampling rate")
    unit = form.known_unit(form.stated(r"UNIT\s*=\s*([^\s(,;\"]+)", "its unit")[1])
    titles = find(r"^\W*?(NS|EW|UD)\W+(NS|EW|UD)\W+(NS|EW|UD)\W*?$", form.head)
    if not titles:
        return None
    chosen = request.choose_component(dict(enumerate(titles.groups(), 1)))
    values = form.column(line_after(titles), chosen - 1, _JMA_COMPONENTS)
    return Series(values, unit, 1 / rate)


def _esm(form: Form, request: Request) -> Series:
    kind = find(r"^\s*DATA_TYPE\s*:[ \t]*(\S.*)", form.head)
    if kind and kind[1].strip().upper() != "ACCELERATION":
        holds = kind[1].strip().lower()[:_LONGEST_KIND_SHOWN]
        raise InputError(f"{form.name} holds {holds!r}; give the record's ACC file")
    unit = form.known_unit(form.stated(r"^\s*UNITS\s*:[ \t]*(\S+)", "its unit")[1])
    dt = form.stated_number(rf"SAMPLING_INTERVAL_S\s*:[ \t]*({NUMBER})", "its sampling interval")
    count = form.stated_number(r"^\s*NDATA\s*:[ \t]*(\d+)", "NDATA")
    stream = find(r"^\s*STREAM\s*:[ \t]*(\S+)", form.head)
    request.require_one_component(stream[1] if stream else "")

    start = next((i for i, line in enumerate(form.lines) if looks_numeric(line)), len(form.lines))
    values = form.values(start)
    require_count(values, count, form.name, f"NDATA is {count:.0f}")
    peak = find(rf"^\s*PGA_CM/S\^2\s*:[ \t]*({NUMBER})", form.head)
    require_peak(values, peak, form.name, _GAL / (acceleration_unit(unit) or 1))
    return Series(values, unit, dt)


def _cesmd(form: Form, request: Request) -> Series:
    """Read a CESMD V2 file, where each channel has a heading, then accelerations, velocities and displacements."""
    lines = form.lines
    start, channel = _cesmd_channel(form, request)
    pattern = rf"(\d+)\s+POINTS OF ACCEL DATA EQUALLY SPACED AT\s*({NUMBER})\s*SEC\W*(?:UNITS:|IN)\s*([\w/^]+)"
    sizes = channel.stated(pattern, "the number, step and unit of its accelerations")
    count, step, written_unit = sizes.groups()
    first = start + line_after(sizes)
    stop = next((i for i in range(first, len(lines)) if find("POINTS OF|END OF DATA", lines[i])), len(lines))

    values = replace(form, lines=[*lines[:first], *map(_parted, lines[first:stop])]).values(first)
    unit = form.known_unit(written_unit.lower())
    require_count(values, int(count), form.name, f"the channel should have {count} points")
    peak = find(rf"PEAK ACCELERATION\s*=\s*({NUMBER})\s*([\w/^]+)", channel.head)
    if peak and (size := acceleration_unit(peak[2])):
        require_peak(values, peak, form.name, size / (acceleration_unit(unit) or 1))
    return Series(values, unit, number(step))


def _cesmd_channel(form: Form, request: Request) -> tuple[int, Form]:
    """Return the index of the wanted channel's first line, and the file with that channel's heading."""
    starts = [i for i, line in enumerate(form.lines) if re.match(r"\W*CORRECTED ACCELEROGRAM", line, re.IGNORECASE)]
    channels = {}
    names = {}
    for start, stop in pairwise([*starts, len(form.lines)]):
        own = replace(form, head="\n".join(map(tidy, form.lines[start : min(start + HEAD_LINES, stop)])))
        channel, direction = own.stated(r"CHAN\s*(\d+)\s*:\s*(\d+\s*DEG|\S+)", "a channel's number").groups()
        if int(channel) in channels:
            raise InputError(f"{form.name} has channel {channel} twice; give a file of one record")
        channels[int(channel)] = (start, own)
        names[int(channel)] = " ".join(direction.split())
    return channels[request.choose_component(names)]


def _parted(line: str) -> str:
    """Put spaces between the values of a CESMD line, which touch each other where they fill their fields."""
    if all(word.count(".") < 2 for word in words(line)):
        return line
    return " ".join(line[i : i + _CESMD_FIELD] for i in range(0, len(line), _CESMD_FIELD))


def _bri(form: Form, request: Request) -> Series:
    """Read the Building Research Institute's .ac form, in gal, as smo.kenken.go.jp/smn/acfile describes it."""
    name = form.name
    channels = int(form.stated(rf"{_BRI_DATE}\s+(\d+)", "its number of channels")[1])
    rate = form.stated_number(rf"{_BRI_DATE}\s+\d+\s+(\d+)", "its sampling rate")
    count = form.stated_number(rf"{_BRI_DATE}\s+\d+\s+\d+\s+(\d+)", "its number of samples")
    labels = {i: match[1] for i, line in enumerate(form.lines) if (match := re.match(_BRI_CHANNEL, tidy(line)))}
    if len(labels) != channels:
        raise InputError(f"{name}: its heading gives {channels} channels but {len(labels)} follow; get the whole file")

    chosen = request.choose_component(dict(enumerate(labels.values(), 1)))
    start, stop = [*labels, len(form.lines)][chosen - 1 : chosen + 1]
    values = form.values(start + 1, stop)
    require_count(values, count, name, f"the channel should have {count:.0f} points")
    require_peak(values, re.search(rf"\s({NUMBER}){_BRI_AFTER_PEAK}", tidy(form.lines[start])), name)
    return Series(values, "gal", 1 / rate)
