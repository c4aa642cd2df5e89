"""What users touch. ``import boxjoint.plugin as bj`` gives every public name of boxjoint."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .. import frames, springs
from ..frames import *  # noqa: F403
from ..frames._building import AddedConnection, AddedJoint, add_connection, add_joint
from ..frames._engine import opensees
from ..springs import *  # noqa: F403
from ._api import check, export, run
from ._files import InputWarning, Record, example, examples, load_model, read_ground_motion, read_record
from ._output import StoredResult, load_result, save, summary

if TYPE_CHECKING:
    from ._report.loops import plot
    from ._studies.calibrate import Calibration, calibrate
    from ._studies.compare import Comparison, compare
    from ._studies.size import Sizing, size
    from ._studies.sweep import sweep
    from ._validation import validate

# These bring in matplotlib, scipy or Dask, so they load on first use.
_LAZY = {
    "plot": "._report.loops",
    "Calibration": "._studies.calibrate",
    "calibrate": "._studies.calibrate",
    "Comparison": "._studies.compare",
    "compare": "._studies.compare",
    "Sizing": "._studies.size",
    "size": "._studies.size",
    "sweep": "._studies.sweep",
    "validate": "._validation",
}

__all__ = [
    "AddedConnection",
    "AddedJoint",
    "Calibration",
    "Comparison",
    "InputWarning",
    "Record",
    "Sizing",
    "StoredResult",
    "add_connection",
    "add_joint",
    "calibrate",
    "check",
    "compare",
    "example",
    "examples",
    "export",
    "load_model",
    "load_result",
    "opensees",
    "plot",
    "read_ground_motion",
    "read_record",
    "run",
    "save",
    "size",
    "summary",
    "sweep",
    "validate",
]
__all__ += frames.__all__
__all__ += springs.__all__


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_LAZY[name], __name__), name)


def __dir__() -> list[str]:
    return __all__
