"""Files are written whole or not at all."""

import os
import tempfile
from collections.abc import Mapping
from pathlib import Path

from ...springs._core import InputError
from .readers.reading import PathLike

_LOCKED = "{} cannot be replaced; close it if another program has it open"


def check_folder(folder: PathLike) -> None:
    """Refuse, before any long work, a place where results could not be written."""
    place = Path(folder).absolute()
    nearest = next(path for path in (place, *place.parents) if os.path.lexists(path))
    if not nearest.is_dir() or not os.access(nearest, os.W_OK):
        raise InputError(f"{nearest} is not a folder that can be written to; choose another", "out", str(folder))


def write_files(folder: PathLike, files: Mapping[str, str | bytes]) -> None:
    """Write every file in full, then move each into place in order, so that none is ever half written."""
    check_folder(folder)
    target = Path(folder)
    for name in files:
        if (target / name).is_dir():
            raise InputError(f"{target / name} is a folder; move it or choose another place", "out", str(folder))
    target.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=target, prefix=".writing-") as staging:
        for name, content in files.items():
            Path(staging, name).write_bytes(content.encode() if isinstance(content, str) else content)
        for name in files:
            _require_unlocked(target / name)
        for name in files:
            _move(Path(staging, name), target / name)


def _require_unlocked(path: Path) -> None:
    """Find a file that a spreadsheet holds before any is replaced, so that two runs' files are never mixed."""
    if os.access(path, os.W_OK):
        try:
            os.close(os.open(path, os.O_WRONLY))
        except PermissionError:
            raise PermissionError(_LOCKED.format(path)) from None


def _move(written: Path, path: Path) -> None:
    try:
        os.replace(written, path)
    except PermissionError:
        raise PermissionError(_LOCKED.format(path)) from None
