"""Rolled H sections are found by their catalogue names, which come here in capitals and without spaces."""

import re
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from .._core import MM_PER_INCH, InputError
from .sections import HSection

# Each other way to write a name, and the table's own.
_SPELLINGS = (
    (r"HE(\d+)([ABM])", r"HE\2\1"),
    (r"([\d.X]+)(UK?[BC])", r"\2\1"),
    (r"UK([BC].*)", r"U\1"),
)
_ROLLED = re.compile(r"(W|IPE|HE[ABM]|U[BC])[\d.X]+")
# A W shape's nominal depth in its metric name, and in inches.
_METRIC_DEPTHS = {
    100: 4,
    130: 5,
    150: 6,
    200: 8,
    250: 10,
    310: 12,
    360: 14,
    410: 16,
    460: 18,
    530: 21,
    610: 24,
    690: 27,
    760: 30,
    840: 33,
    920: 36,
    1000: 40,
    1100: 44,
}
_KG_PER_M_IN_A_POUND_PER_FOOT = 1.48816
# The two names of one shape agree in its weight within this share.
_SAME_WEIGHT = 0.02
_MOST_SUGGESTED = 4


@cache
def _tables() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("catalogue.toml").read_text("utf-8"))


def rolled_section(plain: str, name: str) -> HSection | None:
    """Return an American or European section, or None if ``plain`` is no such name. Errors quote ``name``."""
    key = plain.replace("-", "")
    for other, own in _SPELLINGS:
        if match := re.fullmatch(other, key):
            key = match.expand(own)
    if not (match := _ROLLED.fullmatch(key)):
        return None
    if match[1] != "W":
        return HSection(*map(float, _entry(_tables()["european"], key, match[1], name)))
    depth, width, web, flange, k = (
        size * MM_PER_INCH for size in _entry(_tables()["american"], _in_pounds(key), "W", name)
    )
    return HSection(depth, width, web, flange, corner_radius=k - flange)


def _in_pounds(key: str) -> str:
    """Convert a W shape's metric name to its customary one: W610X113 is W24X76."""
    match = re.fullmatch(r"W(\d+)X(\d+(?:\.\d+)?)", key)
    if not match or int(match[1]) not in _METRIC_DEPTHS:
        return key
    series = f"W{_METRIC_DEPTHS[int(match[1])]}X"
    pounds = float(match[2]) / _KG_PER_M_IN_A_POUND_PER_FOOT
    misses = {each: abs(pounds / _numbers(each)[1] - 1) for each in _tables()["american"] if each.startswith(series)}
    nearest = min(misses, key=misses.__getitem__)
    return nearest if misses[nearest] < _SAME_WEIGHT else f"{series}{pounds:.1f}"


def _numbers(key: str) -> list[float]:
    return [float(number) for number in re.findall(r"\d+(?:\.\d+)?", key)]


def _entry(table: dict[str, list[float]], key: str, series: str, name: str) -> list[float]:
    if key in table:
        return table[key]

    def distance(known: str) -> list[float]:
        return [abs(ours - theirs) for ours, theirs in zip(_numbers(known), _numbers(key), strict=False)]

    nearest = sorted((known for known in table if known.startswith(series)), key=distance)[:_MOST_SUGGESTED]
    listed = ", ".join(known.replace("X", "x") for known in sorted(nearest, key=_numbers))
    raise InputError(f"the catalogue has no such size; the nearest are {listed}. Or give H-…, in mm", "section", name)


@cache
def japanese_root_radii() -> dict[tuple[float, ...], float]:
    """Return the root radii of JIS's rolled sizes, by depth, width, web and flange."""
    return {
        tuple(map(float, size.split("x"))): float(radius)
        for radius, sizes in _tables()["japanese"].items()
        for size in sizes.split()
    }
