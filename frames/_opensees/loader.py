"""The one place that imports openseespy. Exported scripts carry a copy, so it stands alone."""

import contextlib
import ctypes
import importlib
import importlib.util
from pathlib import Path
from typing import Any


def load_opensees() -> Any:
    """``openseespy.opensees``, also where its Linux wheel cannot find the BLAS that it ships."""
    spec = importlib.util.find_spec("openseespylinux")
    if spec and spec.origin:
        for name in ("libquadmath", "libgfortran", "libblas"):
            for library in sorted(Path(spec.origin).parent.glob(f"lib/{name}.so*")):
                # If it was needed, the import below says so.
                with contextlib.suppress(OSError):
                    ctypes.CDLL(str(library))
    return importlib.import_module("openseespy.opensees")
