"""The loaded mesh becomes equations for its resisting forces and its stiffness. Units are N and mm."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from .._core import Array
from .contact import OPEN_CONTACT, Contact, contact_modulus, contacts_of
from .drawing import SolidJoint
from .element import GAUSS, gauss_volumes, strain_matrices
from .loading import HALF_TURN, Loaded
from .materials import Points, Response, materials_of
from .mesh import Indices, Mask
from .substructures import Substructures

_HELD = 0  # the equation that stands for every degree of freedom that is held


@dataclass(frozen=True)
class State:
    """A ``State`` is a trial displacement, with the body's response to it."""

    displacement: Array
    resistance: Array
    response: Response
    closed: Mask


class Body:
    """A ``Body`` is the loaded mesh, whose displacements and forces are listed by equation."""

    def __init__(self, joint: SolidJoint, loaded: Loaded, refinement: int) -> None:
        mesh = loaded.mesh
        self._numbers, self._signs = _equations(loaded)
        self.size = int(self._numbers.max()) + 1
        of_bricks = (3 * mesh.bricks[:, :, None] + np.arange(3)).reshape(len(mesh.bricks), -1)
        self._of_bricks = self._numbers[of_bricks]
        self._B = strain_matrices(mesh.places).reshape(len(mesh.bricks), 6 * len(GAUSS), -1)
        self._B *= self._signs[of_bricks][:, None]
        self.volumes = gauss_volumes(mesh.places).ravel()
        materials = materials_of(joint)
        self.points = Points([materials[part] for part in np.repeat(mesh.parts, len(GAUSS))])

        self._contacts = [self._by_equation(contact) for contact in contacts_of(mesh)]
        self._closing = self._closing_matrix()
        self._springs = contact_modulus(joint, refinement) * np.ravel([each.areas for each in self._contacts])
        equations = [*self._of_bricks, *(each.dofs for each in self._contacts), np.array([_HELD])]
        centres = np.array([*mesh.places.mean(axis=1), *(each.centre for each in self._contacts), np.zeros(3)])
        self._solver = Substructures(equations, centres)
        self._matrices: list[Array] = [np.ones((1, 1))] * len(equations)
        self._factorised: State | None = None

    def _by_equation(self, contact: Contact) -> Contact:
        closing = contact.closing * self._signs[contact.dofs]
        return contact._replace(dofs=self._numbers[contact.dofs], closing=closing)

    def _closing_matrix(self) -> csr_array:
        rows = [(row, each.dofs) for each in self._contacts for row in each.closing]
        starts = np.cumsum([0, *(len(row) for row, _ in rows)])
        values = np.concatenate([np.zeros(0), *(row for row, _ in rows)])
        columns = np.concatenate([np.zeros(0, dtype=np.intp), *(dofs for _, dofs in rows)])
        return csr_array((values, columns, starts), shape=(len(rows), self.size))

    def gathered(self, forces: Array) -> Array:
        """Convert forces by node and axis to forces by equation."""
        return np.asarray(np.bincount(self._numbers, self._signs * forces.ravel(), self.size), float)

    def balancing(self, stress: Array) -> Array:
        """Return the forces that balance a stress at each Gauss point."""
        weighted = (stress * self.volumes[:, None]).reshape(len(self._B), 1, -1)
        return np.asarray(np.bincount(self._of_bricks.ravel(), (weighted @ self._B).ravel(), self.size), float)

    def strains(self, displacement: Array) -> Array:
        """Return the strain at each Gauss point."""
        return np.reshape(self._B @ displacement[self._of_bricks][:, :, None], (-1, 6))

    def state(self, displacement: Array) -> State:
        """Return the state at a trial displacement, reached from the last step that was kept."""
        response = self.points.respond(self.strains(displacement))
        pressed = self._closing @ displacement
        closed = pressed > 0
        bearing = self._closing.T @ (self._stiffnesses(closed) * pressed)
        return State(displacement, self.balancing(response.stress) + bearing, response, closed)

    def _stiffnesses(self, closed: Mask) -> Array:
        return np.asarray(self._springs * np.where(closed, 1.0, OPEN_CONTACT))

    def factorise(self, state: State) -> None:
        """Take the tangent stiffness in this state for ``solve``."""
        bricks = np.full(len(self._B), self._factorised is None)
        faces = np.full(len(self._contacts), self._factorised is None)
        if before := self._factorised:
            bricks[np.r_[state.response.yielding, before.response.yielding] // len(GAUSS)] = True
            faces = (state.closed != before.closed).reshape(len(faces), 4).any(axis=1)

        points = np.repeat(bricks, len(GAUSS))
        B = self._B[bricks]
        tangents = self.points.tangents(state.response, points) * self.volumes[points, None, None]
        stressing = (tangents @ B.reshape(len(tangents), 6, B.shape[2])).reshape(B.shape)
        for index, matrix in zip(np.flatnonzero(bricks), B.transpose(0, 2, 1) @ stressing, strict=True):
            self._matrices[index] = matrix
        springs = self._stiffnesses(state.closed).reshape(len(faces), 4)
        for index in np.flatnonzero(faces):
            closing = self._contacts[index].closing
            self._matrices[len(bricks) + index] = closing.T @ (springs[index, :, None] * closing)
        self._solver.factorise(self._matrices, np.r_[bricks, faces, self._factorised is None])
        self._factorised = state

    def solve(self, forces: Array) -> Array:
        """Return the displacement that these forces cause, on the tangent last taken."""
        return self._solver.solve(forces)


def _equations(loaded: Loaded) -> tuple[Indices, Array]:
    """Return each dof's equation, and the factor on it: 0 where it is held, and −1 where it mirrors another."""
    own = np.arange(loaded.held.size).reshape(-1, 3) + 1
    signs = np.ones(own.shape)
    above, below = loaded.mirror_pairs.T
    own[below] = own[above]
    signs[below] = HALF_TURN
    held = np.isin(own, own[loaded.held])
    own[held] = _HELD
    signs[held] = 0
    return np.unique(own.ravel(), return_inverse=True)[1], signs.ravel()
