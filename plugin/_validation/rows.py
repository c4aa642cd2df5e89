"""The shape of a comparison."""

from dataclasses import dataclass, field
from typing import Literal

from ...frames._description import Model
from ...springs._joint import ConnectionDesign
from .._api import check

Standing = Literal["calibrated", "independent", "reproduced"]


@dataclass(frozen=True)
class Row:
    """Our value, and the paper's by formula, by finite elements and by test, where it has them."""

    specimen: str
    ours: float
    formula: float | None = None
    fe: float | None = None
    test: float | None = None
    notes: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Table:
    """``standing`` is "calibrated" where choices were made with these numbers in view, "reproduced" where a
    published formula is only evaluated again, and otherwise "independent"."""

    key: str
    paper: str
    quantity: str
    standing: Standing
    rows: tuple[Row, ...]
    formula_name: str = "Paper's formula"

    def ratios(self, column: Literal["formula", "fe", "test"]) -> list[float]:
        """Ours over the paper's, for each specimen that has that column."""
        return [row.ours / value for row in self.rows if (value := getattr(row, column))]


def connection_of(model: Model) -> ConnectionDesign:
    return check(model).joints[0].design.connections["right"]
