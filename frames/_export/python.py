"""A run is exported as a stand-alone OpenSeesPy script."""

import inspect
import re
import textwrap
from collections.abc import Iterator
from types import ModuleType
from typing import Any

from .._analysis import Loading, Watched, equations_of, modes_for_export, static_loading, transient_loading
from .._assembly import Assembly
from .._input import GroundMotion, Modal, TimeHistory, heading_of
from .._opensees import COMMENT, Commands
from .carried import CARRIED

_LINE_LENGTH = 110

_HEAD = '''"""A frame exported by boxjoint. It needs only openseespy. Units: kN, m, t and s.

The model comes first. The driver that steps it follows, and the analysis is at the end.
Run it as `python script.py [history.csv]`. The history goes beside the script unless a path is given.
The exit status is 1 if the analysis stops early, and 3 if OpenSeesPy cannot be imported.
"""
'''

_DRIVER = """

# ---- The driver, which is the same in every exported script.

import contextlib
import csv
import ctypes
import importlib
import importlib.util
import io
import math
import sys
from collections.abc import Callable, Iterator
from math import copysign, hypot, inf
from operator import sub
from pathlib import Path
from typing import Any, Literal, NamedTuple
"""

_START = """
# ---- The analysis.

try:
    ops = load_opensees()
except ImportError as error:
    print(f"error: {error}", file=sys.stderr)
    sys.exit(3)
ops.wipe()
build_model(ops)"""

_GRAVITY = """
if not stepper.apply_gravity():
    sys.exit("The frame cannot carry its gravity load.")
ops.loadConst("-time", 0.0)
"""

_MODAL = """
stepper.prepare_for_eigen()
values = ops.eigen(*{arguments})
# The sway modes. In any others the beams stretch.
for mode, position in enumerate({positions}, 1):
    print(f"T{{mode}} = {{2 * math.pi / math.sqrt(values[position]):.6f}} s")
"""

_STATIC = """
driver = StaticAnalysis(
{settings}
)
history = driver.history
"""

_TRANSIENT = """
driver = TransientAnalysis(
{settings}
)
FIRST_STOREY = {columns}
CONTROL_DOF = {control_dof}
COS, SIN = {heading}


def base_shear():
    return -sum(COS * ops.eleForce(tag, 1) + SIN * ops.eleForce(tag, 2) for tag in FIRST_STOREY)


def history():
    origin, at_rest = ops.nodeDisp(*CONTROL_DOF), base_shear()
    for time in driver.history():
        yield (ops.nodeDisp(*CONTROL_DOF) - origin) / driver.floors[-1].height, base_shear() - at_rest, time
"""

_WRITE = """

path = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).with_suffix(".csv")
# OpenSees prints a page for each attempt that fails, though the next one succeeds.
with path.open("w", newline="") as file, contextlib.redirect_stderr(io.StringIO()):
    writer = csv.writer(file)
    writer.writerows([{names}, [0.0] * {width}])
    told = 0
    for row in history():
        writer.writerow(row)
        for _, failed in driver.failed[told:]:
            print(f"failed: {{failed.name}} {{failed.cause}} at {when}")
        told = len(driver.failed)
for _, failed in driver.failed[told:]:
    print(f"failed: {{failed.name}} {{failed.cause}} at the end")
print("Wrote", path)
if driver.stop:
    sys.exit(f"stopped: {{driver.stop.worded()}}")
"""


def script_text(ops: Any, built: Assembly, motion: GroundMotion | None) -> str:
    """Return the whole script. This needs an empty engine, since the loads may depend on the modes."""
    model = built.structure.model
    modes = modes_for_export(ops, built)
    parts = [
        _HEAD,
        f"TITLE = {model.title!r}\n",
        "\ndef build_model(ops):",
        textwrap.indent(_printed(built.commands), "    "),
        _DRIVER,
        *map(_source_of, CARRIED),
        _START,
        f'\nstepper = Stepper(ops, "load", {equations_of(built)!r})',
    ]
    if built.has_gravity:
        parts.append(_GRAVITY)

    if isinstance(model.analysis, Modal):
        assert modes
        parts.append(_MODAL.format(arguments=modes.eigen_arguments, positions=modes.positions))
    elif isinstance(model.analysis, TimeHistory):
        assert motion and modes
        parts += _transient(built, transient_loading(built, model.analysis, motion, modes))
    else:
        parts += _static(static_loading(built, model.analysis, modes))
    return "\n".join(parts)


def _static(loading: Loading) -> list[str]:
    return [
        "# Lateral loads",
        _printed(loading.commands),
        _STATIC.format(settings=_arguments(loading.arguments)),
        _WRITE.format(names=["R_rad", "Q_kN"], width=2, when="R = {row[0]:.5f} rad"),
    ]


def _transient(built: Assembly, loading: Loading) -> list[str]:
    return [
        "# Damping and the ground motion",
        _printed(loading.commands),
        _TRANSIENT.format(
            settings=_arguments(loading.arguments),
            columns=built.lowest_elements,
            control_dof=built.control_dof,
            heading=heading_of(built.structure.model.analysis),
        ),
        _WRITE.format(names=["R_rad", "Q_kN", "time_s"], width=3, when="{row[2]:g} s"),
    ]


def _source_of(module: ModuleType) -> str:
    """Return a module's source after its last import. The script's driver begins with all of those imports."""
    source = inspect.getsource(module)
    return re.split(r"(?m)^(?:from \S+ )?import .*\n", source)[-1]


def _arguments(settings: dict[str, Any]) -> str:
    return "\n".join(["    ops,", *_keywords(settings, "    ")])


def _keywords(settings: dict[str, Any], indent: str) -> Iterator[str]:
    """Yield the lines of keyword arguments, with one for each entry of a list."""
    for name, value in settings.items():
        if isinstance(value, Watched):
            yield from (f"{indent}{name}=Watched(", *_keywords(value._asdict(), 2 * indent), f"{indent}),")
        elif isinstance(value, list) and value:
            yield from (f"{indent}{name}=[", *(f"{indent}    {entry!r}," for entry in value), f"{indent}],")
        else:
            yield f"{indent}{name}={value!r},"


def _printed(commands: Commands) -> str:
    lines = []
    for command, *arguments in commands.lines:
        if command == COMMENT:
            lines.append("\n# " + " ".join(arguments[0].split()))  # one line, whatever the user's text holds
        else:
            lines.append(_wrapped(f"ops.{command}({', '.join(map(repr, arguments))})"))
    return "\n".join(lines)


def _wrapped(code: str) -> str:
    return textwrap.fill(code, _LINE_LENGTH, subsequent_indent="    ", break_long_words=False, break_on_hyphens=False)
