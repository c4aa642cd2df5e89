"""A table's row may hold readings, a logger's settings above them, or a summary or an end mark below them."""

import re

from .cells import Row, looks_numeric, tidy

END_MARK = re.compile(r"[\W_]*(?:(?:end|finish\w*|eof)\b.*|以上|終了?)?[\W_]*", re.IGNORECASE)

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


def numeric_places(cells: list[str]) -> tuple[int, ...]:
    """Return the indices of the cells that are numbers."""
    return tuple(i for i, cell in enumerate(cells) if looks_numeric(cell))


def only_numbers(cells: list[str]) -> bool:
    """Tell whether every filled cell is a number."""
    return all(looks_numeric(cell) for cell in cells if cell.strip())


def _label(cells: list[str]) -> str:
    """Return the words that a row begins with, or nothing if it begins with a number."""
    first = next((tidy(cell) for cell in cells if cell.strip()), "")
    return "" if looks_numeric(first) else first


def is_summary(cells: list[str]) -> bool:
    """Tell whether a row begins as a spreadsheet's maximum, mean or the like does."""
    return bool(_SUMMARY.fullmatch(_label(cells)))


def is_setting(cells: list[str]) -> bool:
    """Tell whether a row begins as a logger's channel, coefficient or the like does."""
    return bool(_SETTING.fullmatch(_label(cells)))


def drop_foot(rows: list[Row], *, summaries: bool) -> None:
    """Remove the last rows that mark the table's end, and with ``summaries`` those that are named as one."""
    while rows and (END_MARK.fullmatch(" ".join(rows[-1][1])) or (summaries and is_summary(rows[-1][1]))):
        rows.pop()
