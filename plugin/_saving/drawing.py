"""Who draws a report: this process, or a second one that loads matplotlib while this one analyses."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

from ...frames._results import Result
from .._io import Display

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

Files = dict[str, str | bytes]
Drawer = Callable[[Result, Result | None, Display], Files]
"""From a result, any run with rigid joints, and the units."""

# A larger result is not copied to another process. Its run took so long that nothing would be gained.
_MOST_VALUES_SENT = 2_000_000


def draw_here(result: Result, rigid: Result | None, units: Display) -> Files:
    """The report's files."""
    from .._report import report_files

    return report_files(result, rigid, units)


@contextmanager
def drawer_beside() -> Iterator[Drawer]:
    """Enter it before the analysis. Only a process that has started neither threads nor the engine is safe to fork."""
    if sys.platform != "linux" or threading.active_count() > 1 or {"openseespy", "matplotlib"} & set(sys.modules):
        yield draw_here
        return
    import multiprocessing

    ours, theirs = multiprocessing.Pipe()
    helper = multiprocessing.get_context("fork").Process(target=_serve, args=(theirs, ours), daemon=True)
    helper.start()
    theirs.close()
    try:
        yield partial(_draw_there, ours)
    finally:
        helper.kill()
        helper.join()
        ours.close()


def _serve(pipe: "Connection", parents_end: "Connection") -> None:
    """It ends with its parent, and in silence on any error, which the parent then meets itself."""
    parents_end.close()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(Exception):
        import_module(".._report", __package__)
        pipe.send(draw_here(*pipe.recv()))


def _draw_there(pipe: "Connection", result: Result, rigid: Result | None, units: Display) -> Files:
    if len(result.springs) * len(result.drift) <= _MOST_VALUES_SENT:
        with suppress(EOFError, OSError):
            pipe.send((result, rigid, units))
            files: Files = pipe.recv()
            return files
    return draw_here(result, rigid, units)
