"""Oba et al. give specimens CF1–CF8 in their Tables 2 and 5."""

from functools import partial
from typing import NamedTuple

from ...frames._input import Model
from ...springs._core import head_of
from .._api import check, run
from .._io import Compared, Table, example
from .specimens import connection_of, stiffness_in_thousands

OBA = "Oba et al."


class Specimen(NamedTuple):
    """A ``Specimen`` has stiffnesses in 10³ kN·m/rad, moments in kN·m, and two loads in kN recovered from Table 2."""

    stiffness: float
    stiffness_fe: float
    stiffness_test: float
    moment: float
    moment_fe: float | None
    ratio: float
    beam_load: float
    connection_load: float
    reported: str


_WELD = "beams; the end plate's weld broke"
SPECIMENS = {
    "CF1": Specimen(109, 133, 87.1, 295, 353, 1.11, 399.6, 443.5, _WELD),
    "CF2": Specimen(57, 76.6, 58.9, 123, 205, 0.48, 387.5, 184.9, "connections; the diaphragm broke"),
    "CF3": Specimen(
        154, 164, 102, 342, 388, 0.96, 539.4, 514.2, "designed connection first; the end plate's weld broke"
    ),
    "CF4": Specimen(211, 190, 112, 402, 411, 1.32, 459.8, 604.4, _WELD),
    "CF5": Specimen(152, 163, 156, 209, 280, 1.06, 296.9, 314.2, "beams; they buckled"),
    "CF6": Specimen(87, 107, 99.4, 128, 233, 0.67, 289.3, 192.4, "designed connection first; the beams buckled"),
    "CF7": Specimen(331, 247, 208, 306, None, 1.39, 331.4, 460.1, "beams; the haunch's toe broke"),
    "CF8": Specimen(76, 107, 111, 209, None, 1.06, 296.9, 314.2, "beams; they buckled"),
}
# The kind of part and its mode, and the paper's words. The rig is not modelled.
_FINAL_STATES = {
    **dict.fromkeys(("CF1", "CF3", "CF4"), ("rig", "fracture", "a weld")),
    **dict.fromkeys(("CF5", "CF6", "CF8"), ("beam", "buckling", "local and lateral")),
    "CF2": ("connection", "fracture", "the diaphragm's corner"),
    "CF7": ("beam", "fracture", "the haunch's toe"),
}
_LAST_DRIFT = 0.1
_MILLIRADIANS = 1000


def cyclic_row(name: str, model: Model) -> Compared:
    """Return a row with the peak Q through R = 0.04, and with where the energy goes."""
    result = run(model.changed({"analysis.max_drift": 0.04}))
    total = sum(result.dissipated.values())
    notes = {
        "First yield": result.yielding[0].kind,
        "Energy in beams": f"{result.dissipated['beam'] / total:.0%}",
        "In connections": f"{result.dissipated['connection'] / total:.0%}",
        "Reported: what yields; final state": SPECIMENS[name].reported,
    }
    return Compared(name, result.peak_shear[0], notes=notes)


def _final_state_row(name: str) -> Compared:
    """Return a row with the final state under the paper's own protocol, taken on to R = 0.1."""
    model = example(name).changed({"analysis.max_drift": _LAST_DRIFT})
    result = run(model)
    state = result.final_state
    kind, mode, where = _FINAL_STATES[name]
    agrees = state is not None and (state.kind, state.mode) == (kind, mode)
    passed = {crossing.curve: crossing.largest_drift for crossing in reversed(result.fatigue_crossings)}
    notes = {
        "Our final state": f"{state.kind} {state.mode}" if state else "none",
        "Reported": f"{kind} {mode}: {where}",
        "Part and mode": "not compared" if kind == "rig" else "agrees" if agrees else "miss",
        "Passes the design curve by R": f"{passed['design']:.3f}" if "design" in passed else "–",
        "The test curve": f"{passed['test']:.3f}" if "test" in passed else "–",
    }
    return Compared(name, _MILLIRADIANS * (state.largest_drift if state else _LAST_DRIFT), notes=notes)


def tables() -> list[Table]:
    """Return the tables of the springs, the frames' loads, the cyclic runs and their final states."""
    cyclic = tuple(cyclic_row(name, example(name)) for name in SPECIMENS)
    final = tuple(map(_final_state_row, SPECIMENS))
    return [
        *_springs(),
        *_loads(),
        Table("oba-cyclic", OBA, "Peak Q through R = 0.04 (kN)", "calibrated", cyclic),
        Table("oba-final", OBA, "Largest R before the final state (mrad)", "independent", final),
    ]


def _springs() -> list[Table]:
    stiffness = []
    moment = []
    ratio = []
    for name, paper in SPECIMENS.items():
        ours = connection_of(example(name))
        K_j = stiffness_in_thousands(ours)
        stiffness.append(Compared(name, K_j, paper.stiffness, paper.stiffness_fe, paper.stiffness_test))
        notes = {"Governs": head_of(ours.governing)}
        moment.append(Compared(name, ours.yield_moment or 0, paper.moment, paper.moment_fe, notes=notes))
        ratio.append(Compared(name, ours.strength_ratio or 0, paper.ratio))
    return [
        Table("oba-stiffness", OBA, "K_j (10³ kN·m/rad)", "calibrated", tuple(stiffness)),
        Table("oba-moment", OBA, "jM_y (kN·m)", "calibrated", tuple(moment)),
        Table("oba-ratio", OBA, "jM_y/jM_bp", "calibrated", tuple(ratio)),
    ]


def _loads() -> list[Table]:
    of_beams = []
    of_connections = []
    for name, paper in SPECIMENS.items():
        design = check(example(name).changed({"connections.J.yield_moment": paper.moment}))
        of_beams.append(Compared(name, design.beam_plastic_load or 0, paper.beam_load))
        of_connections.append(Compared(name, design.connection_yield_load or 0, paper.connection_load))
    table = partial(Table, paper=OBA, standing="reproduced", formula_name="Recovered")
    return [
        table(key="oba-beam-load", quantity="bQ_p (kN)", rows=tuple(of_beams)),
        table(key="oba-connection-load", quantity="jQ_y from the paper's jM_y (kN)", rows=tuple(of_connections)),
    ]
