"""This stage computes every published number afresh, and sets ours beside it. Each source has one module."""

from .._io import Table
from . import calculix, choi, mou, oba, rong
from . import solid as solid_model
from .laboratory import validate_records

__all__ = ["validate", "validate_records"]


def validate(*, solid: bool = False) -> list[Table]:
    """Compute every published number afresh.

    Args:
        solid: Whether the solid model's comparisons are added. They take about two minutes. Default False.

    Returns:
        Tables with a ``key``, ``paper``, ``quantity``, ``standing`` and ``rows``. A row has ``ours``, and the paper's
        ``formula``, ``fe`` and ``test``, in the unit that ``quantity`` names.
    """
    tables = [*oba.tables(), *rong.tables(), *choi.tables(), *mou.tables()]
    tables += [*calculix.tables("formula", "independent"), *calculix.tables("fitted", "calibrated")]
    tables += calculix.tables("fitted", "calibrated", members="calibrated")
    if solid:
        tables += solid_model.tables()
    return tables
