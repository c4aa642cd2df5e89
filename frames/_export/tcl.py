"""A run is exported as a stand-alone script for OpenSees's Tcl interpreter. driver.tcl follows the Python driver."""

import re
import textwrap
from collections.abc import Iterator
from importlib.resources import files
from typing import Any

from .._analysis import Loading, equations_of, modes_for_export, static_loading, transient_loading
from .._assembly import LATERAL_PATTERN, Assembly, Modes
from .._input import GroundMotion, Modal, TimeHistory, heading_of
from .._opensees import COMMENT, Commands
from .carried import CARRIED

_LINE_LENGTH = 110
# Tcl takes these inside the braces of the command before them.
_IN_A_BLOCK = ("fiber", "load", "eleLoad", "sp")
_BLOCKS = (("section", "Fiber"), ("pattern", "Plain"))

_HEAD = """# A frame exported by boxjoint. Units: kN, m, t and s.
# The model comes first. The driver that steps it follows, and the analysis is at the end.
# Run it as `OpenSees frame.tcl`. The history goes to a CSV beside the script, or to $HISTORY if that is set.
# The exit status is 1 if the analysis stops early.
"""

_MODAL = """
prepare_for_eigen
set values [eigen {arguments}]
# The sway modes. In any others the beams stretch.
foreach position {positions} {{
    puts stdout [format "T%d = %.6f s" [incr mode_number] [expr {{2 * acos(-1) / sqrt([lindex $values $position])}}]]
}}"""


def tcl_text(ops: Any, built: Assembly, motion: GroundMotion | None) -> str:
    """Return the whole script, in ASCII. This needs an empty engine, since the loads may depend on the modes."""
    model = built.structure.model
    modes = modes_for_export(ops, built)
    procedures = files(__package__).joinpath("driver.tcl").read_text("utf-8")
    parts = [
        _HEAD,
        f"set TITLE {_quoted(model.title)}",
        "\nwipe",
        *_printed(built.commands),
        "\n# ---- The driver's settings.\n",
        *(f"set {name.upper()} {value}" for name, value in equations_of(built)._asdict().items()),
        *_constants(procedures),
        f"\n{procedures}\n# ---- The analysis.",
        "\napply_gravity" if built.has_gravity else "\nstart_stepper load",
        *_analysis(built, motion, modes),
    ]
    return "\n".join(parts) + "\n"


def _constants(procedures: str) -> Iterator[str]:
    """Set the Python driver's constants that the procedures use, so that the two drivers cannot differ."""
    known: dict[str, Any] = {"LATERAL_PATTERN": LATERAL_PATTERN}
    for module in CARRIED:
        known |= vars(module)
    for name in dict.fromkeys(re.findall(r"\$::([A-Z_]+)", procedures)):
        if name in known:
            yield f"set {name} {_word(known[name])}"


def _analysis(built: Assembly, motion: GroundMotion | None, modes: Modes | None) -> Iterator[str]:
    analysis = built.structure.model.analysis
    if isinstance(analysis, Modal):
        assert modes
        yield _MODAL.format(arguments=" ".join(map(_word, modes.eigen_arguments)), positions=_word(modes.positions))
    elif isinstance(analysis, TimeHistory):
        assert motion and modes
        loading = transient_loading(built, analysis, motion, modes)
        arguments = [loading.arguments[key] for key in ("floors", "collapse_drift", "steps", "dt")]
        yield from _driven(
            loading, "run_transient", *arguments, built.lowest_elements, built.control_dof, heading_of(analysis)
        )
    else:
        loading = static_loading(built, analysis, modes)
        yield from _driven(
            loading,
            "run_static",
            *(loading.arguments[key] for key in ("control_dof", "height", "reference_shear", "legs")),
        )


def _driven(loading: Loading, procedure: str, *arguments: Any) -> Iterator[str]:
    yield "\n# What moves the frame"
    yield from _printed(loading.commands)
    yield "\n# Springs that can fail, that can break by fatigue and that degrade, and members that can give way"
    for name, entries in loading.arguments["watched"]._asdict().items():
        yield "\n".join([f"set {name.upper()} {{", *(f"    {_word(entry)}" for entry in entries), "}"])
    yield _wrapped(" ".join(["drive", procedure, *map(_word, arguments)]))


def _word(value: Any) -> str:
    """Write one of boxjoint's own values. A named tuple becomes a dictionary, and any other a list."""
    if hasattr(value, "_asdict"):
        value = [each for pair in value._asdict().items() for each in pair]
    if isinstance(value, list | tuple):
        return "{" + " ".join(map(_word, value)) + "}"
    if isinstance(value, str):
        return f"{{{value}}}" if " " in value or not value else value
    if value is None:
        return "{}"
    return str(int(value)) if isinstance(value, int) else repr(float(value)).replace("inf", "Inf")


def _quoted(text: str) -> str:
    """Quote a user's text, so that nothing is left in it for Tcl to obey."""
    units = text.encode("utf-16-be", "surrogatepass").hex(" ", 2).split()
    letters = (chr(int(unit, 16)) for unit in units)
    return '"' + "".join(c if re.fullmatch(r"[A-Za-z0-9 ,.:()/=+-]", c) else f"\\u{ord(c):04x}" for c in letters) + '"'


def _printed(commands: Commands) -> Iterator[str]:
    in_block = False
    for command, *arguments in commands.lines:
        if in_block and command not in _IN_A_BLOCK:
            yield "}"
            in_block = False
        if command == COMMENT:
            yield "\n# " + re.sub(r"[^A-Za-z0-9 ,.:/-]", "?", arguments[0].replace("×", "x").replace("Δ", "Delta"))
            continue
        opens = (command, arguments[0]) in _BLOCKS
        yield ("    " if in_block else "") + _wrapped(_command(command, arguments)) + (" {" if opens else "")
        in_block = in_block or opens
    if in_block:
        yield "}"


def _command(command: str, arguments: list[Any]) -> str:
    if "-values" in arguments:
        first = arguments.index("-values") + 1
        arguments = [*arguments[:first], arguments[first:-2], *arguments[-2:]]  # the record, then its factor
    return " ".join([command, *map(_word, arguments)])


def _wrapped(code: str) -> str:
    lines = textwrap.wrap(code, _LINE_LENGTH, subsequent_indent="    ", break_long_words=False, break_on_hyphens=False)
    return " \\\n".join(lines)
