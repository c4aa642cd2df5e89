"""A backbone is a connection's whole moment–rotation curve, which its spring follows. Units are kN·m and rad."""

from dataclasses import dataclass

from .curves import slope_between
from .laws import Multilinear

# A point is no corner if the slope after it is over this share of the slope before.
_STRAIGHT = 0.999


@dataclass(frozen=True)
class Backbone:
    """A ``Backbone`` is a curve that starts at the origin, and whose first stretch is elastic."""

    rotation: tuple[float, ...]
    moment: tuple[float, ...]
    stiffness: float
    yield_moment: float

    def law(self, stiffness: float, yield_moment: float) -> Multilinear:
        """Return the curve's concave hull as a law. Another stiffness or yield moment keeps its plastic rotations."""
        scale = yield_moment / self.yield_moment
        points = [
            (rotation - moment / self.stiffness + scale * moment / stiffness, scale * moment)
            for rotation, moment in self._hull()
        ]
        return Multilinear(tuple(points[1:]), slope_between(points[-2], points[-1]))

    def _hull(self) -> list[tuple[float, float]]:
        hull = [(0.0, 0.0), (self.rotation[1], self.moment[1])]
        for rotation, moment in zip(self.rotation[2:], self.moment[2:], strict=True):
            point = (max(rotation, moment / self.stiffness), moment)
            while len(hull) > 1 and slope_between(hull[-1], point) > _STRAIGHT * slope_between(hull[-2], hull[-1]):
                hull.pop()
            # What all but goes on along the elastic line is put on it, so that the first slope stays K_j.
            hull.append(point if len(hull) > 1 else (moment / self.stiffness, moment))
        return hull
