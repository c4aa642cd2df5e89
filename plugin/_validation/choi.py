"""Choi et al. give these analyses in their Tables 3 and 4. Forces are in kN."""

from typing import NamedTuple

from ...frames._input import Model
from .._io import Compared, Table, example
from .specimens import connection_of, forces_on_sheet

CHOI = "Choi et al."


class _Sleeves(NamedTuple):
    """``_Sleeves`` holds what the paper has for one diameter of sleeve."""

    eq_1: float
    eq_2: float
    eq_6: float
    eq_8: float
    fe: dict[int, float]
    """Table 4 gives this yield force, by the sleeve's diameter over its thickness."""


_BY_DIAMETER = {
    80.0: _Sleeves(1399.0, 1055.6, 999.7, 799.9, {25: 763.3, 7: 786.2}),
    100.0: _Sleeves(1318.1, 980.3, 983.6, 786.9, {25: 767.2, 7: 796.2}),
    114.3: _Sleeves(1259.6, 926.5, 972.1, 777.6, {19: 773.8, 12: 789.1, 9: 790.5, 7: 795.1}),
    140.0: _Sleeves(1152.7, 829.8, 951.3, 761.1, {25: 755.4, 7: 774.9}),
}


class Case(NamedTuple):
    """A ``Case`` is one of the paper's analyses, with its yield force."""

    name: str
    model: Model
    diameter: float
    fe: float


def cases() -> list[Case]:
    """Return the analyses of the paper's Table 4."""
    found = []
    for diameter, paper in _BY_DIAMETER.items():
        for slenderness, fe in paper.fe.items():
            sleeve = {"diameter": diameter, "thickness": diameter / slenderness, "length": diameter}
            model = example("cross_diaphragm").changed({"connections.J.sleeve": sleeve})
            found.append(Case(f"D = {diameter:g}, D/t = {slenderness}", model, diameter, fe))
    return found


def tables() -> list[Table]:
    """Return tables of the design formula against the FE results, and of the other formulas evaluated again."""
    design = []
    by_diameter = {}
    for case in cases():
        by_diameter[case.diameter] = ours = connection_of(case.model)
        design.append(Compared(case.name, ours.yield_force or 0, _BY_DIAMETER[case.diameter].eq_8, case.fe))
    others = []
    for diameter, paper in _BY_DIAMETER.items():
        forces = forces_on_sheet(by_diameter[diameter])
        others.append(Compared(f"D = {diameter:g}, Eq. 1", forces["P_case1"], paper.eq_1))
        others.append(Compared(f"D = {diameter:g}, Eq. 2", forces["P_case2"], paper.eq_2))
        others.append(Compared(f"D = {diameter:g}, Eq. 6", forces["P_d"], paper.eq_6))
    return [
        Table("choi-yield", CHOI, "Yield force, Eq. 8 (kN)", "reproduced", tuple(design)),
        Table("choi-equations", CHOI, "Eqs. 1, 2 and 6 (kN)", "reproduced", tuple(others)),
    ]
