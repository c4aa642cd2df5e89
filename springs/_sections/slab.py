"""A floor slab stiffens the beam under it. Units are mm and MPa."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import BeforeValidator

from .._core import ConcreteStress, Description, Measure, Size, SizeOrZero
from .composite import concrete_modulus
from .sections import HSection

_FACTOR = Measure("", 1, 5, if_large="a number is a factor on the beam's I, such as 1.5; or give a table of the slab")


class Slab(Description):
    """A ``Slab`` is concrete that acts with a beam where that sags. It adds stiffness, and no strength.

    Args:
        thickness: The depth of the solid concrete, above any ribs, in mm.
        width: The effective width, in mm.
        fc: The concrete's strength, in MPa. Its modulus is 4700·√fc.
        rib_height: The height of a deck between the flange and that concrete, in mm. Default 0.
    """

    thickness: Size
    width: Size
    fc: ConcreteStress
    rib_height: SizeOrZero = 0.0


def _slab(value: Any) -> Any:
    if isinstance(value, Slab):
        return value
    return Slab.model_validate(value) if isinstance(value, Mapping) else _FACTOR(value)


AnySlab = Annotated[Slab | float, BeforeValidator(_slab)]


def stiffening(slab: Slab | float | None, shape: HSection, E: float) -> float:
    """Return the factor on the steel's I: the mean of the composite and the bare beam's, as half of it sags in sway."""
    if not isinstance(slab, Slab):
        return slab or 1.0
    width = slab.width * concrete_modulus(slab.fc) / E
    to_steel = slab.thickness + slab.rib_height + shape.depth / 2  # from the slab's top
    # Concrete below the neutral axis is cracked: width·x²/2 = A·(to_steel − x).
    ratio = shape.area / width
    compressed = min((ratio**2 + 2 * ratio * to_steel) ** 0.5 - ratio, slab.thickness)
    area = width * compressed
    lever = to_steel - compressed / 2
    composite = shape.inertia + area * compressed**2 / 12 + lever**2 * area * shape.area / (area + shape.area)
    return float((composite / shape.inertia + 1) / 2)
