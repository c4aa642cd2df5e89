"""The bricks, the steel and the solver against closed forms."""

import numpy as np
import pytest
from boxjoint.springs._solid.element import strain_matrices
from boxjoint.springs._solid.loading import Sway, statics_of, swayed
from boxjoint.springs._solid.materials import Material, Points
from boxjoint.springs._solid.mesh import BEAM_PARTS, make_mesh
from boxjoint.springs._solid.substructures import Substructures
from support import drawing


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
