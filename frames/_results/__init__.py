"""Stage 8, results: from a ``Trace``'s recorded numbers to a ``Result``, with its warnings and tables."""

from .assemble import analyse
from .histories import Failure, SpringHistory, Yielding
from .result import Result, sways_of

__all__ = ["Failure", "Result", "SpringHistory", "Yielding", "analyse", "sways_of"]
