"""The element is the twenty-node brick with eight Gauss points, which Abaqus and CalculiX call C3D20R.

Strains and stresses are Mandel's vectors: xx, yy, zz, then √2 times xy, yz and zx.
"""

from itertools import product
from math import sqrt

import numpy as np

from .._core import Array

QUAD = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (0, -1), (1, 0), (0, 1), (-1, 0)])
"""A brick's plan lists its corners anticlockwise, then the middles of its sides."""
IN_PLAN = np.array([0, 1, 2, 3, 0, 1, 2, 3, 4, 5, 6, 7, 4, 5, 6, 7, 0, 1, 2, 3])
"""Each node stands on this point of the plan."""
NODES = np.column_stack([QUAD[IN_PLAN], np.repeat([-1, 1, -1, 1, 0], 4)])
"""Each row holds a node's ξ, η and ζ, in Abaqus's order."""
GAUSS = np.array(list(product((-1, 1), repeat=3))) / sqrt(3)
XX, ZZ, ZX = 0, 2, 5

_SHEARS = ((0, 1), (1, 2), (2, 0))
_STEP = 0.5


def shapes(points: Array) -> Array:
    """Return the twenty shape functions at each (ξ, η, ζ)."""
    along = points[:, None, :] * NODES
    factors = np.where(NODES == 0, 1 - points[:, None, :] ** 2, 1 + along).prod(axis=2)
    at_corner = np.all(NODES != 0, axis=1)
    return np.asarray(np.where(at_corner, factors * (along.sum(axis=2) - 2) / 8, factors / 4))


def shape_slopes(points: Array) -> Array:
    """Return the shape functions' slopes by point, direction and node. Central differences are exact for them."""
    slopes = [(shapes(points + step) - shapes(points - step)) / (2 * _STEP) for step in _STEP * np.eye(3)]
    return np.stack(slopes, axis=1)


def gauss_places(corners: Array) -> Array:
    """Return the Gauss points' x, y and z, from each brick's twenty nodes."""
    return shapes(GAUSS) @ corners


def gauss_volumes(corners: Array) -> Array:
    """Return the volume that each Gauss point stands for."""
    return np.asarray(np.linalg.det(shape_slopes(GAUSS) @ corners[:, None]))


def strain_matrices(corners: Array) -> Array:
    """Return B, by brick, Gauss point, strain and the brick's sixty degrees of freedom."""
    slopes = shape_slopes(GAUSS)
    gradients = np.linalg.solve(slopes @ corners[:, None], slopes[None])
    B = np.zeros((len(corners), len(GAUSS), 6, len(NODES), 3))
    for axis in range(3):
        B[:, :, axis, :, axis] = gradients[:, :, axis]
    for row, (first, second) in enumerate(_SHEARS, 3):
        B[:, :, row, :, first] = gradients[:, :, second] / sqrt(2)
        B[:, :, row, :, second] = gradients[:, :, first] / sqrt(2)
    return B.reshape(len(corners), len(GAUSS), 6, -1)


def mirrored_order(axis: int) -> list[int]:
    """Return the order of a brick's nodes that turns it inside out along ξ, η or ζ, as its mirror image needs."""
    turned = np.where(np.arange(3) == axis, -NODES, NODES).tolist()
    return [NODES.tolist().index(node) for node in turned]
