"""Cross-sections, in mm, bent about the strong axis. Each is a signed sum of rounded rectangles."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from .input import InputError


@dataclass(frozen=True)
class Outline:
    """A rectangle with rounded corners, centred on the bending axis; ``sign`` −1 cuts it away."""

    width: float
    depth: float
    radius: float = 0.0
    sign: int = 1

    def above(self, y: float) -> tuple[float, float]:
        """Area above the height ``y``, and its first moment about the axis."""
        r, top = self.radius, self.depth / 2
        level, centre = min(abs(y), top), top - r
        straight = max(centre - level, 0.0)
        area = (self.width - 2 * r) * (top - level) + 2 * r * straight
        moment = (self.width - 2 * r) * (top**2 - level**2) / 2 + r * straight * (centre + level)
        if r:
            rise = min(max(level - centre, 0.0), r)
            chord = math.sqrt(r * r - rise * rise)
            segment = r * r * math.acos(rise / r) - rise * chord
            area += segment
            moment += segment * centre + 2 * chord**3 / 3
        if y < 0:
            area = self.width * self.depth - (4 - math.pi) * r * r - area
        return self.sign * area, self.sign * moment

    @property
    def inertia(self) -> float:
        r, centre = self.radius, self.depth / 2 - self.radius
        corners = math.pi * r**4 / 4 + 8 * centre * r**3 / 3 + math.pi * (r * centre) ** 2
        return self.sign * ((self.width - 2 * r) * self.depth**3 / 12 + 4 * r * centre**3 / 3 + corners)


@dataclass(frozen=True)
class Region:
    """A part of a section that is of one material."""

    outlines: tuple[Outline, ...]

    def above(self, y: float) -> tuple[float, float]:
        parts = [outline.above(y) for outline in self.outlines]
        return sum(area for area, _ in parts), sum(moment for _, moment in parts)

    @property
    def area(self) -> float:
        return 2 * self.above(0)[0]

    @property
    def inertia(self) -> float:
        return sum(outline.inertia for outline in self.outlines)

    @property
    def plastic_modulus(self) -> float:
        return 2 * self.above(0)[1]


class _Properties:
    @property
    def steel(self) -> Region:
        raise NotImplementedError

    @property
    def area(self) -> float:
        return self.steel.area

    @property
    def inertia(self) -> float:
        return self.steel.inertia

    @property
    def plastic_modulus(self) -> float:
        return self.steel.plastic_modulus


@dataclass(frozen=True)
class Tube(_Properties):
    """A square box, with an outer corner radius, or a circular tube."""

    depth: float
    thickness: float
    corner_radius: float = 0.0
    circular: bool = False

    def _outline(self, inset: float, sign: int = 1) -> Outline:
        radius = self.depth / 2 if self.circular else self.corner_radius
        size = self.depth - 2 * inset
        return Outline(size, size, max(radius - inset, 0.0), sign)

    @property
    def steel(self) -> Region:
        return Region((self._outline(0), self._outline(self.thickness, -1)))

    @property
    def core(self) -> Region:
        return Region((self._outline(self.thickness),))

    @property
    def shear_area(self) -> float:
        return self.area / 2 if self.circular else 2 * self.thickness * (self.depth - self.thickness)


@dataclass(frozen=True)
class HSection(_Properties):
    """An H section, with the radius of its root fillets."""

    depth: float
    width: float
    web: float
    flange: float
    corner_radius: float = 0.0

    @property
    def lever_arm(self) -> float:
        """d_b, the distance between the flanges' centres."""
        return self.depth - self.flange

    @property
    def flanges(self) -> Region:
        return Region((Outline(self.width, self.depth), Outline(self.width, self._clear, sign=-1)))

    @property
    def web_and_roots(self) -> Region:
        r = self.corner_radius
        return Region((Outline(self.web + 2 * r, self._clear), Outline(2 * r, self._clear, r, -1)))

    @property
    def steel(self) -> Region:
        return Region(self.flanges.outlines + self.web_and_roots.outlines)

    @property
    def shear_area(self) -> float:
        return self.web * self._clear

    @property
    def _clear(self) -> float:
        return self.depth - 2 * self.flange


Section = Tube | HSection

_FAMILIES = {
    "box": ("BOX", "□", "■", "ロ", "口", "SHS", "RHS", "BCR", "BCP", "STKR"),
    "circular": ("CHS", "○", "◯", "〇", "●", "Φ", "Ø", "PIPE", "P", "O"),
    "H": ("H", "BH", "RH", "SH", "I"),
}
# The outer corner radius of Japan's cold-formed tubes, in wall thicknesses.
_STANDARD_CORNERS = {"BCP": 3.5, "BCR": 2.5, "STKR": 2.0}
_NAME = re.compile(r"([^\d.-]+)-?(\d+(?:\.\d+)?(?:X\d+(?:\.\d+)?){1,4})")
_FORMS = "write it as BOX-200x12, CHS-400x16 or H-300x100x12x19 (depth, width, web, flange), in mm"


def _plain(name: str) -> str:
    text = re.sub(r"\s", "", unicodedata.normalize("NFKC", name)).upper()
    return re.sub("[‐‑‒–—―−ー_]", "-", re.sub("[×✕*]", "X", text))


def has_unknown_corners(name: str) -> bool:
    """Hot-finished and cold-formed hollow sections share their names, and differ in their radii."""
    return _plain(name).startswith(("SHS", "RHS"))


@lru_cache(maxsize=1024)
def parse_section(name: str, corner_radius: float = 0.0) -> Section:
    """The section that a name such as ``BOX-200x12``, ``□-200×200×12`` or ``BH-300×100×12×19`` means."""
    match = _NAME.fullmatch(_plain(name))
    family = next((f for f, marks in _FAMILIES.items() if match and match[1] in marks), None)
    if not match or not family:
        raise InputError(f"unknown section name; {_FORMS}", "section", name)
    sizes = [float(size) for size in match[2].split("X")]

    def require(holds: bool, remedy: str) -> None:
        if not holds:
            raise InputError(remedy, "section", name)

    require(
        min(sizes[:4]) >= 1 and 30 <= sizes[0] <= 5000,
        "give a depth of 30 to 5000 mm and plates of 1 mm or more",
    )
    section: Section
    if family == "H":
        require(len(sizes) in (4, 5), _FORMS)
        depth, width, web, flange, *root = sizes
        require(width <= 5000, "give a width of at most 5000 mm")
        require(web < width and 2 * flange < depth, "the plates overlap; the order is depth, width, web, flange")
        section = HSection(depth, width, web, flange, corner_radius or sum(root))
        room = min(width - web, depth - 2 * flange) / 2
    else:
        require(len(sizes) == 2 or (family == "box" and len(sizes) <= 4), _FORMS)
        require(len(sizes) == 2 or sizes[0] == sizes[1], "only square boxes are covered; give equal sides")
        depth, wall = sizes[0], sizes[1] if len(sizes) == 2 else sizes[2]
        # A fourth number is the wall again, or a cold-formed tube's corner radius of twice the wall or more.
        radius = sizes[3] if len(sizes) == 4 and sizes[3] != wall else 0.0
        require(not radius or radius > 1.99 * wall, "give one wall thickness, and any radius as corner_radius")
        require(2 * wall < depth, f"the wall fills the tube; give a wall under {depth / 2:g} mm")
        radius = radius or _STANDARD_CORNERS.get(match[1], 0.0) * wall
        section = Tube(depth, wall, corner_radius or radius, family == "circular")
        room = 0 if section.circular else depth / 2
    if section.corner_radius > room:
        raise InputError(f"there is room for at most {room:g} mm", "corner_radius", section.corner_radius)
    return section
