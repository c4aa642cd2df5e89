"""Frames that the tests of several stages share."""

import boxjoint.plugin as bj
from boxjoint.frames._design.frame import structure_of
from support import E, G, fault, grid_building, with_hinges

PUSH_TO_5_PERCENT = {"analysis": {"type": "pushover", "max_drift": 0.05}}
BEAM_M_P = 325 * (3200 * 484 + 2.5 * 468**2) / 1e6  # M_p of H-500x200x10x16
IMK_CF8 = bj.example("cf8").changed({"frame.members": "imk"})
BUCKLES = {"buckling_rotation": 0.01, "decay_rotation": 0.1}
HINGED_CF1 = with_hinges("cf1")
# Smooth laws, so that the count of difficult steps does not move with a calibration.
SMOOTH_CF2 = with_hinges("cf2").changed(
    {
        "connections.J.hardening": 0.03,
        "frame.panel.hardening": 0.02,
        "analysis": {"type": "cyclic", "amplitudes": [0.03], "cycles": 1, "step": 0.01},
    }
)
SMALL_BUILDING = {"storeys": [4000], "bays_x": [6000], "eccentricity_y": 600}


def wide_frame(bays, **analysis):
    keys = {"frame.storeys": [4200, 3700, 3700], "frame.bays": [6400] * bays, "frame.floor_weight": 200 * bays}
    return fault("leaning_mass").changed(keys | {"frame.leaning_weight": 0} | analysis)


def calibrated_column(analysis, section="BOX-300x9", keys=None, **frame):
    frame = bj.Cantilever(**{"length": 1640, "column": "C", "axial_ratio": 0.25, "members": "calibrated"} | frame)
    return bj.Model(columns={"C": {"section": section, "fy": 362} | (keys or {})}, frame=frame, analysis=analysis)


def law_of(model):
    (member,) = structure_of(bj.check(model)).members.values()
    return member.hinge


def pushed(changes, max_drift=0.05, step=0.0005):
    return bj.run(
        HINGED_CF1.changed(changes | {"analysis": {"type": "pushover", "max_drift": max_drift, "step": step}})
    )


def portal_stiffness():
    """A pinned portal by virtual work, in kN/m: bending, shear, stretch of the columns, springs and panels."""
    h, L, d_b, clear, stub = 4000, 6000, 484, 5600, 4000 - 242
    V, M = h / L, h / L * 2800
    columns = 2 * (
        stub**3 / (12 * E * (400**4 - 362**4) / 12) + stub / (4 * G * 38 * 381) + V**2 * stub / (E * 76 * 381)
    )
    beam = M**2 * clear / (3 * E * (200 * 500**3 - 190 * 468**3) / 12) + V**2 * clear / (G * 4680)
    panels = 2 * (M - d_b / 4) ** 2 / (G * 38 * 381 * d_b)
    return 1 / (columns + beam + 2 * M**2 / 1e11 + panels)


def shear_building(analysis, **keys):
    """One storey of four columns between rigid beams."""
    own = {
        "storeys": [4000],
        "bays_x": [12000],
        "bays_y": [9000],
        "connection": "rigid",
        "panel": "rigid",
        "p_delta": False,
    }
    return grid_building(analysis, **own | keys).changed({"beams.B.E": 1e8, "beams.B.fy": 1e4})


SHORT_TOWER = {
    "frame.storeys": [3800] * 8,
    "frame.bays": [3000],
    "frame.floor_weight": 1200,
    "analysis.max_drift": 0.04,
}


def tower_axial_ratio(result):
    """In one bay, the leeward column takes half the weight and the shear of every beam."""
    moments = [spring.moment[-1] for spring in result.springs if spring.kind == "beam"]
    shears = (sum(moments[::2]) - sum(moments[1::2])) / 2.5
    return (4800 + shears) / (4 * 22 * 478 * 0.325)


def shaken(model, acceleration, dt=0.005):
    return bj.run(model, motion=bj.GroundMotion(acceleration, dt))
