"""Seventeen hollow cruciforms were each analysed whole in CalculiX 2.20 with twenty-node bricks, in mm, MPa and kN.

The storey stiffness is from about 4,000 bricks. The shears are from about 500, with every part plastic.
"""

from typing import Any, NamedTuple

import numpy as np

from ...frames._input import Model
from .._api import run
from .._io import Compared, Evidence, Table, example

DRIFTS = (0.01, 0.02, 0.04)


class Reference(NamedTuple):
    """A ``Reference`` holds a cruciform's Q/R in kN/rad, and its Q at each of the ``DRIFTS``."""

    stiffness: float
    shears: tuple[float, float, float]


REFERENCES = {
    "CF1": Reference(33_051, (326.6, 444.9, 488.0)),
    "CF2": Reference(29_376, (266.6, 376.0, 443.8)),
    "CF3": Reference(37_422, (370.9, 581.1, 646.4)),
    "CF4": Reference(35_772, (357.4, 501.1, 547.5)),
    "CF8": Reference(26_958, (265.1, 330.0, 359.2)),
    "T1": Reference(143_121, (1197.6, 1784.0, 2363.3)),
    "T2": Reference(290_921, (2446.5, 3622.4, 4760.8)),
    "T3": Reference(408_957, (2943.2, 4120.1, 5107.9)),
    "T4": Reference(154_693, (1308.7, 2031.7, 2682.3)),
    "M1": Reference(10_077, (100.3, 143.8, 161.0)),
    "M2": Reference(36_132, (348.2, 490.0, 537.0)),
    "M3": Reference(61_921, (598.8, 778.7, 848.3)),
    "M4": Reference(112_013, (1082.3, 1599.1, 1811.8)),
    "TD1": Reference(24_222, (241.5, 323.1, 349.7)),
    "TD2": Reference(95_634, (937.7, 1119.6, 1201.5)),
    "TD3": Reference(10_131, (101.1, 144.3, 156.0)),
    "ID1": Reference(125_594, (1194.4, 1438.3, 1564.1)),
}


def _exterior(thickness: float, depth: float, weld: float) -> dict[str, Any]:
    return {"type": "exterior_diaphragm", "thickness": thickness, "depth": depth, "weld": weld}


def _through(thickness: float, fu: float) -> dict[str, Any]:
    return {"type": "through_diaphragm", "thickness": thickness, "overhang": 25, "opening": 0, "fu": fu}


def _interior(thickness: float) -> dict[str, Any]:
    return {"type": "interior_diaphragm", "thickness": thickness}


class _Cruciform(NamedTuple):
    """A ``_Cruciform`` is a full-size joint, whose diaphragm is of the beam's steel."""

    column: str
    column_fy: float
    beam: str
    fy: float
    connection: dict[str, Any]
    height: float
    span: float


_FULL_SIZE = {
    "T1": _Cruciform("BOX-800x40", 700, "H-900x300x19x32", 385, _exterior(45, 80, 11), 4000, 7200),
    "T2": _Cruciform("BOX-1000x50", 700, "H-1000x500x22x40", 385, _exterior(60, 100, 15), 4000, 9000),
    "T3": _Cruciform("BOX-900x40", 700, "H-1100x700x22x36", 385, _exterior(50, 75, 13), 4000, 9000),
    "T4": _Cruciform("BOX-700x45", 700, "H-800x400x16x32", 385, _exterior(40, 50, 10), 4000, 7200),
    "M1": _Cruciform("BOX-300x12", 295, "H-400x200x8x13", 325, _exterior(28, 75, 8), 4000, 7200),
    "M2": _Cruciform("BOX-450x19", 295, "H-600x200x11x17", 325, _exterior(36, 100, 10), 4000, 7200),
    "M3": _Cruciform("BOX-500x22", 325, "H-600x300x12x25", 325, _exterior(45, 125, 12), 4000, 7200),
    "M4": _Cruciform("BOX-600x28", 385, "H-800x300x14x28", 385, _exterior(55, 120, 14), 4000, 9000),
    "TD1": _Cruciform("BOX-400x16", 295, "H-500x200x10x16", 325, _through(22, 490), 4000, 7200),
    "TD2": _Cruciform("BOX-550x25", 325, "H-700x300x13x24", 325, _through(32, 490), 4000, 7200),
    "TD3": _Cruciform("BOX-300x12", 295, "H-350x175x7x11", 295, _through(16, 400), 3400, 6000),
    "ID1": _Cruciform("BOX-600x32", 325, "H-800x300x14x26", 325, _interior(32), 4200, 8000),
}
# The others' members have the usual 165 above their fy.
_MEMBERS_FU = {"TD3": 400}


def cruciform(name: str) -> Model:
    """Return the model of a reference's frame, pushed to the last of the ``DRIFTS``."""
    pushed: dict[str, Any] = {"analysis": {"type": "pushover", "max_drift": DRIFTS[-1]}, "frame.members": "hinge"}
    if name not in _FULL_SIZE:
        return example(name).changed(pushed)
    joint = _FULL_SIZE[name]
    fu = _MEMBERS_FU.get(name)
    parts = {
        "title": name,
        "columns.C": {"section": joint.column, "fy": joint.column_fy, "fu": fu or joint.column_fy + 165},
        "beams.B": {"section": joint.beam, "fy": joint.fy, "fu": fu or joint.fy + 165},
        "connections.J": joint.connection | {"fy": joint.fy},
        "frame.panel": None,
        "frame.height": joint.height,
        "frame.span": joint.span,
    }
    return example("cf1").changed(pushed | parts)


def ours(name: str, method: str, members: str = "hinge") -> Reference:
    """Run a reference's frame in springs and members, and return its stiffness and shears."""
    result = run(cruciform(name).changed({"connections.J.method": method, "frame.members": members}))
    first, second, third = np.interp(DRIFTS, result.drift, result.shear).tolist()
    return Reference(result.initial_stiffness or 0, (first, second, third))


def tables(method: str, standing: Evidence, members: str = "hinge") -> list[Table]:
    """Return a table of the storey stiffness with the shears' ratios beside it, and then one for each shear."""
    # An interior diaphragm has no paper's formula.
    found = {name: ours(name, method, members) for name in REFERENCES if (name, method) != ("ID1", "formula")}

    kind = method if members == "hinge" else members

    def table(key: str, quantity: str, rows: list[Compared]) -> Table:
        return Table(
            f"calculix-{kind}-{key}", f"Cruciforms, {kind}", quantity, standing, tuple(rows), fe_name="CalculiX"
        )

    stiffness = []
    for name, each in found.items():
        shares = zip(DRIFTS, each.shears, REFERENCES[name].shears, strict=True)
        notes = {f"Q at R = {drift}": f"{shear / theirs:.3f}" for drift, shear, theirs in shares}
        stiffness.append(Compared(name, each.stiffness / 1000, fe=REFERENCES[name].stiffness / 1000, notes=notes))
    made = [table("stiffness", "Storey stiffness (10³ kN/rad)", stiffness)]
    for place, drift in enumerate(DRIFTS):
        rows = [Compared(name, each.shears[place], fe=REFERENCES[name].shears[place]) for name, each in found.items()]
        made.append(table(f"{drift}", f"Q at R = {drift} (kN)", rows))
    return made
