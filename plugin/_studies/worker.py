"""One case of a sweep, on a Dask worker.

Each worker thread hands its cases to an interpreter of its own. So a crash or a timeout harms nothing else,
and a worker with several threads is safe although OpenSees holds one model for each process.
"""

import threading
from dataclasses import dataclass, field
from importlib.metadata import version
from typing import Any

from ...frames import GroundMotion, Model
from ...frames._opensees.sandbox import EngineError, Sandbox
from ...springs import InputError
from .._api import run
from .._output import headline, history_csv

# OpenSees leaks a little with every model, so its process is replaced now and then.
_CASES_PER_PROCESS = 100

_thread = threading.local()


@dataclass(frozen=True)
class Outcome:
    status: str
    reason: str = ""
    figures: dict[str, Any] = field(default_factory=dict)
    history: str = ""


def run_case(data: dict[str, Any], motion: GroundMotion | None) -> Outcome:
    try:
        result = run(Model.from_dict(data), motion=motion)
    except InputError as error:
        return Outcome("invalid", str(error))
    connections = [c for joint in result.design.joints for c in joint.design.connections.values()]
    least = {
        key: min(filter(None, (getattr(c, name) for c in connections)), default=None)
        for key, name in (
            ("stiffness_kNm_per_rad", "stiffness"),
            ("yield_moment_kNm", "yield_moment"),
            ("strength_ratio", "strength_ratio"),
        )
    }
    figures = {
        **headline(result),
        **{f"dissipated_{kind}_kNm": energy for kind, energy in result.dissipated.items()},
        **least,
        "first_yield": result.yielding[0].kind if result.yielding else None,
        "collapsed": result.collapsed,
        "warnings": "; ".join(result.warnings),
    }
    return Outcome(result.status, result.reason, figures, history_csv(result))


def run_guarded(data: dict[str, Any], motion: GroundMotion | None, timeout: float, wanted_version: str) -> Outcome:
    if version("boxjoint") != wanted_version:
        raise InputError(
            f"a worker has boxjoint {version('boxjoint')} and this is {wanted_version}; install the same on all"
        )
    reason = ""
    for _ in range(2):  # once more, in case the process was killed from outside
        if not getattr(_thread, "cases_left", 0):
            _thread.sandbox, _thread.cases_left = Sandbox(), _CASES_PER_PROCESS
        _thread.cases_left -= 1
        try:
            outcome: Outcome = _thread.sandbox.call(run_case, data, motion, timeout=timeout)
        except Exception as error:
            _thread.sandbox.close()
            _thread.cases_left, reason = (
                0,
                str(error) if isinstance(error, EngineError | TimeoutError) else repr(error),
            )
            if isinstance(error, TimeoutError):
                return Outcome("timeout", reason)
        else:
            return outcome
    return Outcome("crashed", reason)
