"""From a section's name, as people type it, to its dimensions in mm."""

import re
import unicodedata
from functools import lru_cache

from .errors import InputError
from .sections import HSection, Section, Tube

_BOX_MARKS = ("BOX", "□", "■", "ロ", "口", "SHS", "RHS", "BCR", "BCP", "STKR")
_CIRCLE_MARKS = ("CHS", "○", "◯", "〇", "●", "Φ", "Ø", "PIPE", "P", "O")
_H_MARKS = ("H", "BH", "RH", "SH", "I")
# The outer corner radius of Japan's cold-formed tubes, in wall thicknesses.
_STANDARD_CORNERS = {"BCP": 3.5, "BCR": 2.5, "STKR": 2.0}
# No cold-formed corner is tighter than two wall thicknesses, less a little for rounding.
_TIGHTEST_CORNER = 1.99
_LEAST_DEPTH = 30
_LARGEST_SIDE = 5000
_THINNEST_PLATE = 1

_NAME = re.compile(r"([^\d.-]+)-?(\d+(?:\.\d+)?(?:X\d+(?:\.\d+)?){1,4})")
_FORMS = "write it as BOX-200x12, CHS-400x16 or H-300x100x12x19 (depth, width, web, flange), in mm"


def _plain(name: str) -> str:
    text = re.sub(r"\s", "", unicodedata.normalize("NFKC", name)).upper()
    text = re.sub("[×✕*]", "X", text)
    return re.sub("[‐‑‒–—―−ー_]", "-", text)


def has_unknown_corners(name: str) -> bool:
    """Hot-finished and cold-formed hollow sections share their names, and differ in their radii."""
    return _plain(name).startswith(("SHS", "RHS"))


@lru_cache(maxsize=1024)
def parse_section(name: str, corner_radius: float = 0.0) -> Section:
    """The section that a name such as ``BOX-200x12``, ``□-200×200×12`` or ``BH-300×100×12×19`` means."""
    match = _NAME.fullmatch(_plain(name))
    if not match or match[1] not in (*_BOX_MARKS, *_CIRCLE_MARKS, *_H_MARKS):
        raise InputError(f"unknown section name; {_FORMS}", "section", name)
    mark = match[1]
    sizes = [float(size) for size in match[2].split("X")]
    if min(sizes[:4]) < _THINNEST_PLATE or not _LEAST_DEPTH <= sizes[0] <= _LARGEST_SIDE:
        remedy = f"give a depth of {_LEAST_DEPTH} to {_LARGEST_SIDE} mm and plates of {_THINNEST_PLATE} mm or more"
        raise InputError(remedy, "section", name)

    section: Section
    if mark in _H_MARKS:
        section = _h_section(name, sizes, corner_radius)
        room = min(section.width - section.web, section.depth - 2 * section.flange) / 2
    else:
        section = _tube(name, mark, sizes, corner_radius)
        room = 0 if section.circular else section.depth / 2
    if section.corner_radius > room:
        raise InputError(f"there is room for at most {room:g} mm", "corner_radius", section.corner_radius)
    return section


def _h_section(name: str, sizes: list[float], corner_radius: float) -> HSection:
    if len(sizes) not in (4, 5):
        raise InputError(_FORMS, "section", name)
    depth, width, web, flange = sizes[:4]
    root_radius = sizes[4] if len(sizes) == 5 else 0
    if width > _LARGEST_SIDE:
        raise InputError(f"give a width of at most {_LARGEST_SIDE} mm", "section", name)
    if web >= width or 2 * flange >= depth:
        raise InputError("the plates overlap; the order is depth, width, web, flange", "section", name)
    return HSection(depth, width, web, flange, corner_radius or root_radius)


def _tube(name: str, mark: str, sizes: list[float], corner_radius: float) -> Tube:
    """``sizes`` are depth and wall; or, for a box, depth, width, wall and perhaps a fourth."""
    circular = mark in _CIRCLE_MARKS
    if len(sizes) > (2 if circular else 4):
        raise InputError(_FORMS, "section", name)
    if len(sizes) > 2 and sizes[0] != sizes[1]:
        raise InputError("only square boxes are covered; give equal sides", "section", name)
    depth = sizes[0]
    wall = sizes[1] if len(sizes) == 2 else sizes[2]

    radius = _STANDARD_CORNERS.get(mark, 0.0) * wall
    # A fourth number is the wall again, or a cold-formed tube's corner radius.
    if len(sizes) == 4 and sizes[3] != wall:
        radius = sizes[3]
        if radius <= _TIGHTEST_CORNER * wall:
            raise InputError("give one wall thickness, and any radius as corner_radius", "section", name)
    if 2 * wall >= depth:
        raise InputError(f"the wall fills the tube; give a wall under {depth / 2:g} mm", "section", name)
    return Tube(depth, wall, corner_radius or radius, circular)
