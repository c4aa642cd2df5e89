"""The mesh against the drawing's own areas, and the bricks, steel and solver against closed forms."""

from math import pi

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.springs._solid.element import gauss_volumes, strain_matrices
from boxjoint.springs._solid.loading import Sway, statics_of, swayed
from boxjoint.springs._solid.materials import Material, Points
from boxjoint.springs._solid.mesh import BEAM_PARTS, make_mesh
from boxjoint.springs._solid.substructures import Substructures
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


@pytest.mark.parametrize(("name", "keys"), AWKWARD, ids=str)
@pytest.mark.parametrize("radius", [0, 35])
def test_awkward_drawings_give_one_sound_piece_of_steel(name, keys, radius):
    changes = {f"connections.J.{key}": value for key, value in keys.items()} | {"columns.C.corner_radius": radius}
    mesh = make_mesh(drawing(name, changes))
    assert volume(mesh, "diaphragm") > 0
    steel = mesh.bricks[mesh.parts != "concrete"]
    links = coo_array((np.ones(steel.size), (np.repeat(steel[:, 0], 20), steel.ravel())), (len(mesh.nodes),) * 2)
    assert len(set(connected_components(links, directed=False)[1][steel.ravel()])) == 1


def test_every_brick_passes_the_patch_test():
    mesh = make_mesh(drawing("cf4", {"columns.C.corner_radius": 30}))
    gradient = np.array([[1.0, 2, 3], [4, 5, 6], [7, 8, 10]])
    strains = strain_matrices(mesh.places) @ (mesh.places @ gradient.T).reshape(len(mesh.bricks), 1, 60, 1)
    expected = [1, 5, 10, *(np.array([2 + 4, 6 + 8, 3 + 7]) / 2**0.5)]
    assert np.abs(strains[..., 0] - expected).max() < 1e-6


def test_the_steel_yields_in_shear_as_von_mises_says_and_hardens_to_fu():
    E, G = 205_000, 205_000 / 2.6

    def shear_stress(γ):
        return Points([Material(E, 300, 150)]).respond(np.array([[0, 0, 0, γ / 2**0.5, 0, 0]])).stress[0, 3] / 2**0.5

    at_yield = 300 / 3**0.5
    assert shear_stress(0.99 * at_yield / G) == pytest.approx(0.99 * at_yield)
    slope = (shear_stress(1.2 * at_yield / G) - shear_stress(1.1 * at_yield / G)) / (0.1 * at_yield / G)
    assert slope == pytest.approx(1 / (1 / G + 3 / (E / 100)), rel=0.01)
    assert shear_stress(3**0.5) == pytest.approx((450 + E / 1000) / 3**0.5, rel=0.01)


def test_the_loads_on_a_one_sided_joint_balance():
    joint = drawing("cf1")
    loaded = swayed(joint, Sway(beams=1, axial_ratio=0.3))
    x, _, z = loaded.mesh.nodes.T
    for forces in (loaded.forces, loaded.dead_forces / 1e6):
        assert forces.sum(axis=0) == pytest.approx([0, 0, 0], abs=1e-10)
        assert z @ forces[:, 0] - x @ forces[:, 2] == pytest.approx(0, abs=1e-8)

    # Half the joint is meshed, and the beam's forces give a unit moment at the face.
    on_beam = np.unique(loaded.mesh.bricks[np.isin(loaded.mesh.parts, BEAM_PARTS)])
    forces = loaded.forces[on_beam]
    assert z[on_beam] @ forces[:, 0] - (x[on_beam] - 100) @ forces[:, 2] == pytest.approx(1 / 2)
    assert -2 * forces[:, 2].sum() == pytest.approx(statics_of(joint, Sway(beams=1)).beam_shear)


def test_substructures_solve_as_a_dense_solver_does_also_after_a_change():
    random = np.random.default_rng(0)
    cells = np.argwhere(np.ones((6, 5, 4)))
    equations = [np.ravel_multi_index((cell + np.argwhere(np.ones((2, 2, 2)))).T, (7, 6, 5)) for cell in cells]
    matrices = [each @ each.T for each in random.normal(size=(len(cells), 8, 8))]
    forces = random.normal(size=7 * 6 * 5)
    solver = Substructures(equations, cells.astype(float))
    for changed in (np.ones(len(cells), bool), np.arange(len(cells)) == 17):
        matrices[17] = 3 * matrices[17]
        whole = np.zeros((len(forces), len(forces)))
        for numbers, matrix in zip(equations, matrices, strict=True):
            whole[np.ix_(numbers, numbers)] += matrix
        solver.factorise(matrices, changed)
        assert solver.solve(forces) == pytest.approx(np.linalg.solve(whole, forces))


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
