"""Steel bears on concrete through frictionless, compression-only springs at the Gauss points of its faces."""

from itertools import product
from math import sqrt
from typing import NamedTuple

import numpy as np

from .._core import Array
from .._sections import cross_section
from .drawing import SolidJoint
from .element import NODES, shape_slopes, shapes
from .mesh import Indices, Mesh

# A contact is as stiff as a layer of concrete that is the column's width over this thick, which is within 1 % of
# rigid in K_j. Open, it keeps this share.
_CONTACT_LAYERS = 200
OPEN_CONTACT = 1e-6
_ON_FACE = np.array(list(product((-1, 1), repeat=2))) / sqrt(3)
_NEGLIGIBLE = 1e-9


class Contact(NamedTuple):
    """A ``Contact`` is one face of a steel brick that bears on concrete."""

    dofs: Indices
    """Each degree of freedom is three times a node's number, plus an axis."""
    closing: Array
    """This gives, by Gauss point, how far a unit displacement of each dof presses the steel into the concrete."""
    areas: Array
    centre: Array


def contact_modulus(joint: SolidJoint, refinement: int) -> float:
    """Return the contact's pressure over its penetration, in MPa/mm."""
    return cross_section(joint.column).fill.Ec * _CONTACT_LAYERS * refinement / joint.column.shape.depth


def contacts_of(mesh: Mesh) -> list[Contact]:
    """Return a mesh's contacts. The concrete has boxes of its own size, so each point finds the one it lies in."""
    concrete = mesh.bricks[mesh.parts == "concrete"]
    return [_contact(mesh, concrete, mesh.bricks[brick], face) for brick, face in mesh.wet_faces]


def _contact(mesh: Mesh, concrete: Indices, brick: Indices, face: int) -> Contact:
    local = np.column_stack([np.full(len(_ON_FACE), face), _ON_FACE])
    places = shapes(local) @ mesh.nodes[brick]
    tangents = shape_slopes(local) @ mesh.nodes[brick]
    outwards = face * np.cross(tangents[:, 1], tangents[:, 2])
    areas = np.linalg.norm(outwards, axis=1)

    low = mesh.nodes[concrete].min(axis=1)
    high = mesh.nodes[concrete].max(axis=1)
    in_each = (2 * places[:, None] - low - high) / (high - low)
    hosts = np.abs(in_each).max(axis=2).argmin(axis=1)
    in_host = in_each[np.arange(len(hosts)), hosts]

    nodes = np.column_stack([np.tile(brick, (len(hosts), 1)), concrete[hosts]])
    weights = np.column_stack([shapes(local), -shapes(in_host)])[:, :, None] * (outwards / areas[:, None])[:, None]
    dofs, column = np.unique(3 * nodes[:, :, None] + np.arange(3), return_inverse=True)
    closing = np.zeros((len(hosts), len(dofs)))
    np.add.at(
        closing,
        (np.arange(len(hosts))[:, None], column.reshape(len(hosts), 6 * len(NODES))),
        weights.reshape(len(hosts), -1),
    )
    used = np.abs(closing).max(axis=0) > _NEGLIGIBLE
    return Contact(dofs[used], closing[:, used], areas, places.mean(axis=0))
