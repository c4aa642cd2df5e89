"""A report is drawn by this process, or by a second one that loads matplotlib while this one analyses."""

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
"""A ``Drawer`` makes the report's files from a result, any run with rigid joints, and the units."""

# A larger result is not copied to another process. Its run took so long that nothing would be gained.
_MOST_VALUES_SENT = 2_000_000


def draw_here(result: Result, rigid: Result | None, units: Display) -> Files:
    """Draw the report's files in this process."""
    from .._report import report_files

    return report_files(result, rigid, units)


@contextmanager
def drawer_beside() -> Iterator[Drawer]:
    """Yield a drawer. Enter it before the analysis: a process with threads or the engine is not safe to fork."""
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
    """Draw one report for the parent. End with it, and in silence on any error, which it then meets itself."""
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
