"""Commands for a user's own model are written in the user's units, and on tags that the user does not use."""

from itertools import count
from math import cos, radians, sin
from typing import Any, Literal

from ...frames._opensees import Commands, dimensions, material, material_exists
from ...springs._core import INCH, KIP, MM_PER_M, N_PER_KN, InputError, suggest
from ...springs._hysteresis import Degrading, Elastic, Law

Units = Literal["N-mm", "N-m", "kN-mm", "kN-m", "kip-in"]

# The user's units of force and length in one kN and one metre.
_UNITS = {
    "N-mm": (1e3, 1e3),
    "N-m": (1e3, 1.0),
    "kN-mm": (1.0, 1e3),
    "kN-m": (1.0, 1.0),
    "kip-in": (1 / KIP, 1 / INCH),
}
# Tags count down from here, so that they meet neither the user's later tags nor their `max(tags) + 1`.
_HIGHEST_TAG = 2_000_000_000
_PIN_STIFFNESS = 1e10  # kN/m
_HELD_STIFFNESS = 1e9  # kN·m/rad
# The ndm and ndf that each function takes.
_MODELS = {"add_joint": [(2, 3)], "add_joint_3d": [(3, 6)], "add_connection": [(2, 3), (3, 6)]}


class UserModel(Commands):
    """A ``UserModel`` collects commands. ``force`` and ``length`` are the user's units in one kN and one metre."""

    def __init__(self, ops: Any, units: str, rayleigh: bool, caller: str) -> None:
        super().__init__()
        if units not in _UNITS:
            raise InputError(f"unknown units; {suggest(units, _UNITS)}", "units", units)
        self.ndm, self.ndf = _dimensions_for(ops, caller)
        self.force, self.length = _UNITS[units]
        self.mm = self.length / MM_PER_M
        self.rayleigh = rayleigh
        self._ops = ops
        self._used = {*ops.getNodeTags(), *ops.getEleTags(), *(ops.getCrdTransfTags() or ())}
        self._last_tag = min((tag for tag in self._used if tag > _HIGHEST_TAG // 2), default=_HIGHEST_TAG)

    def tag(self, command: str) -> int:
        """Return the next lower tag that is free."""
        self._last_tag = next(tag for tag in count(self._last_tag - 1, -1) if tag not in self._used)
        return self._last_tag

    def new(self, command: str, kind: str, *arguments: Any) -> int:
        """Queue a command, but make a material at once: OpenSees cannot list those, and logs a query of a free tag."""
        if command != "uniaxialMaterial":
            return super().new(command, kind, *arguments)
        while True:
            tag = self.tag(command)
            try:
                self._ops.uniaxialMaterial(kind, tag, *arguments)
            except self._ops.OpenSeesError:
                if not material_exists(self._ops, tag):
                    raise
            else:
                return tag

    def rotational(self, law: Law) -> int:
        """Return the tag of a material that follows a moment–rotation law."""
        if isinstance(law, Degrading):
            remedy = "this law is changed between the steps of boxjoint's own runs; here use deterioration, or export"
            raise InputError(remedy, "calibrated")
        return material(self, law, self.force * self.length)

    def translational(self, stiffness: float) -> int:
        """Return the tag of an elastic material of this stiffness, in kN/m."""
        return material(self, Elastic(stiffness), self.force / self.length)

    def section(self, E: float, area: float, inertia: float) -> tuple[float, float, float]:
        """Convert a section's properties from MPa and mm to the user's units."""
        return E * self.force / N_PER_KN / self.mm**2, area * self.mm**2, inertia * self.mm**4

    def facing(self, degrees: float) -> tuple[Any, ...]:
        """Return the option that gives a zeroLength in space the axes of a plane frame at so many degrees from x."""
        return ("-orient", round(cos(radians(degrees)), 15), round(sin(radians(degrees)), 15), 0.0, 0.0, 0.0, 1.0)

    def connect(self, start: int, end: int, law: Law, degrees: float | None = None) -> int:
        """Pin two coincident nodes together, with a spring against their turning, and return the element's tag.

        In space it is in the upright plane so many ``degrees`` from x. With none, there is one along x and one along y.
        """
        pin = self.translational(_PIN_STIFFNESS)
        springs = {1: pin, 2: pin, 3: self.rotational(law)}
        options: tuple[Any, ...] = ("-doRayleigh", int(self.rayleigh))
        if self.ndm == 3:
            held = self.rotational(Elastic(_HELD_STIFFNESS))
            springs = {1: pin, 2: pin, 3: pin, 5: held, 4: springs[3] if degrees is None else held, 6: springs[3]}
            options += self.facing(degrees or 0.0)
        return self.link("zeroLength", (start, end), springs, *options)


def _dimensions_for(ops: Any, caller: str) -> tuple[int, int]:
    """Return the open model's ndm and ndf, and refuse one that is not of the caller's kind."""
    ndm, ndf = dimensions(ops)
    if (ndm, ndf) in _MODELS[caller]:
        return ndm, ndf
    kinds = " or ".join(f"{each}D" for each, _ in _MODELS[caller])
    wrong = f", not {ndm}D" if ndm and f"{ndm}D" not in kinds else ""
    found = f"this one has ndm = {ndm} and ndf = {ndf}" if ndm else "there is no model yet"
    remedy = "call ops.model('basic', '-ndm', {}, '-ndf', {})".format(*_MODELS[caller][0])
    others = "".join(f"use {name}, or " for name, models in _MODELS.items() if models == [(ndm, ndf)])
    raise InputError(f"{caller} needs a {kinds} model{wrong}, and {found}; {others}{remedy}")
