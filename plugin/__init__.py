"""This package holds every public name of boxjoint. ``import boxjoint as bj`` gives the same names."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .. import frames, springs
from ..frames import *  # noqa: F403
from ..frames._opensees import opensees
from ..frames._results import show_in_notebooks_with
from ..springs import *  # noqa: F403
from ..springs._solid import FlangePull
from ._api import check, export, export_solid, pull_flange, run
from ._io import (
    InputWarning,
    Record,
    RecordScore,
    example,
    examples,
    load_model,
    read_ground_motion,
    read_record,
    summary,
)
from ._saving import StoredResult, load_result, save
from ._user_model import AddedConnection, AddedJoint, AddedJoint3D, add_connection, add_joint, add_joint_3d

if TYPE_CHECKING:
    from ._report import plot
    from ._studies.calibrate import Calibration, calibrate
    from ._studies.compare import Comparison, compare
    from ._studies.fragility import Fragility, fit_fragility
    from ._studies.ida import Ida, IdaCurve, ida
    from ._studies.size import Sizing, size
    from ._studies.sweeps.sweep import sweep
    from ._validation import validate
    from ._validation.laboratory import validate_records

# These bring in matplotlib, scipy or Dask, so they load on first use.
_LAZY = {
    "._report": ["plot"],
    "._studies.calibrate": ["Calibration", "calibrate"],
    "._studies.compare": ["Comparison", "compare"],
    "._studies.fragility": ["Fragility", "fit_fragility"],
    "._studies.ida": ["Ida", "IdaCurve", "ida"],
    "._studies.size": ["Sizing", "size"],
    "._studies.sweeps.sweep": ["sweep"],
    "._validation": ["validate", "validate_records"],
}

__all__ = [
    "AddedConnection",
    "AddedJoint",
    "AddedJoint3D",
    "Calibration",
    "Comparison",
    "FlangePull",
    "Fragility",
    "Ida",
    "IdaCurve",
    "InputWarning",
    "Record",
    "RecordScore",
    "Sizing",
    "StoredResult",
    "add_connection",
    "add_joint",
    "add_joint_3d",
    "calibrate",
    "check",
    "compare",
    "example",
    "examples",
    "export",
    "export_solid",
    "fit_fragility",
    "ida",
    "load_model",
    "load_result",
    "opensees",
    "plot",
    "pull_flange",
    "read_ground_motion",
    "read_record",
    "run",
    "save",
    "size",
    "summary",
    "sweep",
    "validate",
    "validate_records",
]
__all__ += frames.__all__
__all__ += springs.__all__


def __getattr__(name: str) -> Any:
    for module, names in _LAZY.items():
        if name in names:
            return getattr(import_module(module, __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__


def _notebook_view(result: frames.Result) -> str:
    from ._report import notebook_html

    return notebook_html(result)


show_in_notebooks_with(_notebook_view)
