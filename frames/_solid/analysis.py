"""The solid model in OpenSees, bent by equal moments on both beams until the connection has yielded. Units: N, mm."""

from typing import Any

import numpy as np

from ...springs._joint import SolidCurve, SolidJoint
from ...springs._parts import (
    CONCRETE_POISSON,
    NMM_PER_KNM,
    STEEL_POISSON,
    Array,
    cross_section,
    shear_modulus,
    tangent_third_point,
)
from .mesh import Mesh, make_mesh
from .push import push_solid

# Isotropic hardening, as shares of E: it starts at the first, and fades to the last as the stress nears fu.
_FIRST_HARDENING = 0.01
_LAST_HARDENING = 0.001
_USUAL_GAIN = 165.0  # MPa from fy to fu where no fu is given, as in SN400 and SN490
_LEAST_GAIN = 1.0  # MPa
_WELD_YIELD = 460.0  # MPa, the least for the YGW18 wire of Oba et al.; or the diaphragm's, if that is more
_MATERIALS = {"wall": 1, "diaphragm": 2, "weld": 3, "panel": 4, "doubler": 4, "beam": 5, "haunch": 5, "concrete": 6}
_YIELDING_PARTS = ("wall", "diaphragm", "weld")
# A contact is as stiff as a layer of concrete the column's width over this thick; open, it keeps this share.
_CONTACT_LAYERS = 100
_OPEN_CONTACT = 1e-6
_SAME_PLACE = 1e-6  # mm


def analyse_solid(ops: Any, joint: SolidJoint, refinement: int = 1) -> SolidCurve:
    """Mesh the joint, and bend it on an empty engine."""
    mesh = make_mesh(joint, refinement)
    ops.model("basic", "-ndm", 3, "-ndf", 3)
    for tag, place in enumerate(mesh.nodes, 1):
        ops.node(tag, *place)
    _materials(ops, joint)
    _bricks(ops, mesh)
    _contacts(ops, joint, mesh)
    _supports(ops, joint, mesh)

    reference = joint.fy * joint.beam.shape.plastic_modulus / NMM_PER_KNM  # the moment at a load factor of 1
    _bend_beams(ops, mesh, reference * NMM_PER_KNM)
    rotation, factors = push_solid(ops, mesh, flange_force=reference * NMM_PER_KNM / joint.beam.shape.lever_arm)
    moment = [reference * factor for factor in factors]
    point = tangent_third_point(rotation, moment)

    steel = [(tag, part, nodes) for tag, (part, nodes) in enumerate(mesh.bricks, 1) if part != "concrete"]
    strains = [_plastic_strain(ops, tag, joint.column.E) if part in _YIELDING_PARTS else 0.0 for tag, part, _ in steel]
    return SolidCurve(
        rotation=tuple(rotation),
        moment=tuple(moment),
        stiffness=moment[1] / rotation[1],
        yield_moment=point[1] if point else moment[-1],
        reached_yield=point is not None,
        nodes=tuple(tuple(round(value, 2) for value in place) for place in mesh.nodes),
        bricks=tuple(nodes for _, _, nodes in steel),
        plastic_strain=tuple(strains),
    )


def _materials(ops: Any, joint: SolidJoint) -> None:
    """The beam and the panel stay elastic, since the frame has springs of its own for their yielding."""
    E = joint.column.E
    _yielding_steel(ops, _MATERIALS["wall"], E, joint.column.fy, joint.column.fu)
    _yielding_steel(ops, _MATERIALS["diaphragm"], E, joint.fy, joint.fu)
    _yielding_steel(ops, _MATERIALS["weld"], E, max(joint.fy, _WELD_YIELD), None)
    ops.nDMaterial("ElasticIsotropic", _MATERIALS["panel"], E, STEEL_POISSON)
    ops.nDMaterial("ElasticIsotropic", _MATERIALS["beam"], joint.beam.E, STEEL_POISSON)
    if joint.column.fc:
        Ec = cross_section(joint.column).fill.Ec
        ops.nDMaterial("ElasticIsotropic", _MATERIALS["concrete"], Ec, CONCRETE_POISSON)


def _yielding_steel(ops: Any, tag: int, E: float, fy: float, fu: float | None) -> None:
    bulk_modulus = E / (3 * (1 - 2 * STEEL_POISSON))
    gain = max(fu - fy, _LEAST_GAIN) if fu else _USUAL_GAIN
    fading_rate = (_FIRST_HARDENING - _LAST_HARDENING) * E / gain
    ops.nDMaterial("J2Plasticity", tag, bulk_modulus, shear_modulus(E), fy, fy + gain, fading_rate, _LAST_HARDENING * E)


def _bricks(ops: Any, mesh: Mesh) -> None:
    for tag, (part, nodes) in enumerate(mesh.bricks, 1):
        # SSPbrick is quick and bends well in thin plates, but its bending never yields. So where the plastic
        # strain gathers, in the pulled diaphragm and its welds, the bricks have eight Gauss points.
        pulled = part in ("diaphragm", "weld") and mesh.nodes[nodes[0]][0] >= 0
        ops.element("bbarBrick" if pulled else "SSPbrick", tag, *(node + 1 for node in nodes), _MATERIALS[part])


def _contacts(ops: Any, joint: SolidJoint, mesh: Mesh) -> None:
    """Frictionless springs that only push."""
    Ec = cross_section(joint.column).fill.Ec
    layer = joint.column.shape.depth / _CONTACT_LAYERS
    for tag, ((concrete, wall, axis), area) in enumerate(mesh.contacts.items(), len(mesh.bricks) + 1):
        stiffness = Ec * area / layer
        ops.uniaxialMaterial("Elastic", tag, _OPEN_CONTACT * stiffness, 0.0, stiffness)
        along_axis = (concrete, wall) if mesh.nodes[wall][axis] > 0 else (wall, concrete)
        ops.element("zeroLength", tag, *(node + 1 for node in along_axis), "-mat", tag, "-dir", axis + 1)


def _supports(ops: Any, joint: SolidJoint, mesh: Mesh) -> None:
    """Symmetry about y = 0, and antisymmetry about z = 0 and, if hollow, x = 0. The tube's end takes the moment."""
    concrete = {node for part, nodes in mesh.bricks if part == "concrete" for node in nodes}
    top = max(z for _, _, z in mesh.nodes)
    for node, (x, y, z) in enumerate(mesh.nodes):
        on_cut = x == 0 and not joint.column.fc
        if node in concrete:
            held = x == 0 and z == 0
        else:
            held = z == top
        fixity = (z == 0, y == 0 or z == 0 or on_cut, on_cut or held)
        if any(fixity):
            ops.fix(node + 1, *map(int, fixity))


def _bend_beams(ops: Any, mesh: Mesh, moment: float) -> None:
    """A linear stress on each beam's end, which pulls the flange at x > 0 and pushes the other."""
    places = np.array(mesh.nodes)
    on_end = np.abs(places[:, 0]) > places[:, 0].max() - _SAME_PLACE
    forces = np.zeros(len(mesh.nodes))
    for _, nodes in mesh.bricks:
        if face := [node for node in nodes if on_end[node]]:
            z = places[face, 2]
            area = np.ptp(places[face, 1]) * np.ptp(z)
            forces[face] += area * (z + 2 * z.mean())
    # A quarter of each beam's section is modelled.
    forces *= moment / 4 * len(mesh.tips) / (forces @ places[:, 2])
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node in np.flatnonzero(on_end).tolist():
        ops.load(node + 1, float(forces[node]), 0.0, 0.0)


def _plastic_strain(ops: Any, element: int, E: float) -> float:
    """The equivalent plastic strain, from what the stress leaves of the strain."""
    strain = _mean_response(ops, element, "strain", "strains")
    stress = _mean_response(ops, element, "stress", "stresses")
    normal = strain[:3] - stress[:3] / (2 * shear_modulus(E))
    shear = strain[3:] - stress[3:] / shear_modulus(E)
    squares = np.sum((normal - normal.mean()) ** 2) + np.sum(shear**2) / 2
    return round(float(np.sqrt(2 / 3 * squares)), 6)


def _mean_response(ops: Any, element: int, name: str, other_name: str) -> Array:
    """Over the Gauss points. The two kinds of brick name their responses differently."""
    values = ops.eleResponse(element, name) or ops.eleResponse(element, other_name)
    return np.asarray(np.reshape(values, (-1, 6)).mean(axis=0))
