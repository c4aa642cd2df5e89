"""The solid model is set against Oba et al.'s FE results, Rong et al.'s tests and Choi et al.'s analyses."""

from .._api import pull_flange
from .._io import Compared, Table, example
from . import calculix, choi, rong
from .oba import OBA, SPECIMENS, cyclic_row
from .specimens import connection_of, stiffness_in_thousands

_SOLID = {"connections.J.method": "solid"}


def _against_oba() -> list[Table]:
    stiffness = []
    moment = []
    for name, paper in SPECIMENS.items():
        ours = connection_of(example(name).changed(_SOLID))
        stiffness.append(Compared(name, stiffness_in_thousands(ours), fe=paper.stiffness_fe))
        moment.append(Compared(name, ours.yield_moment or 0, fe=paper.moment_fe))
    return [
        Table("solid-stiffness", OBA, "Solid K_j (10³ kN·m/rad)", "calibrated", tuple(stiffness)),
        Table("solid-moment", OBA, "Solid jM_y (kN·m)", "calibrated", tuple(moment)),
    ]


def _against_pulled_flanges() -> list[Table]:
    through = tuple(
        Compared(name, pull_flange(rong.model_of(paper)).yield_force or 0, None, paper.yield_fe, paper.yield_test)
        for name, paper in rong.SPECIMENS.items()
    )
    cross = tuple(Compared(case.name, pull_flange(case.model).yield_force or 0, fe=case.fe) for case in choi.cases())
    return [
        Table("solid-rong", rong.RONG, "Solid yield force (kN)", "independent", through),
        Table("solid-choi", choi.CHOI, "Solid yield force (kN)", "independent", cross),
    ]


def tables() -> list[Table]:
    """Return all the tables that need the solid model."""
    cyclic = tuple(cyclic_row(name, example(name).changed(_SOLID)) for name in SPECIMENS)
    return [
        *calculix.tables("solid", "calibrated"),
        *_against_oba(),
        Table("solid-cyclic", OBA, "Peak Q through R = 0.04, solid springs (kN)", "independent", cyclic),
        *_against_pulled_flanges(),
    ]
