"""Rows that hold numbers and are no readings: a logger's settings above the data, and summaries below it."""

import re

from .cells import looks_numeric, tidy

_SUMMARY = re.compile(
    r"(abs(olute)?\W*)?(max(imum)?|min(imum)?|mean|av(erage|e|g)|median|sum|total|std\W*(dev\w*)?|stdev|rms|range|count)"
    r"(\W.{0,20})?|peak( values?)?\W*|(最大|最小|平均|合計|標準偏差)値?\W*",
    re.IGNORECASE,
)
_SETTING = re.compile(
    r"(ch(annel)?|coef\w*|calib\w*|factor|gain|scale|offset|zero (point|offset)|sensitivity|range|capacity|units?|name"
    r"|sensor|mode|digits?|point|serial)(\W*(no|number|name|factor|value))?\W*"
    r"|(チャンネル|(校正|較正)?係数|単位|名称|オフセット|レンジ|小数点)\w{0,2}\W*",
    re.IGNORECASE,
)


def label_of(cells: list[str]) -> str:
    """The words that a row begins with, if it does."""
    first = next((tidy(cell) for cell in cells if cell.strip()), "")
    return "" if looks_numeric(first) else first


def is_summary(cells: list[str]) -> bool:
    """Whether it begins as a spreadsheet's maximum, mean or the like does."""
    return bool(_SUMMARY.fullmatch(label_of(cells)))


def is_setting(cells: list[str]) -> bool:
    """Whether it begins as a logger's channel, coefficient or the like does."""
    return bool(_SETTING.fullmatch(label_of(cells)))


def ends_with_summary(cells: list[str]) -> bool:
    """Whether such a name stands after its numbers."""
    return is_summary(cells[::-1])
