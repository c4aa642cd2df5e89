"""The results stage turns a ``Trace``'s recorded numbers into a ``Result``, with its warnings and tables."""

from .event_types import Failure, FatigueCrossing, FinalState, Yielding
from .gathering import analyse
from .result import Result, details_of, show_in_notebooks_with, without_verdict
from .tables import Columns
