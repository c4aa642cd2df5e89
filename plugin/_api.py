"""These functions take a model, or its file, to a design, a result or a script."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from ..frames._analysis import Progress, require_runnable
from ..frames._assembly import assemble
from ..frames._components import lay_out
from ..frames._design import FrameDesign, components_in, design_frame, drawing_in
from ..frames._export import script_text, tcl_text
from ..frames._input import GroundMotion, Model, TimeHistory, paired
from ..frames._opensees import on_free_engine
from ..frames._results import Result, analyse
from ..springs._core import InputError
from ..springs._solid import FlangePull, input_file, pull_solid
from ._io import PathLike, as_model, motion_of, warn_of_input

_REFINEMENTS = (1, 2, 3)

_Motion = GroundMotion | tuple[GroundMotion, GroundMotion]


def check(model: Model | PathLike) -> FrameDesign:
    """Work out every joint's springs and design checks, with no frame analysis.

    Args:
        model: A ``Model``, or the path of a model file.
    """
    return design_frame(as_model(model))


def runnable_design(model: Model, motion: GroundMotion | None) -> FrameDesign:
    """Return a model's design, and refuse the model if its analysis cannot be run."""
    layout = lay_out(model)
    require_runnable(model, layout, motion)
    return design_frame(model, motion, layout)


def run(model: Model | PathLike, *, motion: _Motion | None = None, progress: bool = False) -> Result:
    """Run the model's analysis. If you have an OpenSees model open, it runs in a second process.

    Args:
        model: A ``Model``, or the path of a model file.
        motion: A ``GroundMotion`` for a time history, or for a building a pair. By default the analysis's ``record``
            is read.
        progress: Whether a bar is shown. Default False.
    """
    model = as_model(model)
    ground = _motion_for(model, motion)
    with progress_bar("Analysis", progress) as report:
        return analyse(runnable_design(model, ground), ground, report)


def export(model: Model | PathLike, *, motion: _Motion | None = None, tcl: bool = False) -> str:
    """Return the text of an OpenSeesPy script that repeats the run without boxjoint. Its units are kN, m, t and s.

    Args:
        model: A ``Model``, or the path of a model file.
        motion: A ``GroundMotion`` for a time history, or for a building a pair. By default the analysis's ``record``
            is read.
        tcl: Whether it is for OpenSees's Tcl interpreter instead. Default False.
    """
    model = as_model(model)
    ground = _motion_for(model, motion)
    built = assemble(components_in(runnable_design(model, ground)))
    return on_free_engine(tcl_text if tcl else script_text, built, ground)


def export_solid(
    model: Model | PathLike,
    *,
    joint: str | None = None,
    side: str | None = None,
    pull: bool = False,
    refinement: int = 1,
) -> str:
    """Return the text of an Abaqus or CalculiX input file with one connection's solid model. Its units are N and mm.

    Args:
        model: A ``Model``, or the path of a model file. The connection's ``method`` does not matter.
        joint: The joint's name, such as ``"floor 2, line 1"``. By default none is needed if all are alike.
        side: ``"left"`` or ``"right"``. By default none is needed if both are alike.
        pull: Whether one flange is pulled, as by ``pull_flange``. Default False, for a joint that sways.
        refinement: 1 to 3: each brick is cut into this many along each edge. Default 1.
    """
    return input_file(drawing_in(as_model(model), joint, side), pull, _refinement(refinement))


def pull_flange(
    model: Model | PathLike, *, joint: str | None = None, side: str | None = None, refinement: int = 1
) -> FlangePull:
    """Analyse the solid model of one diaphragm between two flanges that are pulled apart, as in a tensile test.

    Args:
        model: A ``Model``, or the path of a model file. The connection's ``method`` does not matter.
        joint: The joint's name, such as ``"floor 2, line 1"``. By default none is needed if all are alike.
        side: ``"left"`` or ``"right"``. By default none is needed if both are alike.
        refinement: 1 to 3: each brick is cut into this many along each edge. Default 1.
    """
    return pull_solid(drawing_in(as_model(model), joint, side), _refinement(refinement))


def _refinement(refinement: int) -> int:
    if refinement not in _REFINEMENTS or isinstance(refinement, bool):
        raise InputError("give 1, 2 or 3; each step makes several times as many bricks", "refinement", refinement)
    return int(refinement)


def _motion_for(model: Model, given: _Motion | None) -> GroundMotion | None:
    if isinstance(given, tuple | list):
        if len(given) != 2 or not all(isinstance(each, GroundMotion) for each in given):
            raise InputError("give one GroundMotion, or two", "motion")
        given = paired(*given)
    if given and not isinstance(model.analysis, TimeHistory):
        warn_of_input(f"the motion is not used, since the model's analysis is {model.analysis.type!r}")
    return given or motion_of(model)


@contextmanager
def progress_bar(label: str, shown: bool) -> Iterator[Progress | None]:
    """Yield a function that moves a progress bar, or None if the bar is not ``shown``."""
    if not shown:
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress as Bar

    # The console keeps the real stream, since the engine's messages are diverted while it runs.
    with Bar(console=Console(file=sys.stderr), transient=True, redirect_stderr=False, redirect_stdout=False) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
