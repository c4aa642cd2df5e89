"""Studies of the solid model: `python solid.py time|halve|loading [NAME...]`. Nothing is cached.

A name is that of a CalculiX reference, such as T1, or of an example, such as cf5.
"""

import sys
import time

import boxjoint as bj
import numpy as np
from boxjoint.frames._design.solid_drawing import drawing_in
from boxjoint.plugin._validation.calculix import REFERENCES, cruciform
from boxjoint.springs._solid.analysis import analyse_sway
from boxjoint.springs._solid.loading import Sway

ROTATIONS = (0.005, 0.02)
LOADINGS = {"one-sided": Sway(beams=1), "N/N_y = 0.3": Sway(axial_ratio=0.3), "N/N_y = 0.6": Sway(axial_ratio=0.6)}


def drawing_of(name):
    return drawing_in(cruciform(name) if name in REFERENCES else bj.example(name), None, None)


def changes(curve, usual):
    """In K_j, jM_y and the moment at each of the rotations."""
    values = [
        np.r_[each.stiffness, each.yield_moment, np.interp(ROTATIONS, each.rotation, each.moment)]
        for each in (curve, usual)
    ]
    names = ("K_j", "jM_y", *(f"M at {rotation}" for rotation in ROTATIONS))
    return ", ".join(f"{name} {share - 1:+.1%}" for name, share in zip(names, values[0] / values[1], strict=True))


def main(study, names):
    for name in names:
        joint = drawing_of(name)
        start = time.process_time()
        usual = analyse_sway(joint, Sway())
        print(f"{name}: {len(usual.bricks)} steel bricks, {time.process_time() - start:.1f} s", flush=True)
        if study == "halve":
            print("  halved:", changes(analyse_sway(joint, Sway(), 2), usual), flush=True)
        elif study == "loading":
            for loading, sway in LOADINGS.items():
                print(f"  {loading}:", changes(analyse_sway(joint, sway), usual), flush=True)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:] or REFERENCES)
