"""The analyses of Choi et al., Tables 3 and 4. Forces in kN."""

from .._files import example
from .rows import Row, Table, connection_of

PAPER = "Choi et al."

# By sleeve diameter: Eqs. 1, 2, 6 and 8, and Table 4's FE yield force for each sleeve diameter over thickness.
_CASES = {
    80.0: (1399.0, 1055.6, 999.7, 799.9, {25: 763.3, 7: 786.2}),
    100.0: (1318.1, 980.3, 983.6, 786.9, {25: 767.2, 7: 796.2}),
    114.3: (1259.6, 926.5, 972.1, 777.6, {19: 773.8, 12: 789.1, 9: 790.5, 7: 795.1}),
    140.0: (1152.7, 829.8, 951.3, 761.1, {25: 755.4, 7: 774.9}),
}


def tables() -> list[Table]:
    design, others = [], []
    for diameter, (cone, wall, plain, reduced, analyses) in _CASES.items():
        for slenderness, fe in analyses.items():
            sleeve = {"diameter": diameter, "thickness": diameter / slenderness, "length": diameter}
            ours = connection_of(example("cross_diaphragm").changed({"connections.J.sleeve": sleeve}))
            design.append(Row(f"D = {diameter:g}, D/t = {slenderness}", ours.yield_force or 0, reduced, fe))
        steps = {step.symbol: step.value / 1e3 for step in ours.steps}
        for equation, symbol, paper in ((1, "P_case1", cone), (2, "P_case2", wall), (6, "P_d", plain)):
            others.append(Row(f"D = {diameter:g}, Eq. {equation}", steps[symbol], paper))
    return [
        Table("choi-yield", PAPER, "Yield force, Eq. 8 (kN)", "reproduced", tuple(design)),
        Table("choi-equations", PAPER, "Eqs. 1, 2 and 6 (kN)", "reproduced", tuple(others)),
    ]
