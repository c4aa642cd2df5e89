"""The solid model against the FE results of Oba et al., and against the formula on joints of full size."""

from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

from ...frames._description import Model
from ...springs._joint import ExteriorDiaphragm
from .._files import example
from .._tables import Compared, Evidence, Table
from .oba import OBA, SPECIMENS, cyclic_row, state_of
from .specimens import connection_of, stiffness_in_thousands

_SOLID = {"connections.J.method": "solid"}
_SETTLED_ON = ("CF1", "CF2", "CF5")

# Table 1's ranges: D_c, then t_c, B_f, t_b, t_d and h_d over D_c. So many joints step through each at its own stride.
_RANGES = ((700, 1200), (0.04, 0.071), (0.3, 1.0), (0.032, 0.057), (0.042, 0.071), (0.06, 0.13))
_STRIDES = (9, 7, 1, 11, 13, 17)
_FULL_SIZE = 20
_FILLED = (2, 7, 12, 17)
_WIDTH_STEP = 50

# The paper gives none of these: the beam's depth, span and storey height over D_c, its web over its flange, and
# the weld over the ring's thickness.
_BEAM_DEPTH = 1.25
_SPAN = 12
_HEIGHT = 6
_WEB = 0.6
_WELD = 0.25


class _Joint(NamedTuple):
    """In mm and MPa. Beam and ring are of one steel."""

    D: int
    t_c: int
    B_f: int
    t_b: int
    t_d: int
    h_d: int
    column_fy: int
    fy: int
    filled: bool = False

    @property
    def name(self) -> str:
        column = f"□{self.D}×{self.t_c} filled" if self.filled else f"□{self.D}×{self.t_c}"
        return f"{column}, fy {self.column_fy}, flange {self.B_f}×{self.t_b}, ring {self.t_d}×{self.h_d}"

    @property
    def model(self) -> Model:
        concrete = {"fc": 60, "Ec": 40000} if self.filled else {}
        beam = f"H-{round(_BEAM_DEPTH * self.D)}x{self.B_f}x{round(_WEB * self.t_b)}x{self.t_b}"
        ring = ExteriorDiaphragm(thickness=self.t_d, depth=self.h_d, fy=self.fy, weld=round(_WELD * self.t_d))
        changes = {
            "columns.C": {"section": f"BOX-{self.D}x{self.t_c}", "fy": self.column_fy, **concrete},
            "beams.B": {"section": beam, "fy": self.fy},
            "connections.J": ring,
            "frame.panel": None,
            "frame.span": _SPAN * self.D,
            "frame.height": _HEIGHT * self.D,
        }
        return example("cf1").changed(changes)


def _full_size_joints() -> list[_Joint]:
    """A Latin hypercube over Table 1."""
    joints = []
    for i in range(_FULL_SIZE):
        shares = [(i * stride + stride // 2) % _FULL_SIZE / (_FULL_SIZE - 1) for stride in _STRIDES]
        D, *ratios = (low + (high - low) * share for (low, high), share in zip(_RANGES, shares, strict=True))
        width = round(D / _WIDTH_STEP) * _WIDTH_STEP
        t_c, B_f, t_b, t_d, h_d = (round(ratio * width) for ratio in ratios)
        joints.append(_Joint(width, t_c, B_f, t_b, t_d, h_d, column_fy=700, fy=385, filled=i in _FILLED))
    return joints


def _mild_steel_joints() -> list[_Joint]:
    return [
        _Joint(D=400, t_c=wall, B_f=200, t_b=16, t_d=t_d, h_d=h_d, column_fy=295, fy=325)
        for t_d, h_d in ((28, 50), (45, 110))
        for wall in (9, 12, 16, 22)
    ]


def _against_formula(key: str, what: str, joints: list[_Joint]) -> list[Table]:
    stiffness = []
    moment = []
    for joint in joints:
        solid = connection_of(joint.model.changed(_SOLID))
        formula = connection_of(joint.model)
        stiffness.append(Compared(joint.name, stiffness_in_thousands(solid), stiffness_in_thousands(formula)))
        moment.append(Compared(joint.name, solid.yield_moment or 0, formula.yield_moment, notes=state_of(formula)))
    table = partial(Table, paper="Solid model", standing="independent", formula_name="Our formula")
    return [
        table(key=f"{key}-stiffness", quantity=f"K_j, {what} (10³ kN·m/rad)", rows=tuple(stiffness)),
        table(key=f"{key}-moment", quantity=f"jM_y, {what} (kN·m)", rows=tuple(moment)),
    ]


def _against_fe(group: str, standing: Evidence, names: Iterable[str]) -> list[Table]:
    stiffness = []
    moment = []
    for name in names:
        ours = connection_of(example(name).changed(_SOLID))
        stiffness.append(Compared(name, stiffness_in_thousands(ours), fe=SPECIMENS[name].stiffness_fe))
        moment.append(Compared(name, ours.yield_moment or 0, fe=SPECIMENS[name].moment_fe))
    return [
        Table(f"solid-{group}-stiffness", OBA, f"Solid K_j, {group} (10³ kN·m/rad)", standing, tuple(stiffness)),
        Table(f"solid-{group}-moment", OBA, f"Solid jM_y, {group} (kN·m)", standing, tuple(moment)),
    ]


def tables() -> list[Table]:
    """The specimens on which the modelling was settled stand apart from the others."""
    cyclic = tuple(cyclic_row(name, example(name).changed(_SOLID)) for name in SPECIMENS)
    return [
        *_against_fe("settled", "calibrated", _SETTLED_ON),
        *_against_fe("held-out", "independent", [name for name in SPECIMENS if name not in _SETTLED_ON]),
        Table("solid-cyclic", OBA, "Peak Q through R = 0.04, solid springs (kN)", "independent", cyclic),
        *_against_formula("full-size", "full size", _full_size_joints()),
        *_against_formula("mild", "mild steel", _mild_steel_joints()),
    ]
