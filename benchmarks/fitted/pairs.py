"""Pairs of drawings whose order mechanics knows: the second must be no softer and no weaker. They need no solid run."""

import boxjoint.plugin as bj
import numpy as np

from fitted.design import drawing

_EVERY_TYPE = ("t", "t_d", "H", "fy_c", "fy_d", "Ec")
# More of each of these helps, but for an opening. A through diaphragm's overhang may act either way, and so may a
# tapered one's flange, which moves the taper.
KEYS = {
    "exterior_diaphragm": (*_EVERY_TYPE, "B", "depth", "weld", "haunch_width"),
    "tapered_diaphragm": (*_EVERY_TYPE, "depth", "weld"),
    "through_diaphragm": (*_EVERY_TYPE, "B", "opening"),
    "interior_diaphragm": (*_EVERY_TYPE, "B", "opening"),
}
_STEP = 0.05
# The key is first moved by up to this factor, so that the order holds some way outside the sample as well.
_BEYOND = 1.6


def _scaled(row, key, factor):
    changed = row | {key: row[key] * factor}
    if key.startswith("fy"):
        changed[key.replace("fy", "fu")] += changed[key] - row[key]
    return changed


def ordered_pairs(kind, indices, value_of):
    """``value_of`` each of two rows, for each key of each of those drawings of the sequence that can be built."""
    random = np.random.default_rng(indices[0])
    for index in indices:
        fill = "filled" if index % 3 == 0 else "hollow"
        row = drawing(kind, fill, index)
        pairs = [(row | {"Ec": 0}, row)] if row["Ec"] else []
        for key in filter(row.get, KEYS[kind]):
            moved = _scaled(row, key, _BEYOND ** random.uniform(-1, 1))
            pairs.append((moved, _scaled(moved, key, 1 - _STEP if key == "opening" else 1 + _STEP)))
        for pair in pairs:
            try:
                yield tuple(value_of(kind, each) for each in pair)
            except bj.InputError:
                continue
