"""The solid model of a joint. Each drawing is solved once, and kept on disk."""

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
from .._engine import Sandbox


def cache_folder() -> Path:
    from platformdirs import user_cache_path

    return Path(os.environ.get("BOXJOINT_CACHE") or user_cache_path("boxjoint"))


def _name(joint: SolidJoint, refinement: int) -> str:
    """A hash of the drawing, the versions, and the source that meshes and solves it."""
    column, beam = joint.column, joint.beam
    drawing = {key: value for key, value in vars(joint).items() if key not in ("column", "beam")}
    digest = hashlib.sha256(
        repr(
            (drawing, column.shape, column.fy, column.fu, column.E, cross_section(column).fill.Ec, beam.shape, beam.E)
        ).encode()
    )
    digest.update(repr((refinement, version("boxjoint"), version("openseespy"))).encode())
    for name in ("mesh.py", "analysis.py"):
        digest.update(Path(__file__).with_name(name).read_bytes())
    return digest.hexdigest()[:32]


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def _solve(joint: SolidJoint, refinement: int) -> SolidCurve:
    from .._engine import on_free_engine
    from .analysis import analyse_solid

    return on_free_engine(analyse_solid, joint, refinement)


@lru_cache(maxsize=64)
def solve_solid(joint: SolidJoint, refinement: int = 1) -> SolidCurve:
    path = cache_folder() / f"{_name(joint, refinement)}.json"
    with suppress(OSError, ValueError, TypeError, AttributeError):
        return SolidCurve(**{key: _frozen(value) for key, value in json.loads(path.read_bytes()).items()})
    # Always in another process, so that no model or setting of the user's is touched.
    with Sandbox() as sandbox:
        curve = sandbox.call(_solve, joint, refinement)
    with suppress(OSError):  # a cache that cannot be written only costs time
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile("w", dir=path.parent, delete=False) as file:
            json.dump(asdict(curve), file)
        os.replace(file.name, path)
    return curve
