"""Frames with setbacks, atria and transfer beams, and their sections' properties by hand, in kN and m."""

E = 205e6  # kN/m²
G = E / 2.6
# Of BOX-400x19 and of the three plates of H-500x200x10x16: A, I and the shear area, in m.
COLUMN = (0.4**2 - 0.362**2, (0.4**4 - 0.362**4) / 12, 2 * 0.019 * 0.381)
BEAM = (0.0064 + 0.00468, (0.2 * 0.5**3 - 0.19 * 0.468**3) / 12, 0.00468)
BEAM_M_P = (200 * 16 * 484 + 10 * 468**2 / 4) * 325 / 1e6
BARE = {"connection": "rigid", "panel": "rigid", "p_delta": False}
SETBACK = {
    "storeys": [4000, 3600, 3600],
    "bays": [6000, 5000, 7000],
    "column": ["C", ["C", "C", "C", "none"], ["none", "C", "C", "none"]],
    "beam": ["B", ["B", "B", "none"], ["none", "B", "none"]],
}
ATRIUM = {
    "storeys": [4000, 3600, 3600],
    "bays": [6000, 5000, 7000],
    "beam": [["none", "B", "B"], "B", "B"],
    "column": ["C", "C", ["C", "C", "none", "C"]],
}
TRANSFER = {"column": [["C", "none", "C"], "C"]}


def tip_flexibility(height):
    _, I, A_v = COLUMN
    return height**3 / (3 * E * I) + height / (G * A_v)


IRREGULAR = SETBACK | {"base": {"stiffness": 8e4, "yield_moment": 500}, "beam_load": 110, "leaning_weight": 800}
