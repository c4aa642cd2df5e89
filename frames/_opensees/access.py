"""The engine is reached in a way that leaves a user's own open model alone."""

import io
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr
from functools import cache
from typing import Any, TypeVar

from ...springs._core import EngineError
from .loader import load_opensees
from .sandbox import Sandbox

T = TypeVar("T")

_CHARACTERS_KEPT = 600
# Materials have no getter, so tags up to this one are asked after.
_MATERIALS_LOOKED_FOR = 200


class EngineMissingError(EngineError, ImportError):
    """OpenSeesPy cannot be imported."""


@cache
def opensees() -> Any:
    """Return the module ``openseespy.opensees``, loaded so that it works without a system BLAS."""
    is_new = not sys.modules.get("openseespy.opensees")
    try:
        ops = load_opensees()
    except ImportError as error:
        raise EngineMissingError(str(error)) from error
    if is_new:
        _spend_banner(ops)
    return ops


def _spend_banner(ops: Any) -> None:
    """Let the first UVCuniaxial announce itself now, since that would otherwise land in the user's log."""
    with redirect_stderr(io.StringIO()):
        ops.uniaxialMaterial("UVCuniaxial", 1, 1.0, 1.0, 0.0, 1.0, 0.0, 1.0, 1, 1.0, 1.0)
    ops.wipe()


class _Tail(io.TextIOBase):
    """It keeps only the end of what the engine prints. A failed step prints a page, and a recovery fails many."""

    text = ""

    def write(self, text: str) -> int:
        self.text = (self.text + text)[-_CHARACTERS_KEPT:]
        return len(text)


@contextmanager
def quiet() -> Iterator[Any]:
    """Give the engine, with its messages held back and put into any error that it raises."""
    ops = opensees()
    tail = _Tail()
    try:
        with redirect_stderr(tail):
            yield ops
    except ops.OpenSeesError:
        raise EngineError(f"OpenSees refused a command: {tail.text.strip()}") from None


@contextmanager
def scratch_model() -> Iterator[Any]:
    """Give an empty engine. Empty it again afterwards, and leave it with the dimensions that it had."""
    with quiet() as ops:
        ndm, ndf = dimensions(ops)
        ops.wipe()
        try:
            yield ops
        finally:
            ops.wipe()
            if ndm:
                ops.model("basic", "-ndm", ndm, "-ndf", ndf)


def dimensions(ops: Any) -> tuple[int, int]:
    """Return the model builder's ndm and ndf. They are zeros before the first ``model`` command."""
    try:
        return ops.getNDM()[0], ops.getNDF()[0]
    except ops.OpenSeesError:
        return 0, 0


def material_exists(ops: Any, tag: int) -> bool:
    """Say whether a uniaxial material has this tag. Asking after a free one writes to the engine's log."""
    try:
        ops.testUniaxialMaterial(tag)
    except ops.OpenSeesError:
        return False
    return True


def model_is_open() -> bool:
    """Say whether the user has a model in this process: any node, or an early material."""
    if not sys.modules.get("openseespy.opensees"):
        return False
    with quiet() as ops:
        return bool(ops.getNodeTags()) or any(material_exists(ops, tag) for tag in range(1, _MATERIALS_LOOKED_FOR + 1))


def on_free_engine(function: Callable[..., T], *arguments: Any) -> T:
    """Call ``function(ops, *arguments)`` on an empty engine: another process's, if the user has a model open."""
    if model_is_open():
        with Sandbox() as sandbox:
            answer: T = sandbox.call(on_free_engine, function, *arguments)
        return answer
    with scratch_model() as ops:
        return function(ops, *arguments)
