"""Specimens TR1–TR8 of Rong et al., Tables 1, 2 and 4–8. Forces in kN."""

from .._files import example
from .rows import Row, Table, connection_of

PAPER = "Rong et al."

_TUBES = {8: (284.7, 409.8), 10: (316.1, 463.3)}
_PLATES = {10: (302.8, 421.4), 12: (305.2, 429.8)}
# Wall, plate, opening, overhang; yield by test and FE; ultimate by test, FE, Eq. 8 and Eq. 4; what failed.
_SPECIMENS = {
    "TR1": (8, 10, 120, 25, 361.9, 367.4, 505.8, 514.6, 526.8, 810.8, "flange"),
    "TR2": (8, 10, 140, 25, 350.7, 362.2, 500.9, 512.3, 526.8, 648.6, "flange"),
    "TR3": (8, 10, 160, 25, 337.5, 347.7, 462.8, 474.4, 425.5, 388.0, "joint"),
    "TR4": (8, 12, 160, 25, 396.4, 413.5, 538.9, 557.4, 482.8, 472.2, "joint"),
    "TR5": (10, 12, 160, 25, 407.8, 421.5, 606.1, 596.3, 580.4, 472.2, "joint"),
    "TR6": (8, 10, 140, 25, 361.9, 367.5, 504.4, 517.5, 526.8, 648.6, "flange"),
    "TR7": (10, 12, 160, 45, 416.7, 436.3, 610.0, 597.2, 580.4, 780.6, "joint"),
    "TR8": (10, 12, 160, 25, 405.7, 419.2, 604.7, 595.4, 580.4, 472.2, "joint"),
}


def tables() -> list[Table]:
    ultimate, yields, practice = [], [], []
    for name, (wall, plate, opening, overhang, *forces, failed) in _SPECIMENS.items():
        yield_test, yield_fe, test, fe, by_yield_lines, by_practice = forces
        steel = dict(zip(("fy", "fu"), _PLATES[plate], strict=True))
        model = example("through_diaphragm").changed(
            {
                "columns.C.section": f"BOX-250x{wall}",
                "columns.C.fy": _TUBES[wall][0],
                "columns.C.fu": _TUBES[wall][1],
                "beams.B": {"section": f"H-250x125x6x{plate}", **steel},
                "connections.J": {
                    "type": "through_diaphragm",
                    "thickness": plate,
                    "opening": opening,
                    "overhang": overhang,
                    **steel,
                },
            }
        )
        ours = connection_of(model)
        modes = {
            "Fails in": ours.governing + (" (**miss**)" if ours.governing != failed else ""),
            "In the test": failed,
        }
        ultimate.append(Row(name, ours.ultimate_force or 0, by_yield_lines, fe, test, modes))
        yields.append(Row(name, ours.yield_force or 0, None, yield_fe, yield_test))
        # Table 6 leaves the flange's limit out.
        joint_alone = connection_of(model.changed({"connections.J.method": "current_practice", "beams.B.fu": None}))
        practice.append(Row(name, joint_alone.ultimate_force or 0, by_practice, fe, test))
    return [
        Table("rong-ultimate", PAPER, "Ultimate force, Eq. 8 (kN)", "calibrated", tuple(ultimate)),
        Table("rong-yield", PAPER, "Yield force, Eqs. 6 and 7 (kN)", "independent", tuple(yields)),
        Table("rong-practice", PAPER, "Ultimate force, Eqs. 2–4 (kN)", "reproduced", tuple(practice)),
    ]
