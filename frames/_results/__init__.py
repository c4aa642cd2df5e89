"""Results: from a ``Trace``'s recorded numbers to a ``Result``, with its warnings and tables."""

from .assemble import analyse
from .histories import Failure, SpringHistory, Yielding
from .result import Result, show_in_notebooks_with, sways_of
from .tables import Columns

__all__ = ["Columns", "Failure", "Result", "SpringHistory", "Yielding", "analyse", "show_in_notebooks_with", "sways_of"]
