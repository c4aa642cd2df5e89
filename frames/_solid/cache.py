"""Each drawing is solved once, and kept on disk."""

import hashlib
import json
import os
import tempfile
from contextlib import suppress
from dataclasses import asdict
from functools import lru_cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from ...springs._joint import SolidCurve, SolidJoint
from ...springs._parts import cross_section
from .._engine import Sandbox, on_free_engine
from .analysis import analyse_solid

_NAME_LENGTH = 32


def cache_folder() -> Path:
    """Where the solved joints are kept."""
    from platformdirs import user_cache_path

    return Path(os.environ.get("BOXJOINT_CACHE") or user_cache_path("boxjoint"))


@lru_cache(maxsize=64)
def solve_solid(joint: SolidJoint, refinement: int = 1) -> SolidCurve:
    """A drawing's curve, from the disk if it is there."""
    path = cache_folder() / f"{_name(joint, refinement)}.json"
    with suppress(OSError, ValueError, TypeError, AttributeError):
        stored = json.loads(path.read_bytes())
        return SolidCurve(**{key: _frozen(value) for key, value in stored.items()})
    # Always in another process, so that no model or setting of the user's is touched.
    with Sandbox() as sandbox:
        curve: SolidCurve = sandbox.call(on_free_engine, analyse_solid, joint, refinement)
    with suppress(OSError):  # a cache that cannot be written only costs time
        _store(curve, path)
    return curve


def _name(joint: SolidJoint, refinement: int) -> str:
    """A hash of the drawing, the versions, and the source that meshes and solves it."""
    drawing = {key: value for key, value in vars(joint).items() if key not in ("column", "beam")}
    column = (joint.column.shape, joint.column.fy, joint.column.fu, joint.column.E, cross_section(joint.column).fill.Ec)
    beam = (joint.beam.shape, joint.beam.E)
    versions = (version("boxjoint"), version("openseespy"))
    digest = hashlib.sha256(repr((drawing, column, beam, refinement, versions)).encode())
    for source in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(source.read_bytes())
    return digest.hexdigest()[:_NAME_LENGTH]


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def _store(curve: SolidCurve, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile("w", dir=path.parent, delete=False) as file:
        json.dump(asdict(curve), file)
    os.replace(file.name, path)
