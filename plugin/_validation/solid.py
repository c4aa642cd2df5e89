"""The solid model against the FE results of Oba et al., and against the formula on joints of full size."""

from ...frames._description import Model
from .._files import example
from .oba import PAPER, SPECIMENS, cyclic_row
from .rows import Row, Standing, Table, connection_of

_SOLID = {"connections.J.method": "solid"}
_SETTLED_ON = ("CF1", "CF2", "CF5")
_FULL_SIZE = 20
# Table 1: D_c, then t_c, B_f, t_b, t_d and h_d over D_c.
_RANGES = ((700, 1200), (0.04, 0.071), (0.3, 1.0), (0.032, 0.057), (0.042, 0.071), (0.06, 0.13))


def _joint(
    D: int, t_c: int, B_f: int, t_b: int, t_d: int, h_d: int, column_fy: int, fy: int, filled: bool
) -> tuple[str, Model]:
    """The paper gives no beam depth or weld for these: the beam is 1.25 D deep and the weld a quarter of t_d."""
    name = f"□{D}×{t_c}{' filled' * filled}, fy {column_fy}, flange {B_f}×{t_b}, ring {t_d}×{h_d}"
    changes = {
        "columns.C": {"section": f"BOX-{D}x{t_c}", "fy": column_fy} | ({"fc": 60, "Ec": 40000} if filled else {}),
        "beams.B": {"section": f"H-{round(1.25 * D)}x{B_f}x{round(0.6 * t_b)}x{t_b}", "fy": fy},
        "connections.J": {
            "type": "exterior_diaphragm",
            "thickness": t_d,
            "depth": h_d,
            "fy": fy,
            "weld": round(t_d / 4),
        },
        "frame.panel": None,
        "frame.span": 12 * D,
        "frame.height": 6 * D,
    }
    return name, example("cf1").changed(changes)


def full_size_joints() -> list[tuple[str, Model]]:
    """A Latin hypercube over Table 1, made by stepping through each range at its own stride."""
    joints = []
    for i in range(_FULL_SIZE):
        shares = [(i * stride + stride // 2) % _FULL_SIZE / (_FULL_SIZE - 1) for stride in (9, 7, 1, 11, 13, 17)]
        D, *ratios = (low + (high - low) * share for (low, high), share in zip(_RANGES, shares, strict=True))
        width = round(D / 50) * 50
        t_c, B_f, t_b, t_d, h_d = (round(ratio * width) for ratio in ratios)
        joints.append(_joint(width, t_c, B_f, t_b, t_d, h_d, 700, 385, filled=i % 5 == 2))
    return joints


def mild_steel_joints() -> list[tuple[str, Model]]:
    return [
        _joint(400, wall, 200, 16, *ring, 295, 325, filled=False)
        for ring in ((28, 50), (45, 110))
        for wall in (9, 12, 16, 22)
    ]


def _against_formula(key: str, what: str, joints: list[tuple[str, Model]]) -> list[Table]:
    pairs = [(name, connection_of(model.changed(_SOLID)), connection_of(model)) for name, model in joints]
    stiffness = [
        Row(name, (solid.stiffness or 0) / 1e3, (formula.stiffness or 0) / 1e3) for name, solid, formula in pairs
    ]
    moment = [
        Row(name, solid.yield_moment or 0, formula.yield_moment, notes={"Governs": formula.governing[:7]})
        for name, solid, formula in pairs
    ]
    return [
        Table(
            f"{key}-stiffness",
            "Solid model",
            f"K_j, {what} (10³ kN·m/rad)",
            "independent",
            tuple(stiffness),
            "Our formula",
        ),
        Table(
            f"{key}-moment",
            "Solid model",
            f"jM_y, {what} (kN·m)",
            "independent",
            tuple(moment),
            "Our formula",
        ),
    ]


def tables() -> list[Table]:
    models, found = {name: example(name).changed(_SOLID) for name in SPECIMENS}, []
    groups: tuple[tuple[str, Standing, list[str]], ...] = (
        ("settled", "calibrated", list(_SETTLED_ON)),
        ("held-out", "independent", [name for name in SPECIMENS if name not in _SETTLED_ON]),
    )
    for group, standing, names in groups:
        solved = [(name, connection_of(models[name]), SPECIMENS[name]) for name in names]
        stiffness = tuple(
            Row(name, (ours.stiffness or 0) / 1e3, None, paper.stiffness_fe) for name, ours, paper in solved
        )
        moment = tuple(Row(name, ours.yield_moment or 0, None, paper.moment_fe) for name, ours, paper in solved)
        found.append(
            Table(f"solid-{group}-stiffness", PAPER, f"Solid K_j, {group} (10³ kN·m/rad)", standing, stiffness)
        )
        found.append(Table(f"solid-{group}-moment", PAPER, f"Solid jM_y, {group} (kN·m)", standing, moment))
    cyclic = tuple(cyclic_row(name, model) for name, model in models.items())
    found.append(Table("solid-cyclic", PAPER, "Peak Q through R = 0.04, solid springs (kN)", "independent", cyclic))
    return (
        found
        + _against_formula("full-size", "full size", full_size_joints())
        + _against_formula("mild", "mild steel", mild_steel_joints())
    )
