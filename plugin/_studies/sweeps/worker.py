"""A Dask worker runs one case of a sweep at a time on each thread.

Each worker thread hands its cases to an interpreter of its own. So a crash or a timeout harms nothing else,
and a worker with several threads is safe although OpenSees holds one model for each process.
"""

import threading
from dataclasses import dataclass, field
from importlib.metadata import version
from typing import Any

from ....frames._input import GroundMotion, Model
from ....frames._opensees import EngineMissingError, Sandbox
from ....springs._core import EngineError, InputError
from ..._api import run
from ..._io import headline, least_given, motion_figures, numbers_csv

# OpenSees leaks a little with every model, so its process is replaced now and then.
_CASES_PER_PROCESS = 100
# A case is run once more after a crash, in case its process was killed from outside.
_ATTEMPTS = 2
_OF_FINAL_STATE = {
    "final_state": "kind",
    "final_state_mode": "mode",
    "final_state_R_rad": "drift",
    "final_state_largest_R_rad": "largest_drift",
}


@dataclass
class _Engine:
    sandbox: Sandbox
    sweep: str = ""
    cases: int = 0


_engines: dict[int, _Engine] = {}
"""The engines are kept by thread."""
_ended: set[str] = set()
_lock = threading.Lock()


@dataclass(frozen=True)
class Outcome:
    """An ``Outcome`` is a case's row of the table, with the text of its history."""

    status: str
    reason: str = ""
    figures: dict[str, Any] = field(default_factory=dict)
    history: str = ""


def run_case(data: dict[str, Any], motion: GroundMotion | None) -> Outcome:
    """Run a model in this process."""
    try:
        result = run(Model.from_dict(data), motion=motion)
    except InputError as error:
        return Outcome("invalid", str(error))
    connections = [connection for joint in result.design.joints for connection in joint.design.connections.values()]
    figures = {
        **headline(result),
        **motion_figures(result),
        **{f"dissipated_{kind}_kNm": energy for kind, energy in result.dissipated.items()},
        "stiffness_kNm_per_rad": least_given(connection.stiffness for connection in connections),
        "yield_moment_kNm": least_given(connection.yield_moment for connection in connections),
        "strength_ratio": least_given(connection.strength_ratio for connection in connections),
        "first_yield": result.yielding[0].kind if result.yielding else None,
        **{column: getattr(result.final_state, key, None) for column, key in _OF_FINAL_STATE.items()},
        "collapsed": result.collapsed,
        "failed_springs": len(result.failures),
        "warnings": "; ".join(result.warnings),
    }
    return Outcome(result.status, result.reason, figures, numbers_csv(result.table("history")))


def run_guarded(
    data: dict[str, Any], motion: GroundMotion | None, timeout: float, wanted_version: str, sweep: str = ""
) -> Outcome:
    """Run a model in this thread's own process. ``sweep`` names the sweep that it belongs to."""
    if version("boxjoint") != wanted_version:
        problem = f"a worker has boxjoint {version('boxjoint')} and this is {wanted_version}"
        raise InputError(f"{problem}; install the same on all")
    reason = "the sweep ended"
    for _ in range(_ATTEMPTS):
        if not (sandbox := _own_sandbox(sweep)):
            break
        try:
            return sandbox.call(run_case, data, motion, timeout=timeout)
        except Exception as error:
            sandbox.close()
            if isinstance(error, EngineMissingError):
                raise
            reason = str(error) if isinstance(error, EngineError | TimeoutError) else repr(error)
            if isinstance(error, TimeoutError):
                return Outcome("timeout", reason)
    return Outcome("crashed", reason)


def _own_sandbox(sweep: str) -> Sandbox | None:
    """Return this thread's process, or None once the sweep has ended."""
    with _lock:
        if sweep in _ended:
            return None
        engine = _engines.get(threading.get_ident())
        if engine and engine.cases == _CASES_PER_PROCESS:
            engine.sandbox.close()
        if not (engine and engine.sandbox.close.alive):
            engine = _Engine(Sandbox())
            _engines[threading.get_ident()] = engine
        engine.sweep = sweep
        engine.cases += 1
        return engine.sandbox


def end_sweep(sweep: str) -> None:
    """End this worker's processes that the sweep was the last to use, with any case that they are running."""
    with _lock:
        _ended.add(sweep)
        for engine in _engines.values():
            if engine.sweep == sweep:
                engine.sandbox.close()
