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

from .curve import SolidCurve
from .drawing import SolidJoint
from .loading import Sway

_NAME_LENGTH = 32


def cache_folder() -> Path:
    """Return the folder in which the solved joints are kept."""
    from platformdirs import user_cache_path

    return Path(os.environ.get("BOXJOINT_CACHE") or user_cache_path("boxjoint"))


@lru_cache(maxsize=64)
def solve_solid(joint: SolidJoint) -> SolidCurve:
    """Return a drawing's curve, from the disk if it is there."""
    path = cache_folder() / f"{_name(joint)}.json"
    with suppress(OSError, ValueError, TypeError, AttributeError):
        stored = json.loads(path.read_bytes())
        return SolidCurve(**{key: _frozen(value) for key, value in stored.items()})
    # SciPy is imported only now, since it would double the time that `check` takes.
    from .analysis import analyse_sway

    curve = analyse_sway(joint, Sway())
    with suppress(OSError):  # a cache that cannot be written only costs time
        _store(curve, path)
    return curve


def _name(joint: SolidJoint) -> str:
    """Return a hash of the drawing, the version, and the source that meshes and solves it."""
    digest = hashlib.sha256(repr((asdict(joint), version("boxjoint"))).encode())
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
