"""A user can give a spring a curve of low-cycle fatigue."""

from typing import Annotated, Self

from pydantic import BeforeValidator, model_validator

from .._core import Description, InputError, Measure

FATIGUE_EXPONENT = 3.0
"""The Japanese curves for beam ends, μ = C·N^(−1/3), have this exponent."""

_DUCTILITY = Measure("", 1, 1e4, if_small="give an angle as rotation")
_EXPONENT = Measure("", 1, 10, if_small="it is the power of the amplitude, so μ = C·N^(−1/3) has 3")


class FatigueCurve(Description):
    """A ``FatigueCurve`` is a curve of your own, by which a spring lasts (θ_1/amplitude)^k cycles.

    Give θ_1 in one of two ways. The curve replaces both the design curve and the test curve.

    Args:
        ductility: θ_1 over the yield rotation, which is C in μ = C·N^(−1/3). By default none.
        rotation: θ_1 itself, in rad. By default none.
        exponent: The power k, from 1 to 10. Default 3.
    """

    ductility: Annotated[float, BeforeValidator(_DUCTILITY)] | None = None
    rotation: Annotated[float, BeforeValidator(Measure("rad", 1e-4, 1, if_large="give C as ductility"))] | None = None
    exponent: Annotated[float, BeforeValidator(_EXPONENT)] = FATIGUE_EXPONENT

    @model_validator(mode="after")
    def _check_one(self) -> Self:
        if (self.ductility is None) == (self.rotation is None):
            raise InputError("give one of ductility and rotation")
        return self
