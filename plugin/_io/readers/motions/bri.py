"""The Building Research Institute's .ac form, as smo.kenken.go.jp/smn/acfile describes it."""

import re

from .....springs._core import InputError
from ..tabular.cells import tidy
from .series import NUMBER, Request, Series, choose_component
from .stated import require_count, require_peak, stated, stated_number, values_from

_DATE = r"\A\s*\d{4}/\d+/\d+\s+\d+[:/]\d+[:/]\d+(?:\.\d+)?"
# After its label and peak: the peak's step, and an offset and a factor that the values have had already.
_AFTER_PEAK = rf"[ \t]+\d+[ \t]+{NUMBER}[ \t]+{NUMBER}[ \t]*$"
_CHANNEL = rf"(\S.{{0,9}}?)[ \t]+{NUMBER}{_AFTER_PEAK}"

BRI_MARK = rf"{_DATE}(?:[ \t]+\d+){{3}}\b.*\n+{_CHANNEL}"
"""The file's heading, with the numbers of channels, of samples in a second and of samples; then a channel's."""


def read_bri(lines: list[str], head: str, request: Request) -> Series:
    """Each channel has a line of heading, and then its accelerations in gal."""
    name = request.name
    channels = int(stated(rf"{_DATE}\s+(\d+)", head, request, "its number of channels")[1])
    rate = stated_number(rf"{_DATE}\s+\d+\s+(\d+)", head, request, "its sampling rate")
    count = stated_number(rf"{_DATE}\s+\d+\s+\d+\s+(\d+)", head, request, "its number of samples")
    labels = {i: match[1] for i, line in enumerate(lines) if (match := re.match(_CHANNEL, tidy(line)))}
    if len(labels) != channels:
        raise InputError(f"{name}: its heading gives {channels} channels but {len(labels)} follow; get the whole file")

    chosen = choose_component(request, dict(enumerate(labels.values(), 1)))
    start, stop = [*labels, len(lines)][chosen - 1 : chosen + 1]
    values = values_from(lines[:stop], start + 1, name)
    require_count(values, count, name, f"the channel should have {count:.0f} points")
    require_peak(values, re.search(rf"\s({NUMBER}){_AFTER_PEAK}", tidy(lines[start])), name)
    return Series(values, "gal", 1 / rate)
