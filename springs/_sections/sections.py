"""Each cross-section is a signed sum of rounded rectangles, in mm, and is bent about its strong axis."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Outline:
    """An ``Outline`` is a rectangle with rounded corners, centred on the bending axis; ``sign`` −1 cuts it away."""

    width: float
    depth: float
    radius: float = 0.0
    sign: int = 1

    def above(self, y: float) -> tuple[float, float]:
        """Return the area above the height ``y``, and its first moment about the axis."""
        r = self.radius
        top = self.depth / 2
        level = min(abs(y), top)
        centre = top - r  # of the corners' arcs
        straight = max(centre - level, 0.0)
        area = (self.width - 2 * r) * (top - level) + 2 * r * straight
        moment = (self.width - 2 * r) * (top**2 - level**2) / 2 + r * straight * (centre + level)
        if r:
            # The two corners together make one segment of a circle.
            rise = min(max(level - centre, 0.0), r)
            half_chord = math.sqrt(r * r - rise * rise)
            segment = r * r * math.acos(rise / r) - rise * half_chord
            area += segment
            moment += segment * centre + 2 * half_chord**3 / 3
        if y < 0:
            area = self.width * self.depth - (4 - math.pi) * r * r - area
        return self.sign * area, self.sign * moment

    @property
    def inertia(self) -> float:
        r = self.radius
        centre = self.depth / 2 - r
        middle = (self.width - 2 * r) * self.depth**3 / 12
        sides = 4 * r * centre**3 / 3
        corners = math.pi * r**4 / 4 + 8 * centre * r**3 / 3 + math.pi * (r * centre) ** 2
        return self.sign * (middle + sides + corners)


@dataclass(frozen=True)
class Region:
    """A ``Region`` is a part of a section that is of one material."""

    outlines: tuple[Outline, ...]

    def above(self, y: float) -> tuple[float, float]:
        """Return the area above the height ``y``, and its first moment about the axis."""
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
    """A section's properties are those of its steel alone."""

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
    """A ``Tube`` is a box with an outer corner radius, or a circular tube. Its depth is in the frame's plane."""

    depth: float
    thickness: float
    corner_radius: float = 0.0
    circular: bool = False
    width: float = 0.0
    """The width is by default the depth."""
    inner_radius: float | None = None
    """Only a hot-finished box has an inner radius of its own, since its corners are thicker than its walls."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "width", self.width or self.depth)

    @property
    def rectangular(self) -> bool:
        return self.width != self.depth

    @property
    def cold_formed(self) -> bool:
        return bool(self.corner_radius) and self.inner_radius is None

    @property
    def width_over_thickness(self) -> float:
        """This ratio is that of the tube's wider wall."""
        return max(self.depth, self.width) / self.thickness

    def outline(self, inset: float, sign: int = 1) -> Outline:
        """Return the tube's outer face, moved inwards by ``inset``."""
        radius = max((self.depth / 2 if self.circular else self.corner_radius) - inset, 0.0)
        if inset and self.inner_radius is not None:
            radius = self.inner_radius
        return Outline(self.width - 2 * inset, self.depth - 2 * inset, radius, sign)

    @property
    def steel(self) -> Region:
        return Region((self.outline(0), self.outline(self.thickness, -1)))

    @property
    def inside(self) -> float:
        """This is the clear depth between the walls."""
        return self.depth - 2 * self.thickness

    @property
    def core(self) -> Region:
        return Region((self.outline(self.thickness),))

    @property
    def shear_area(self) -> float:
        if self.circular:
            return self.area / 2
        return 2 * self.thickness * (self.depth - self.thickness)


@dataclass(frozen=True)
class HSection(_Properties):
    """An ``HSection`` has two flanges and a web, and ``corner_radius`` is that of its root fillets."""

    depth: float
    width: float
    web: float
    flange: float
    corner_radius: float = 0.0

    @property
    def lever_arm(self) -> float:
        """The lever arm d_b is the distance between the flanges' centres."""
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
