"""This is the one place that imports openseespy. Exported scripts carry a copy, so it stands alone."""

import contextlib
import ctypes
import importlib
import importlib.util
import sys
from pathlib import Path
from typing import Any


def load_opensees() -> Any:
    """Import ``openseespy.opensees``, also where its Linux wheel cannot find the BLAS that it ships."""
    spec = importlib.util.find_spec("openseespylinux")
    if spec and spec.origin:
        for name in ("libquadmath", "libgfortran", "libblas"):
            for library in sorted(Path(spec.origin).parent.glob(f"lib/{name}.so*")):
                # If it was needed, the import below says so.
                with contextlib.suppress(OSError):
                    ctypes.CDLL(str(library))
    try:
        return importlib.import_module("openseespy.opensees")
    except Exception as error:  # its own import hides each cause under a RuntimeError
        cause = " ".join(str(error.__context__ or error).split())
        raise ImportError(
            f"OpenSeesPy cannot be imported in Python {sys.version_info[0]}.{sys.version_info[1]} ({cause}); install "
            "openseespy in Python 3.11 or 3.12 on Linux, or in 3.12 on Windows"
        ) from error
