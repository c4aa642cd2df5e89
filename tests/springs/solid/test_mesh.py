"""The mesh against the drawing's own areas."""

from math import pi

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.springs._solid.element import gauss_volumes
from boxjoint.springs._solid.mesh import make_mesh
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from support import drawing


def volume(mesh, *parts):
    volumes = gauss_volumes(mesh.places)
    assert volumes.min() > 0
    return volumes[np.isin(mesh.parts, parts)].sum()


@pytest.mark.parametrize("refinement", [1, 2])
def test_an_exterior_diaphragm_has_the_drawings_volumes(refinement):
    mesh = make_mesh(drawing("cf4"), refinement)
    assert volume(mesh, "diaphragm") == pytest.approx((170**2 - 100**2) * 40.6)
    assert volume(mesh, "haunch") == pytest.approx(55 * 125 / 2 * 18.9)
    assert volume(mesh, "doubler") == pytest.approx(77.5 * 12 * (281.1 / 2 - 20.3 - 11))
    # Two fillets, mitred round a quarter of the tube; the web takes the place of a little of one.
    assert volume(mesh, "weld") == pytest.approx(11**2 * (200 + 2 * 11 / 3), rel=0.02)


def test_a_tapered_diaphragm_has_the_plans_area():
    joint = drawing("tapered_diaphragm")
    start, end_width = joint.outer_plate.taper
    cut_off = (550 - start) * (300 - end_width / 2) / 2
    assert volume(make_mesh(joint), "diaphragm") == pytest.approx((550 * 300 - 200**2 - cut_off) * 28, rel=0.015)


def test_plates_inside_the_tube_have_their_plans_areas():
    through = make_mesh(drawing("through_diaphragm"))
    in_plate = np.abs(through.places[:, :, 2].mean(axis=1) - 119) < 6
    plate = gauss_volumes(through.places)[in_plate & np.isin(through.parts, ("diaphragm", "panel"))].sum()
    assert plate == pytest.approx((150**2 - pi * 80**2 / 4) * 12, rel=1e-3)
    interior = make_mesh(drawing("interior_diaphragm", {"connections.J.opening": 200}))
    assert volume(interior, "diaphragm") == pytest.approx((268**2 - pi * 100**2 / 4) * 32, rel=1e-3)

    # The plate along the beam passes through the wall, and the sleeve lines the hole.
    plates = 200 * 100 + 88 * 100 - pi * 57.15**2 / 4
    sleeve = pi * (57.15**2 - 51.15**2) / 4 * 114.3
    assert volume(make_mesh(drawing("cross_diaphragm")), "diaphragm") == pytest.approx(plates * 16 + sleeve, rel=0.005)


@pytest.mark.parametrize("radius", [0, 10, 30, 42])
def test_the_tube_has_its_sections_area(radius):
    joint = drawing("cf1", {"columns.C.corner_radius": radius})
    mesh = make_mesh(joint)
    area = 200**2 - 176**2 - (4 - pi) * (radius**2 - max(radius - 12, 0) ** 2)
    assert volume(mesh, "wall", "panel") == pytest.approx(area / 4 * mesh.nodes[:, 2].max(), rel=0.003)


RINGS = [
    {"weld": 0},
    {"weld": 2},
    {"weld": 30},
    {"thickness": 12},
    {"thickness": 19},
    {"depth": 16},
]
CORES = [{"opening": 0}, {"opening": 220}, {"thickness": 6}, {"thickness": 40}]
AWKWARD = [
    *((name, keys) for name in ("cf1", "cf7", "tapered_diaphragm") for keys in RINGS),
    *((name, keys) for name in ("through_diaphragm", "interior_diaphragm") for keys in CORES),
    ("through_diaphragm", {"overhang": 0}),
    ("through_diaphragm", {"overhang": 2}),
    ("cross_diaphragm", {"width_strong": 376, "width_weak": 376}),
    ("cross_diaphragm", {"width_strong": 130, "width_weak": 300}),
]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "keys"), AWKWARD, ids=str)
@pytest.mark.parametrize("radius", [0, 35])
def test_awkward_drawings_give_one_sound_piece_of_steel(name, keys, radius):
    changes = {f"connections.J.{key}": value for key, value in keys.items()} | {"columns.C.corner_radius": radius}
    mesh = make_mesh(drawing(name, changes))
    assert volume(mesh, "diaphragm") > 0
    steel = mesh.bricks[mesh.parts != "concrete"]
    links = coo_array((np.ones(steel.size), (np.repeat(steel[:, 0], 20), steel.ravel())), (len(mesh.nodes),) * 2)
    assert len(set(connected_components(links, directed=False)[1][steel.ravel()])) == 1


@pytest.mark.parametrize(
    ("name", "changes", "key"),
    [
        ("circular_column", {}, "method"),
        ("side_plate", {}, "method"),
        ("cf2", {"weld": 45}, "weld"),
        ("cf2", {"thickness": 290}, "thickness"),
        ("cross_diaphragm", {"sleeve.diameter": 199}, "sleeve.diameter"),
        ("cross_diaphragm", {"sleeve.length": 500}, "sleeve.length"),
    ],
)
def test_what_cannot_be_meshed_is_refused(name, changes, key):
    keys = {f"connections.J.{key}": value for key, value in (changes | {"method": "solid"}).items()}
    with pytest.raises(bj.InputError, match=rf"connections\.J\.{key}"):
        bj.check(bj.example(name).changed(keys))
