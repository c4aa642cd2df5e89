"""A run as a stand-alone OpenSeesPy script."""

import inspect
import textwrap
from typing import Any

from ...springs import InputError
from .._analyses import GroundMotion, Modal, TimeHistory
from . import loader, stepper
from .build import BuiltFrame
from .commands import COMMENT, Commands
from .modes import eigen_arguments
from .run import GRAVITY_STEPS, ground_motion, lateral_loads, prepare, reference_shear, time_steps, tolerance

_HEAD = '''"""A frame exported by boxjoint. It needs only openseespy. Units: kN, m, t and s.

Run it as `python script.py [history.csv]`. The history goes beside the script unless a path is given.
"""

import contextlib
import csv
import ctypes
import importlib
import importlib.util
import io
import math
import sys
from pathlib import Path
from typing import Any
'''

_GRAVITY = """
if not all(stepper.advance(1 / {steps}) for _ in range({steps})):
    sys.exit("The frame cannot carry its gravity load.")
ops.loadConst("-time", 0.0)
"""

_MODAL = """
for mode, value in enumerate(ops.eigen({arguments})[:{modes}], 1):
    print(f"T{{mode}} = {{2 * math.pi / math.sqrt(value):.6f}} s")
"""

_PUSH = """
REFERENCE_SHEAR = {reference!r}
# Each drift to land on, and the number of steps that lead there.
LEGS = {legs}


def history():
    stepper, start, heading = Stepper(ops, "displacement", TOLERANCE, CONTROL), 0.0, 0.0
    for target, count in LEGS:
        size = (target - start) / count * HEIGHT
        for _ in range(count):
            if heading * size > 0:
                converged = stepper.advance(size)
            else:
                converged = stepper.start_leg(size) and stepper.finish_first_step(size)
            if not converged:
                sys.exit(f"No equilibrium on the way to R = {{target}}.")
            heading = size
            yield drift(), ops.getTime() * REFERENCE_SHEAR
        start = target
"""

_SHAKE = """
FIRST_STOREY = {columns}


def history():
    stepper = Stepper(ops, "time", TOLERANCE)
    at_rest = sum(ops.eleForce(tag, 1) for tag in FIRST_STOREY)
    for _ in range({steps}):
        if not stepper.advance({dt!r}):
            sys.exit(f"No equilibrium beyond {{ops.getTime()}} s.")
        yield drift(), at_rest - sum(ops.eleForce(tag, 1) for tag in FIRST_STOREY), ops.getTime()
"""

_WRITE = """

def drift():
    return (ops.nodeDisp(CONTROL, 1) - ORIGIN) / HEIGHT


ORIGIN = ops.nodeDisp(CONTROL, 1)
path = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).with_suffix(".csv")
# OpenSees prints a page for each attempt that fails, though the next one succeeds.
with path.open("w", newline="") as file, contextlib.redirect_stderr(io.StringIO()):
    writer = csv.writer(file)
    writer.writerows([{names}, [0.0] * {width}])
    for row in history():
        # Once a deteriorating spring has failed, OpenSees takes it for rigid and it leaves its member's statics.
        for element, section, along, from_load, allowed in CAN_FAIL:
            _, start, end = ops.eleResponse(element, "basicForce")
            if abs(start * (along - 1) + end * along + from_load - ops.sectionForce(element, section, 1)) > allowed:
                sys.exit("A spring has lost all its strength; what follows is not modelled.")
        writer.writerow(row)
print("Wrote", path)
"""


def script(ops: Any, built: BuiltFrame, motion: GroundMotion | None) -> str:
    model, layout = built.design.model, built.design._layout
    trace, analysis = prepare(ops, built), model.analysis
    if trace.reason:
        raise InputError(f"there is no run to export, since {trace.reason}", "frame")
    parts = [
        _HEAD,
        f"TITLE = {model.title!r}\n\n",
        inspect.getsource(loader.load_opensees) + "\n",
        inspect.getsource(stepper).partition("from typing import Any\n\n")[2] + "\n",
        "ops = load_opensees()\nops.wipe()",
        _printed(built.commands),
        f"\nTOLERANCE = {tolerance(built)!r}",
        f"CONTROL, HEIGHT = {built.nodes[layout.control]}, {layout.height / 1e3!r}",
        'stepper = Stepper(ops, "load", TOLERANCE)' + _GRAVITY.format(steps=GRAVITY_STEPS) * built.has_gravity,
    ]
    names = ["R_rad", "Q_kN"]
    can_fail = [(s.element, s.index + 1, s.along, s.from_load, s.allowed) for s in built.watched()]
    parts.append(_wrapped(f"CAN_FAIL = {can_fail}"))
    if isinstance(analysis, Modal):
        arguments = ", ".join(map(repr, eigen_arguments(layout)))
        return "\n".join([*parts, _MODAL.format(arguments=arguments, modes=analysis.modes)])
    if isinstance(analysis, TimeHistory):
        assert motion and trace.modes
        steps, dt = time_steps(analysis, motion)
        columns = [tag for storey, tag in built.columns if not storey]
        parts += ["# Damping and the ground motion", _printed(ground_motion(analysis, motion, trace.modes))]
        parts.append(_SHAKE.format(columns=columns, steps=steps, dt=dt))
        names.append("time_s")
    else:
        parts += ["# Lateral loads", _printed(lateral_loads(built, analysis.pattern, trace.modes))]
        parts.append(_PUSH.format(reference=reference_shear(built), legs=_wrapped(repr(analysis._legs()))))
    return "\n".join(parts) + _WRITE.format(names=names, width=len(names))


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
