"""A run as a stand-alone OpenSeesPy script."""

import inspect
import re
import sys
import textwrap
from types import ModuleType
from typing import Any

from ...springs._parts import InputError
from .._building import BuiltFrame
from .._description import GroundMotion, Modal, TimeHistory
from .._engine import COMMENT, Commands, load_opensees
from . import driver, stepper
from .analysis import GRAVITY_STEPS, ground_motion, lateral_loads, prepare, push_settings, shake_settings, tolerance

_HEAD = '''"""A frame exported by boxjoint. It needs only openseespy. Units: kN, m, t and s.

Run it as `python script.py [history.csv]`. The history goes beside the script unless a path is given.
The exit status is 1 if the analysis stops early, and 3 if OpenSeesPy cannot be imported.
"""

import contextlib
import csv
import ctypes
import importlib
import importlib.util
import io
import math
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple
'''

_START = """
try:
    ops = load_opensees()
except ImportError as error:
    print(f"error: {error}", file=sys.stderr)
    sys.exit(3)
ops.wipe()"""

_GRAVITY = """
if not all(stepper.advance(1 / {steps}) for _ in range({steps})):
    sys.exit("The frame cannot carry its gravity load.")
ops.loadConst("-time", 0.0)
"""

_MODAL = """
values = ops.eigen(*{arguments})
# The sway modes. In the others the beams stretch.
for mode, position in enumerate({positions}, 1):
    print(f"T{{mode}} = {{2 * math.pi / math.sqrt(values[position]):.6f}} s")
"""

_PUSH = """
driver = Push(
{settings}
)
history = driver.history
"""

_SHAKE = """
driver = Shake(
{settings}
)
FIRST_STOREY = {columns}


def history():
    roof, height = driver.floors[-1]
    origin, at_rest = ops.nodeDisp(roof, 1), sum(ops.eleForce(tag, 1) for tag in FIRST_STOREY)
    for time in driver.history():
        shear = at_rest - sum(ops.eleForce(tag, 1) for tag in FIRST_STOREY)
        yield (ops.nodeDisp(roof, 1) - origin) / height, shear, time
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
        for failed in driver.failed[told:]:
            print(f"failed: {{failed.name}} {{failed.cause}} at {when}")
        told = len(driver.failed)
print("Wrote", path)
if driver.reason:
    sys.exit(f"stopped: {{driver.reason}}")
"""


def script(ops: Any, built: BuiltFrame, motion: GroundMotion | None) -> str:
    model = built.design.model
    trace, analysis = prepare(ops, built), model.analysis
    if trace.reason:
        raise InputError(f"there is no run to export, since {trace.reason}", "frame")
    parts = [
        _HEAD,
        f"TITLE = {model.title!r}\n",
        *map(_without_imports, (sys.modules[load_opensees.__module__], stepper, driver)),
        _START,
        _printed(built.commands),
        f'\nstepper = Stepper(ops, "load", {tolerance(built)!r})',
    ]
    if built.has_gravity:
        parts.append(_GRAVITY.format(steps=GRAVITY_STEPS))
    if isinstance(analysis, Modal):
        assert trace.modes
        parts.append(_MODAL.format(arguments=trace.modes.eigen_arguments, positions=trace.modes.positions))
    elif isinstance(analysis, TimeHistory):
        assert motion and trace.modes
        columns = [tag for storey, tag in built.columns if not storey]
        parts += ["# Damping and the ground motion", _printed(ground_motion(analysis, motion, trace.modes))]
        parts.append(_SHAKE.format(settings=_arguments(shake_settings(built, analysis, motion)), columns=columns))
        parts.append(_WRITE.format(names=["R_rad", "Q_kN", "time_s"], width=3, when="{row[2]:g} s"))
    else:
        parts += ["# Lateral loads", _printed(lateral_loads(built, analysis.pattern, trace.modes))]
        parts.append(_PUSH.format(settings=_arguments(push_settings(built, analysis))))
        parts.append(_WRITE.format(names=["R_rad", "Q_kN"], width=2, when="R = {row[0]:.5f} rad"))
    return "\n".join(parts)


def _without_imports(module: ModuleType) -> str:
    """A module's source after its last import. The script's head has all of those."""
    return re.split(r"(?m)^(?:from \S+ )?import .*\n", inspect.getsource(module))[-1]


def _arguments(settings: dict[str, Any]) -> str:
    lines = ["    ops,"]
    for name, value in settings.items():
        if isinstance(value, list) and value:
            lines += [f"    {name}=[", *(f"        {entry!r}," for entry in value), "    ],"]
        else:
            lines.append(f"    {name}={value!r},")
    return "\n".join(lines)


def _printed(commands: Commands) -> str:
    lines = []
    for command, *arguments in commands.lines:
        if command == COMMENT:
            lines.append("\n# " + " ".join(arguments[0].split()))  # one line, whatever the user's text holds
        else:
            lines.append(_wrapped(f"ops.{command}({', '.join(map(repr, arguments))})"))
    return "\n".join(lines)


def _wrapped(code: str) -> str:
    return textwrap.fill(code, 110, subsequent_indent="    ", break_long_words=False, break_on_hyphens=False)
