"""The lines above a plain file's values may state their unit, their time step and their count."""

import re
from dataclasses import dataclass

from .....springs._core import InputError
from ..tabular.cells import Row, tidy
from .series import NUMBER, acceleration_unit, number, unknown_form

LONGEST_STEP = 0.5
"""No record is sampled as slowly as this, in s, so a longer step is in another unit."""

_LONGEST_LINE = 500
_GAP = r"[\s:=,;]*"
_STEP = re.compile(
    r"(?:\bdt|\bstep|\binterval|\bdelta[ _]?t|\btime_?step|δt|刻み|間隔)"
    rf"\s*(?:[(\[](\w+)[)\]])?{_GAP}({NUMBER})\s*(ms)?"
)
_RATE = re.compile(rf"(?:sampl|\brate|\bfs\b|サンプリング)[^\d\n]*?(?:hz\W*({NUMBER})|({NUMBER})\s*(?:hz|sps))")
_COUNT = re.compile(rf"(?:npts|ndata|(?:number|no\.?) of (?:data )?(?:points|samples|values|data)|データ数){_GAP}(\d+)")
_UNIT = re.compile(rf"(?:\bunits?\b(?: of)?|単位|\bin\b|[(\[]){_GAP}[(\[]?([a-z%][\w/^*'-]*)")
_OF_A_PEAK = re.compile(r"pga|peak|max|min\b|最大|range|full.?scale")
_NOT_ACCELERATION = re.compile(
    r"(?:velocit(?:y|ies)|displacements?)\W*(?:$|[(\[]|time|data|record|histor|in\b)"
    r"|spectr(?:um|al)\b.*(?:period|damping)|(?<!加)速度|変位",
    re.MULTILINE,
)
_ACCELERATION = re.compile(r"\bacc|加速度")
_SCALED = re.compile(
    r"scal(?:e|ing)[ _]?factor(?!\W*1(?:\.0*)?$)|multipl(?:y|ied|ier)|[x×*] ?10(?:\^|\*\*)? ?-?\d|\bcounts\b"
)


@dataclass(frozen=True)
class Notes:
    """``Notes`` holds what a heading states, with None for what it does not."""

    unit: str | None
    dt: float | None
    count: int | None


def read_notes(rows: list[Row], name: str) -> Notes:
    """Read what a heading states. Refuse one that speaks of other things than accelerations in a unit."""
    lines = [" ".join(map(tidy, cells)).lower()[:_LONGEST_LINE] for _, cells in rows]
    text = "\n".join(lines)
    about_values = "\n".join(line for line in lines if not _OF_A_PEAK.search(line))
    units = {size: unit for unit in _UNIT.findall(about_values) if (size := acceleration_unit(unit))}
    if _NOT_ACCELERATION.search(about_values) and not (units or _ACCELERATION.search(text)):
        raise InputError(f"{name}: its heading speaks of no accelerations, but of other things; give those")
    for (line, _), said in zip(rows, lines, strict=True):
        if _SCALED.search(said):
            raise unknown_form(f"{name}, line {line}: it says that the values are still to be scaled")
    count = _COUNT.search(text)
    unit = next(iter(units.values())) if len(units) == 1 else None
    return Notes(unit, _step(text), int(count[1]) if count else None)


def _step(text: str) -> float | None:
    for unit_before, value, unit_after in _STEP.findall(text):
        step = number(value)
        if (unit_before or unit_after).startswith("ms"):
            step *= 1e-3
        if 0 < step < LONGEST_STEP:
            return step
    rate = _RATE.search(text)
    hertz = number(rate[1] or rate[2]) if rate else 0
    return 1 / hertz if hertz > 1 / LONGEST_STEP else None
