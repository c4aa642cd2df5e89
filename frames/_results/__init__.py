"""Results: from a ``Trace``'s recorded numbers to a ``Result``, with its warnings and tables."""

from .assemble import analyse
from .histories import Failure, FinalState, SpringHistory, Yielding
from .result import Result, movement_of, show_in_notebooks_with
from .tables import Columns

__all__ = [
    "Columns",
    "Failure",
    "FinalState",
    "Result",
    "SpringHistory",
    "Yielding",
    "analyse",
    "movement_of",
    "show_in_notebooks_with",
]
