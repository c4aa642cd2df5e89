"""Stage 7, run: gravity, modes, then the push or the shaking, giving a ``Trace``; or all that as a script."""

from .analysis import Progress, Trace, check_size, load_shares, run
from .recording import Recording
from .script import script

__all__ = ["Progress", "Recording", "Trace", "check_size", "load_shares", "run", "script"]
