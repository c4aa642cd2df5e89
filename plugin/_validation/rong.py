"""Rong et al. give specimens TR1–TR8 in their Tables 1–8. Units are mm, MPa and kN."""

from typing import NamedTuple

from ...frames._input import Model
from .._io import Compared, Table, example
from .specimens import connection_of

RONG = "Rong et al."


class Specimen(NamedTuple):
    """A ``Specimen`` holds a joint's drawing, and the forces that were measured or calculated for it."""

    wall: int
    plate: int
    opening: int
    overhang: int
    yield_test: float
    yield_fe: float
    ultimate_test: float
    ultimate_fe: float
    eq_8: float
    eq_4: float
    failed: str
    Ec: float = 37_300


# By thickness.
_TUBES = {8: {"fy": 284.7, "fu": 409.8}, 10: {"fy": 316.1, "fu": 463.3}}
_PLATES = {10: {"fy": 302.8, "fu": 421.4}, 12: {"fy": 305.2, "fu": 429.8}}
SPECIMENS = {
    "TR1": Specimen(8, 10, 120, 25, 361.9, 367.4, 505.8, 514.6, 526.8, 810.8, "flange"),
    "TR2": Specimen(8, 10, 140, 25, 350.7, 362.2, 500.9, 512.3, 526.8, 648.6, "flange"),
    "TR3": Specimen(8, 10, 160, 25, 337.5, 347.7, 462.8, 474.4, 425.5, 388.0, "joint"),
    "TR4": Specimen(8, 12, 160, 25, 396.4, 413.5, 538.9, 557.4, 482.8, 472.2, "joint"),
    "TR5": Specimen(10, 12, 160, 25, 407.8, 421.5, 606.1, 596.3, 580.4, 472.2, "joint"),
    "TR6": Specimen(8, 10, 140, 25, 361.9, 367.5, 504.4, 517.5, 526.8, 648.6, "flange"),
    "TR7": Specimen(10, 12, 160, 45, 416.7, 436.3, 610.0, 597.2, 580.4, 780.6, "joint"),
    "TR8": Specimen(10, 12, 160, 25, 405.7, 419.2, 604.7, 595.4, 580.4, 472.2, "joint", Ec=34_600),
}


def model_of(paper: Specimen) -> Model:
    """Return a specimen's model. Its flange is of the same plate as its diaphragm."""
    steel = _PLATES[paper.plate]
    dimensions = {"thickness": paper.plate, "opening": paper.opening, "overhang": paper.overhang}
    changes = {
        "columns.C.section": f"BOX-250x{paper.wall}",
        "columns.C.fy": _TUBES[paper.wall]["fy"],
        "columns.C.fu": _TUBES[paper.wall]["fu"],
        "columns.C.Ec": paper.Ec,
        "beams.B": {"section": f"H-250x125x6x{paper.plate}", **steel},
        "connections.J": {"type": "through_diaphragm", **dimensions, **steel},
    }
    return example("through_diaphragm").changed(changes)


def tables() -> list[Table]:
    """Return the tables of the forces by yield lines, and by current practice."""
    ultimate = []
    yields = []
    practice = []
    for name, paper in SPECIMENS.items():
        model = model_of(paper)
        ours = connection_of(model)
        fails_in = ours.governing if ours.governing == paper.failed else f"{ours.governing} (**miss**)"
        notes = {"Fails in": fails_in, "In the test": paper.failed}
        references = (paper.ultimate_fe, paper.ultimate_test)
        ultimate.append(Compared(name, ours.ultimate_force or 0, paper.eq_8, *references, notes))
        yields.append(Compared(name, ours.yield_force or 0, None, paper.yield_fe, paper.yield_test))
        # Table 6 leaves the flange's limit out.
        joint_alone = connection_of(model.changed({"connections.J.method": "current_practice", "beams.B.fu": None}))
        practice.append(Compared(name, joint_alone.ultimate_force or 0, paper.eq_4, *references))
    return [
        Table("rong-ultimate", RONG, "Ultimate force, Eq. 8 (kN)", "calibrated", tuple(ultimate)),
        Table("rong-yield", RONG, "Yield force, Eqs. 6 and 7 (kN)", "independent", tuple(yields)),
        Table("rong-practice", RONG, "Ultimate force, Eqs. 2–4 (kN)", "reproduced", tuple(practice)),
    ]
