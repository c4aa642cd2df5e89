"""The engine knows a spring by its address. Exported scripts carry a copy of this, so it stands alone."""

from typing import Any, NamedTuple


class Address(NamedTuple):
    """A spring is a ``"section"`` of a member's element, or a ``"material"`` of a link, counted from 1."""

    element: int
    kind: str
    number: int
    fibre: int | None = None
    """This picks one of the springs of a hinge that bends both ways, from 0."""

    @property
    def words(self) -> tuple[str, str]:
        """Its element calls it by these words."""
        return self.kind, str(self.number)

    @property
    def is_whole_section(self) -> bool:
        """A whole section gives its deformations before its forces. A material gives its force first."""
        return self.kind == "section" and self.fibre is None

    @property
    def response(self) -> tuple[str, ...]:
        """Its element is asked this, to get its deformations and forces."""
        within = () if self.fibre is None else ("fiber", str(self.fibre))
        return (*self.words, *within, "forceAndDeformation" if self.is_whole_section else "stressStrain")


def response_of(ops: Any, spring: Address) -> list[float]:
    """Return a spring's deformations and then its forces. Most have one of each: a rotation and a moment."""
    values: list[float] = ops.eleResponse(spring.element, *spring.response)
    return values if spring.is_whole_section else values[::-1]
