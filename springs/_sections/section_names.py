"""A section's name, as people type it, gives its dimensions in mm."""

import re
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from .._core import MM_PER_INCH, InputError, plain_figures, plain_signs
from .catalogue import japanese_root_radii, rolled_section
from .grades import grade_name, split_grade
from .sections import HSection, Section, Tube

# The outer corner radius of Japan's cold-formed tubes, in wall thicknesses.
_JAPANESE_CORNERS = {"BCP": 3.5, "BCR": 2.5, "STKR": 2.0}
_PLAIN_BOX_MARKS = ("BOX", "□", "■", "ロ", "口")
_UNSTATED_FINISH = ("SHS", "RHS")
_HOT_FINISHED = ("HFSHS", "HFRHS", "SHSHF", "RHSHF", "SHSH", "RHSH")
_COLD_FORMED = ("CFSHS", "CFRHS", "SHSCF", "RHSCF", "SHSC", "RHSC")
_BOX_MARKS = (*_PLAIN_BOX_MARKS, *_JAPANESE_CORNERS, *_UNSTATED_FINISH, *_HOT_FINISHED, *_COLD_FORMED)
_JAPANESE_PIPES = ("STK", "STKN")
_JAPANESE_TUBES = (*_JAPANESE_CORNERS, *_JAPANESE_PIPES)
_CIRCLE_MARKS = ("CHS", "○", "◯", "〇", "●", "Φ", "Ø", "PIPE", "P", "O", *_JAPANESE_PIPES)
_ROLLED_MARKS = ("RH", "SH", "HY", "JISH")
_H_MARKS = (*_ROLLED_MARKS, "H", "BH", "I")
# EN 10210-2's outer and inner radii, in wall thicknesses; and EN 10219-2's outer one, up to each wall in mm.
_HOT_CORNERS = (1.5, 1.0)
_COLD_CORNERS = ((6, 2.0), (10, 2.5), (float("inf"), 3.0))
# AISC 360, B4.2: an HSS's design wall over its nominal one, but in A1085; and the corner of its tables.
_DESIGN_WALL = 0.93
_FULL_WALL_GRADE = "A1085"
_HSS_CORNER = 2.0
_THICKEST_HSS = 2  # inches
# No cold-formed corner is tighter than two wall thicknesses, less a little for rounding.
_TIGHTEST_CORNER = 1.99
_LEAST_DEPTH = 30
_LARGEST_SIDE = 5000
_THINNEST_PLATE = 1
_LONGEST_NAME = 100

_SIZE = r'(?:\d+(?:\.\d+)?|\.\d+)(?:"|MM)?'
_NAME = re.compile(rf"(?P<before>[^\d.-]*)-?(?P<sizes>{_SIZE}(?:X{_SIZE}){{1,4}})-?(?P<after>[A-Z]*)")
_FORMS = (
    "write it as BOX-200x12, CHS-400x16 or H-300x100x12x19 (depth, width, web, flange), in mm; as BCP325-500x22, "
    "BCR295-300x12, STKR400-200x9, STKN490-600x19 or □-500x500x22; or as W24x76, HSS16x16x5/8, IPE 450, HEB 300, "
    "UB 457x191x67, UC 305x305x97 or SHS 300x300x10"
)


class _Written(NamedTuple):
    """A ``_Written`` holds a name's letters and its numbers."""

    mark: str
    sizes: list[float]
    units: list[str]
    """Each number is followed by an inch mark, MM or nothing."""


def _plain(name: str) -> str:
    _, sizes = split_grade(name)
    text = plain_figures(plain_signs(sizes), bare_fractions=True).upper()
    text = re.sub(r"(?<=\d),(?=\d\d?(?!\d))", ".", text)
    text = re.sub(r"[\s()]", "", plain_signs(text))
    return re.sub(r"(?<=\d)IN(CHES|CH|\.)?", '"', text)


def _read(name: str) -> _Written | None:
    if not (match := _NAME.fullmatch(_plain(name))):
        return None
    numbers = [size.rstrip('"M') for size in match["sizes"].split("X")]
    units = [size.lstrip("0123456789.") for size in match["sizes"].split("X")]
    return _Written(match["before"] + match["after"], list(map(float, numbers)), units)


def has_unstated_finish(name: str) -> bool:
    """Tell whether a name fits both a hot-finished and a cold-formed hollow section, whose radii differ."""
    written = _read(name)
    return written is not None and written.mark in _UNSTATED_FINISH and len(written.sizes) < 4


@lru_cache(maxsize=1024)
def parse_section(name: str, corner_radius: float = 0.0, grade: str = "") -> Section:
    """Return the section that a name means. Some take their radii or their wall from the ``grade``."""
    if len(name) > _LONGEST_NAME:
        raise InputError(f"unknown section name; {_FORMS}", "section", name)
    section = rolled_section(_plain(name), name) or _by_dimensions(name, grade)
    if corner_radius:
        section = replace(section, corner_radius=corner_radius)
    if isinstance(section, HSection):
        room = min(section.width - section.web, section.depth - 2 * section.flange) / 2
    else:
        section = replace(section, inner_radius=None) if corner_radius else section
        room = 0 if section.circular else min(section.depth, section.width) / 2
    if section.corner_radius > room:
        raise InputError(f"there is room for at most {room:g} mm", "corner_radius", section.corner_radius)
    return section


def _by_dimensions(name: str, grade: str) -> Section:
    written = _read(name)
    mark = _mark(name, written.mark, grade) if written else ""
    if written is None or mark not in (*_BOX_MARKS, *_CIRCLE_MARKS, *_H_MARKS, "HSS"):
        raise InputError(f"unknown section name; {_FORMS}", "section", name)
    sizes = _hss_in_mm(name, written, grade) if mark == "HSS" else _in_mm(name, written)
    if min(sizes[:4]) < _THINNEST_PLATE or not _LEAST_DEPTH <= sizes[0] <= _LARGEST_SIDE:
        remedy = f"give a depth of {_LEAST_DEPTH} to {_LARGEST_SIDE} mm and plates of {_THINNEST_PLATE} mm or more"
        raise InputError(f'{remedy}; for inches, end the name with "in"', "section", name)
    if sizes[1] > _LARGEST_SIDE:
        raise InputError(f"give a width of at most {_LARGEST_SIDE} mm", "section", name)
    if mark in _H_MARKS:
        # With a grade, a plain H is a catalogue's. Without, it is three plates, as in a specimen or a solid model.
        return _h_section(name, sizes, rolled=mark in _ROLLED_MARKS or (mark == "H" and bool(grade)))
    if mark in _CIRCLE_MARKS or (mark == "HSS" and len(sizes) == 2):
        return _circle(name, sizes)
    return _box(name, _mark_by_grade(name, mark, grade), sizes)


def _mark(name: str, written: str, grade: str) -> str:
    """Return a name's mark of shape. A tube's grade in the name stands for it, and has to agree with any other."""
    named, _ = split_grade(name)
    process = grade_name(named).rstrip("0123456789") if named else ""
    if written in _JAPANESE_PIPES and grade and grade.rstrip("0123456789") != written:
        raise InputError(f"an {written} tube is not made of {grade}; change one of the two", "section", name)
    if process not in _JAPANESE_TUBES:
        return written
    is_round = process in _JAPANESE_PIPES
    if written not in ("", process, *(_CIRCLE_MARKS if is_round else _PLAIN_BOX_MARKS)):
        example = "600x19" if is_round else "400x400x16"
        raise InputError(f"this shape is not made of {named}; write it as {named}-{example}", "section", name)
    return process


def _has_fraction(name: str) -> bool:
    return bool(re.search("[/／⁄¼-¾⅐-⅞]", name))


def _in_mm(name: str, written: _Written) -> list[float]:
    """Return a name's sizes in mm. A unit stands after the last number, or after each."""
    *others, unit = written.units
    if set(others) not in ({""}, {unit}):
        raise InputError("give all its sizes in one unit", "section", name)
    if unit == '"':
        return [size * MM_PER_INCH for size in written.sizes]
    if _has_fraction(name):
        raise InputError('a fraction suggests inches; end the name with "in", or give decimals in mm', "section", name)
    return written.sizes


def _hss_in_mm(name: str, written: _Written, grade: str) -> list[float]:
    """Return an HSS's sizes in mm, with the design wall thickness."""
    *sides, wall = written.sizes
    if len(sides) > 2 or "MM" in written.units or wall > _THICKEST_HSS:
        remedy = "give an HSS in inches, as HSS16x16x5/8; in mm, write BOX-… with the design wall and corner_radius"
        raise InputError(remedy, "section", name)
    if len(sides) == 1 and _has_fraction(name):
        raise InputError("is it square or round? Write HSS16x16x5/8, or HSS16x0.625 for a round one", "section", name)
    design_wall = wall if grade == _FULL_WALL_GRADE else _DESIGN_WALL * wall
    return [size * MM_PER_INCH for size in (*sides, design_wall)]


def _h_section(name: str, sizes: list[float], rolled: bool) -> HSection:
    if len(sizes) not in (4, 5):
        raise InputError(_FORMS, "section", name)
    depth, width, web, flange = sizes[:4]
    if web >= width or 2 * flange >= depth:
        raise InputError("the plates overlap; the order is depth, width, web, flange", "section", name)
    if len(sizes) == 5:
        return HSection(depth, width, web, flange, sizes[4])
    root_radius = japanese_root_radii().get(tuple(sizes), 0.0) if rolled else 0.0
    return HSection(depth, width, web, flange, root_radius)


def _circle(name: str, sizes: list[float]) -> Tube:
    if len(sizes) > 2:
        raise InputError(_FORMS, "section", name)
    diameter, wall = sizes
    _require_a_hole(name, diameter, wall)
    return Tube(diameter, wall, circular=True)


def _mark_by_grade(name: str, mark: str, grade: str) -> str:
    """Return the mark that a box takes from its grade: Japanese drawings write □-500x22, with BCP325 beside it."""
    process = grade.rstrip("0123456789")
    if process not in _JAPANESE_CORNERS:
        return mark
    if mark in _JAPANESE_CORNERS and mark != process:
        raise InputError(f"a {mark} tube is not made of {grade}; change one of the two", "section", name)
    return process if mark in _PLAIN_BOX_MARKS else mark


def _box(name: str, mark: str, sizes: list[float]) -> Tube:
    """Return the box whose ``sizes`` are side and wall; or depth, width, wall and perhaps a fourth."""
    if len(sizes) > 4:
        raise InputError(_FORMS, "section", name)
    depth, width, wall = sizes[:3] if len(sizes) > 2 else (sizes[0], *sizes)
    _require_a_hole(name, min(depth, width), wall)
    if mark.count("SHS") and depth != width:
        raise InputError("an SHS is square; give equal sides, or write RHS", "section", name)
    # A fourth number is the wall again, or a cold-formed tube's corner radius.
    if len(sizes) == 4 and sizes[3] != wall:
        if sizes[3] <= _TIGHTEST_CORNER * wall:
            raise InputError("give one wall thickness, and any radius as corner_radius", "section", name)
        return Tube(depth, wall, sizes[3], width=width)
    if mark in (*_HOT_FINISHED, *_UNSTATED_FINISH):
        outer, inner = _HOT_CORNERS
        return Tube(depth, wall, outer * wall, width=width, inner_radius=inner * wall)
    return Tube(depth, wall, _outer_corner(mark, wall) * wall, width=width)


def _outer_corner(mark: str, wall: float) -> float:
    """Return a box's outer corner radius, in wall thicknesses."""
    if mark in _COLD_FORMED:
        return next(corner for thickest, corner in _COLD_CORNERS if wall <= thickest)
    return _HSS_CORNER if mark == "HSS" else _JAPANESE_CORNERS.get(mark, 0.0)


def _require_a_hole(name: str, side: float, wall: float) -> None:
    if 2 * wall >= side:
        raise InputError(f"the wall fills the tube; give a wall under {side / 2:g} mm", "section", name)
