"""A column's base can be a rotational spring, which is given by its numbers."""

from typing import Self

from pydantic import model_validator

from .._core import InputError, Moment, RotationalStiffness
from .._hysteresis import Elastic, Hysteresis, Law, shaped_law, within_engine_range

_HARDENING = 0.02


class ColumnBase(Hysteresis):
    """A ``ColumnBase`` is a semi-rigid base, which may yield. Its strength does not follow the axial force.

    Args:
        stiffness: The rotational stiffness, in kN·m/rad.
        yield_moment: The moment at which it yields, in kN·m. By default it stays elastic.
        hardening: Post-yield over elastic stiffness. By default 0.02.
        sharpness: As for a ``Spring``. By default it is bilinear.
        bauschinger: As for a ``Spring``. By default 0.
        isotropic: As for a ``Spring``. By default 0.
        deterioration: A ``Deterioration``, in place of the three keys above. By default none.
        calibrated: A ``Calibrated``, in place of the four keys above. By default none.
    """

    stiffness: RotationalStiffness
    yield_moment: Moment | None = None

    @model_validator(mode="after")
    def _check_yield(self) -> Self:
        for key in Hysteresis.model_fields:
            if self.yield_moment is None and getattr(self, key) is not None:
                raise InputError("it shapes a base that yields; give yield_moment too", key)
        base_law(self)
        return self


def base_law(base: ColumnBase) -> Law:
    """Return a base's law, in kN·m and rad."""
    if base.yield_moment is None:
        return Elastic(base.stiffness)
    return within_engine_range(shaped_law(base, base.stiffness, base.yield_moment, _HARDENING), "stiffness")
