"""Models in which each key of each table is tried with another value."""

import boxjoint.plugin as bj
from sample_frames import BUCKLES
from support import SPRING, building, grid_building

CAPPED = {"plastic_rotation": 0.03, "post_capping_rotation": 0.15, "energy_capacity": 2}
SHAKING = {"type": "time_history", "record": "synthetic", "free_vibration": 0}


def one_member(kind, section, **frame):
    keys = {"section": section, "grade": "SN490B"}
    return bj.Model(**{f"{kind}s": {"M": keys}}, frame=bj.Cantilever(length=3000, **{kind: "M"}, **frame))


def joint(name, changes=None):
    return bj.example(name).changed(changes or {})


RIGID = {"connection": "rigid", "panel": "rigid", "members": "elastic", "storeys": [4000]}
BY_HAND = {"stiffness": 500_000, "shear_strength": 900, "sharpness": 10, "fatigue": {"rotation": 0.1}}
SLAB = {"thickness": 150, "width": 1500, "fc": 24}
# Each model, and the tables of it whose keys are tried.
CASES = {
    "shallow beam": (one_member("beam", "H-400x200x8x13", members="calibrated"), "beams.M frame analysis"),
    "deep beam": (one_member("beam", "H-700x300x13x24", members="imk"), "beams.M"),
    "hinged beam": (one_member("beam", "H-700x300x13x24").changed({"beams.M.slab": SLAB}), "beams.M beams.M.slab"),
    "elastic beam": (one_member("beam", "H-700x300x13x24", members="elastic"), "beams.M frame"),
    "box": (one_member("column", "BOX-400x16", column_members="calibrated"), "columns.M frame"),
    "circle": (
        one_member("column", "CHS-400x16", base={"stiffness": 8e4, "yield_moment": 300}),
        "columns.M frame.base",
    ),
    "ring": (joint("cf4"), "connections.J connections.J.haunch frame frame.panel frame.panel.doubler"),
    "filled": (joint("cf5", {"frame.type": "subassembly"}), "columns.C frame frame.panel"),
    "fukumoto": (joint("cf5", {"frame.panel.method": "fukumoto"}), "frame.panel"),
    "panel by hand": (joint("cf5", {"frame.panel": BY_HAND}), "frame.panel frame.panel.fatigue"),
    "through": (joint("through_diaphragm", {"connections.J.method": "yield_line"}), "connections.J"),
    "fitted": (joint("through_diaphragm", {"connections.J.method": "fitted"}), "connections.J"),
    "interior": (joint("interior_diaphragm"), "connections.J"),
    "cross": (joint("cross_diaphragm"), "connections.J connections.J.sleeve"),
    "tapered": (joint("tapered_diaphragm"), "connections.J"),
    "side plate": (joint("side_plate"), "connections.J.side_plate"),
    "capped": (joint("cf1", {"connections.J": SPRING | {"deterioration": CAPPED}}), "connections.J.deterioration"),
    "buckling": (joint("cf1", {"connections.J": SPRING | {"calibrated": BUCKLES}}), "connections.J.calibrated"),
    "spring": (joint("cf1", {"connections.J": SPRING}), "connections.J"),
    "frame": (building(bays=[6000]), "frame analysis"),
    "rigid frame": (building(bj.Modal(), **RIGID, p_delta=False, floor_mass=50), "frame analysis"),
    "building": (grid_building(storeys=[4000]), "frame analysis"),
    "weightless building": (grid_building(**RIGID, floor_weight=0), "frame"),
    "shaken": (grid_building(SHAKING | {"scale_to": {"sa": 3}}, **RIGID), "analysis analysis.scale_to"),
}
