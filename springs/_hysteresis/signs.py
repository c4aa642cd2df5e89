"""Strengths may differ by the moment's sign. A positive moment sags a beam."""

from typing import NamedTuple


class BySign(NamedTuple):
    """``BySign`` holds a strength under a positive moment and under a negative one, both as magnitudes."""

    positive: float
    negative: float

    def towards(self, sign: float) -> float:
        """Return the strength that a moment of this sign meets."""
        return self.positive if sign > 0 else self.negative
