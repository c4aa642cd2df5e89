"""Mou and Matsuo give specimens 1–4 and models 5–14 in Tables 1–6, 10, 12, 13 and 15. Units are mm, MPa and kN."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from ...frames._input import Cyclic, Model, Pushover
from ...frames._results import Result
from ...springs._connections import TaperedDiaphragm
from ...springs._core import MM_PER_M
from ...springs._hysteresis import cumulative_skeleton, offset_strength
from ...springs._sections import Beam, Column
from .._api import run
from .._io import Compared, Table, example
from .specimens import forces_on_sheet, panel_of

_PAPER = "Mou and Matsuo"

_Pair = tuple[float | None, float | None]
"""A ``_Pair`` holds a strength in the positive direction, and one in the negative."""


class _Specimen(NamedTuple):
    shallow_depth: int
    fc: float
    Ec: float
    formula: float | None
    """Table 15 gives this strength by formula."""
    fe: _Pair
    test: _Pair


class _FeModel(NamedTuple):
    wall: int
    depth_difference: int
    steel: float
    concrete: float
    """The steel's and the concrete's shears are Table 13's two terms."""
    formula: float
    """Table 15 gives this strength by formula."""
    fe_positive: float
    fe_negative: float


_SPECIMENS = {
    1: _Specimen(300, 36.0, 27500, 1207, (1094, 1094), (1119, 1087)),
    2: _Specimen(225, 36.5, 29300, 1123, (1004, 1055), (1033, 997)),
    3: _Specimen(150, 37.9, 28200, 1042, (897, 914), (918, 914)),
    4: _Specimen(150, 36.8, 30000, None, (None, 910), (None, 859)),
}
_MONOTONIC = 4
_LAST_DRIFT = 0.06
# The column's yield stress as Table 2 prints it, and as the paper's own figures need it.
_COLUMN_STEELS = (371, 413)
_FUKUMOTO = 1109  # for specimen 1
_MODELS = {
    5: _FeModel(19, 300, 2203, 753, 3637, 3695, 3731),
    6: _FeModel(16, 0, 2093, 789, 3757, 3814, 3814),
    7: _FeModel(16, 100, 2031, 789, 3609, 3596, 3689),
    8: _FeModel(16, 200, 1975, 789, 3466, 3403, 3523),
    9: _FeModel(16, 300, 1923, 789, 3252, 3178, 3205),
    10: _FeModel(12, 0, 1585, 839, 3212, 3271, 3271),
    11: _FeModel(12, 100, 1582, 839, 3040, 3006, 3124),
    12: _FeModel(12, 200, 1579, 839, 2957, 2878, 2997),
    13: _FeModel(12, 300, 1576, 839, 2861, 2731, 2802),
    14: _FeModel(9, 300, 1199, 877, 2394, 2287, 2381),
}


def specimen(number: int) -> Model:
    """Return a specimen's model. Its deep beam is on the right, so that the positive direction is the paper's."""
    paper = _SPECIMENS[number]
    pushed = Pushover(max_drift=-_LAST_DRIFT) if number == _MONOTONIC else Cyclic(max_drift=_LAST_DRIFT)
    changes = {
        "beams.shallow.section": f"H-{paper.shallow_depth}x120x6.2x11.9",
        "columns.C.fc": paper.fc,
        "columns.C.Ec": paper.Ec,
        "analysis": pushed,
        # The connections are kept from yielding: in the tests the panel failed, and Q_p holds their pulling out.
        "connections.J.yield_moment": 400,
    }
    return example("offset_panel").changed(changes)


def fe_model(number: int) -> Model:
    """Return one of the paper's models 5 to 14."""
    paper = _MODELS[number]
    changes = {
        "columns.C": Column(section=f"BOX-400x{paper.wall}", fy=295, fc=40, Ec=30500),
        "beams.deep": Beam(section="H-600x250x12x22", fy=325),
        "beams.shallow": Beam(section=f"H-{600 - paper.depth_difference}x250x12x22", fy=325),
        "connections.J": TaperedDiaphragm(thickness=22, depth=81, length=122, weld=11, fy=325, fu=490),
        "frame.span": 5000,
        "frame.height": 2800,
    }
    return example("offset_panel").changed(changes)


def tables() -> list[Table]:
    """Return the tables of the FE models, and then those of the specimens."""
    return [
        *_of_fe_models(),
        Table("mou-formula", _PAPER, "Specimens 1–3 by formula (kN)", "independent", tuple(_by_formula())),
        Table("mou-simulated", _PAPER, "Specimens 1–4 run as frames (kN)", "calibrated", tuple(_run_as_frames())),
    ]


def _of_fe_models() -> list[Table]:
    terms = []
    positive = []
    negative = []
    for number, paper in _MODELS.items():
        panel = panel_of(fe_model(number))
        forces = forces_on_sheet(panel)
        terms.append(Compared(f"{number}, steel", min(forces["Q_E"], forces.get("Q_A", inf)), paper.steel))
        terms.append(Compared(f"{number}, concrete", forces["Q_c"], paper.concrete))
        sagging, hogging = ({"Mechanism": mechanism} for mechanism in panel.mechanism)
        positive.append(Compared(str(number), panel.shear_strength[0], paper.formula, paper.fe_positive, notes=sagging))
        negative.append(Compared(str(number), panel.shear_strength[1], None, paper.fe_negative, notes=hogging))
    return [
        Table("mou-terms", _PAPER, "Terms of Table 13 (kN)", "calibrated", tuple(terms)),
        Table("mou-positive", _PAPER, "Models 5–14, positive (kN)", "calibrated", tuple(positive)),
        Table("mou-negative", _PAPER, "Models 5–14, negative (kN)", "calibrated", tuple(negative)),
    ]


def _by_formula() -> Iterator[Compared]:
    for number, paper in _SPECIMENS.items():
        if paper.formula:
            for fy in _COLUMN_STEELS:
                ours, _ = panel_of(specimen(number).changed({"columns.C.fy": fy})).shear_strength
                yield Compared(f"{number}, fy = {fy}", ours, paper.formula, paper.fe[0], paper.test[0])
    first = _SPECIMENS[1]
    for fy in _COLUMN_STEELS:
        ours, _ = panel_of(specimen(1).changed({"columns.C.fy": fy, "frame.panel.method": "fukumoto"})).shear_strength
        yield Compared(f"1, fy = {fy}, Fukumoto", ours, _FUKUMOTO, first.fe[0], first.test[0])


def _run_as_frames() -> Iterator[Compared]:
    for number, paper in _SPECIMENS.items():
        result = run(specimen(number))
        loading = "monotonic" if number == _MONOTONIC else "cyclic"
        for sign, mark, fe, test in zip((1, -1), "+−", paper.fe, paper.test, strict=True):
            if test:
                yield Compared(f"{number}, {loading}, {mark}", _offset_shear(result, sign), None, fe, test)


def _offset_shear(result: Result, sign: int) -> float:
    """Return the 0.35 % offset strength on the skeleton of the run's panel curve, or 0 if it is not reached."""
    spring = result.spring("panel")
    panel = result.design.joints[0].design.panel
    shear = spring.moment / panel.height * MM_PER_M
    point = offset_strength(*cumulative_skeleton(spring.rotation, shear, sign), stiffness=panel.stiffness)
    return abs(point[1]) if point else 0.0
