"""Specimens 1–4 and models 5–14 of Mou and Matsuo, Tables 1–6, 10, 12, 13 and 15. Forces in kN."""

from ...frames._description import Model
from ...springs._joint import PanelDesign
from ...springs._parts import cumulative_skeleton, offset_strength
from .._api import check, run
from .._files import example
from .rows import Row, Table

PAPER = "Mou and Matsuo"

# Shallow beam's depth, f_c, E_c; Table 15's formula; then FE and test, each positive and negative.
_SPECIMENS = {
    1: (300, 36.0, 27500, 1207, (1094, 1094), (1119, 1087)),
    2: (225, 36.5, 29300, 1123, (1004, 1055), (1033, 997)),
    3: (150, 37.9, 28200, 1042, (897, 914), (918, 914)),
    4: (150, 36.8, 30000, None, (None, 910), (None, 859)),
}
# Wall, Δd_b; Table 13's steel and concrete terms; Table 15's formula; Table 6's FE strength each way.
_MODELS = {
    5: (19, 300, 2203, 753, 3637, 3695, 3731),
    6: (16, 0, 2093, 789, 3757, 3814, 3814),
    7: (16, 100, 2031, 789, 3609, 3596, 3689),
    8: (16, 200, 1975, 789, 3466, 3403, 3523),
    9: (16, 300, 1923, 789, 3252, 3178, 3205),
    10: (12, 0, 1585, 839, 3212, 3271, 3271),
    11: (12, 100, 1582, 839, 3040, 3006, 3124),
    12: (12, 200, 1579, 839, 2957, 2878, 2997),
    13: (12, 300, 1576, 839, 2861, 2731, 2802),
    14: (9, 300, 1199, 877, 2394, 2287, 2381),
}


def specimen(number: int) -> Model:
    """The deep beam is on the right, so that the frame's positive direction is the paper's."""
    depth, fc, Ec, *_ = _SPECIMENS[number]
    analysis = {"type": "pushover", "max_drift": -0.06} if number == 4 else {"type": "cyclic", "max_drift": 0.06}
    changes = {"beams.shallow.section": f"H-{depth}x120x6.2x11.9", "columns.C.fc": fc, "columns.C.Ec": Ec}
    # The connections are kept from yielding: in the tests the panel failed, and Q_p holds their pulling out.
    return example("offset_panel").changed(changes | {"analysis": analysis, "connections.J.yield_moment": 400})


def fe_model(number: int) -> Model:
    wall, difference, *_ = _MODELS[number]
    return example("offset_panel").changed(
        {
            "columns.C": {"section": f"BOX-400x{wall}", "fy": 295, "fc": 40, "Ec": 30500},
            "beams.deep": {"section": "H-600x250x12x22", "fy": 325},
            "beams.shallow": {"section": f"H-{600 - difference}x250x12x22", "fy": 325},
            "connections.J": {
                "type": "tapered_diaphragm",
                "thickness": 22,
                "depth": 81,
                "length": 122,
                "weld": 11,
                "fy": 325,
                "fu": 490,
            },
            "frame.span": 5000,
            "frame.height": 2800,
        }
    )


def _panel(model: Model) -> PanelDesign:
    return check(model).joints[0].design.panel


def simulated_strengths(model: Model) -> dict[int, float]:
    """The 0.35 % offset strength on the skeleton of the run's panel curve, for each sign that reaches it."""
    result = run(model)
    spring, panel = result.spring("panel"), result.design.joints[0].design.panel
    shear, found = spring.moment / panel.height * 1e3, {}
    for sign in (1, -1):
        if (sign * result.drift).max() > 0 and (
            point := offset_strength(*cumulative_skeleton(spring.rotation, shear, sign), stiffness=panel.stiffness)
        ):
            found[sign] = abs(point[1])
    return found


def tables() -> list[Table]:
    terms, positive, negative, formula, simulated = [], [], [], [], []
    for number, (_, _, steel, concrete, total, fe_positive, fe_negative) in _MODELS.items():
        panel = _panel(fe_model(number))
        steps = {step.symbol: step.value / 1e3 for step in panel.steps}
        terms.append(Row(f"{number}, steel", min(steps["Q_E"], steps.get("Q_A", steps["Q_E"])), steel))
        terms.append(Row(f"{number}, concrete", steps["Q_c"], concrete))
        positive.append(
            Row(
                str(number),
                panel.shear_strength[0],
                total,
                fe_positive,
                notes={"Mechanism": panel.mechanism[0]},
            )
        )
        negative.append(
            Row(
                str(number),
                panel.shear_strength[1],
                None,
                fe_negative,
                notes={"Mechanism": panel.mechanism[1]},
            )
        )
    for number, (_, _, _, paper, fe, test) in _SPECIMENS.items():
        model = specimen(number)
        strengths = simulated_strengths(model)
        for i, sign in enumerate((1, -1)):
            if test[i]:
                name = f"{number}, {'cyclic' if number < 4 else 'monotonic'}, {'+−'[i]}"
                simulated.append(Row(name, strengths.get(sign, 0.0), None, fe[i], test[i]))
        if paper:
            for fy in (371, 413):
                strength = _panel(model.changed({"columns.C.fy": fy})).shear_strength[0]
                formula.append(Row(f"{number}, fy = {fy}", strength, paper, fe[0], test[0]))
    for fy in (371, 413):
        strength = _panel(specimen(1).changed({"columns.C.fy": fy, "frame.panel.method": "fukumoto"})).shear_strength[0]
        formula.append(Row(f"1, fy = {fy}, Fukumoto", strength, 1109, 1094, 1119))
    return [
        Table("mou-terms", PAPER, "Terms of Table 13 (kN)", "calibrated", tuple(terms)),
        Table("mou-positive", PAPER, "Models 5–14, positive (kN)", "calibrated", tuple(positive)),
        Table("mou-negative", PAPER, "Models 5–14, negative (kN)", "calibrated", tuple(negative)),
        Table("mou-formula", PAPER, "Specimens 1–3 by formula (kN)", "independent", tuple(formula)),
        Table("mou-simulated", PAPER, "Specimens 1–4 run as frames (kN)", "calibrated", tuple(simulated)),
    ]
