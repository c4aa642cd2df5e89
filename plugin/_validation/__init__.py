"""Every published number beside ours, computed afresh. One module for each paper."""

from . import choi, mou, oba, rong
from . import solid as solid_model
from .rows import Table


def validate(*, solid: bool = False) -> list[Table]:
    """The comparisons as tables. ``solid`` adds the solid model's, which take minutes until they are cached."""
    tables = [*oba.tables(), *rong.tables(), *choi.tables(), *mou.tables()]
    return tables + solid_model.tables() if solid else tables
