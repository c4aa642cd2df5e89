"""Running a model."""

from typing import Any

from ...springs._parts import InputError
from .._building import BuiltFrame, build
from .._description import GroundMotion, TimeHistory
from .._design import FrameDesign
from .._engine import model_is_open, on_free_engine
from .._run import Progress, check_size, run
from .assemble import assemble
from .result import Result


def checked_build(design: FrameDesign, motion: GroundMotion | None) -> BuiltFrame:
    if isinstance(design.model.analysis, TimeHistory) and motion is None:
        raise InputError("a time history needs its ground motion", "analysis.record")
    built = build(design)
    check_size(built, motion)
    return built


def analyse(design: FrameDesign, motion: GroundMotion | None = None, progress: Progress | None = None) -> Result:
    """Run the model's analysis; in another process if the user has an OpenSees model open in this one."""
    built = checked_build(design, motion)
    return on_free_engine(_analyse, built, motion, None if model_is_open() else progress)


def _analyse(ops: Any, built: BuiltFrame, motion: GroundMotion | None, progress: Progress | None) -> Result:
    return assemble(built, run(ops, built, motion, progress or (lambda done, total: None)))
