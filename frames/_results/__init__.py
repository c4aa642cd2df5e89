"""Stage 8, results: from a ``Trace``'s recorded numbers to a ``Result``, with its warnings and tables."""

from .analyse import analyse, checked_build
from .result import Failure, Result, SpringHistory, Yielding

__all__ = ["Failure", "Result", "SpringHistory", "Yielding", "analyse", "checked_build"]
