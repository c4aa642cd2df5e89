"""Results: from a ``Trace``'s recorded numbers to a ``Result``, with its warnings and tables."""

from .assemble import analyse
from .histories import Failure, FatigueCrossing, FinalState, SpringHistory, Yielding
from .plan import PlanResponse, moved_at
from .result import Result, details_of, show_in_notebooks_with, without_verdict
from .tables import Columns
