"""The solid model in OpenSees, bent by equal moments on both beams until the connection has yielded. Units: N, mm."""

from typing import Any

import numpy as np

from ...springs._joint import SolidCurve, SolidJoint
from ...springs._parts import CONCRETE_POISSON, STEEL_POISSON, cross_section, shear_modulus, tangent_third_point
from .._engine import EngineError
from .mesh import Mesh, make_mesh

# Isotropic hardening, as shares of E: it starts at the first, and fades to the last as the stress nears fu.
_FIRST_HARDENING, _LAST_HARDENING = 0.01, 0.001
_USUAL_GAIN = 165.0  # MPa from fy to fu where no fu is given, as in SN400 and SN490
_WELD_YIELD = 460.0  # MPa, the least for the YGW18 wire of Oba et al.; or the diaphragm's, if that is more
_LAST_ROTATION = 0.04
# Tried in turn: an algorithm, and what the step is divided by.
_ATTEMPTS = (
    (("KrylovNewton", "-maxDim", 25), 1),
    (("Newton",), 1),
    (("NewtonLineSearch",), 4),
    (("NewtonLineSearch",), 16),
)


def analyse_solid(ops: Any, joint: SolidJoint, refinement: int = 1) -> SolidCurve:
    mesh = make_mesh(joint, refinement)
    ops.model("basic", "-ndm", 3, "-ndf", 3)
    for tag, place in enumerate(mesh.nodes, 1):
        ops.node(tag, *place)
    materials = _materials(ops, joint)
    for tag, (part, nodes) in enumerate(mesh.bricks, 1):
        # SSPbrick is quick and bends well in thin plates, but its bending never yields. So where the plastic
        # strain gathers, in the pulled diaphragm and its welds, the bricks have eight Gauss points.
        pulled = part in ("diaphragm", "weld") and mesh.nodes[nodes[0]][0] >= 0
        ops.element("bbarBrick" if pulled else "SSPbrick", tag, *(node + 1 for node in nodes), materials[part])
    _contacts(ops, joint, mesh)
    _supports(ops, joint, mesh)
    reference = _reference_moment(joint)
    _bend_beams(ops, mesh, reference * 1e6)
    rotation, factor = _push(ops, joint, mesh)
    moment = [reference * value for value in factor]
    point = tangent_third_point(rotation, moment)
    return SolidCurve(
        rotation=tuple(rotation),
        moment=tuple(moment),
        stiffness=moment[1] / rotation[1],
        yield_moment=point[1] if point else moment[-1],
        reached_yield=point is not None,
        nodes=tuple(tuple(round(value, 2) for value in place) for place in mesh.nodes),
        bricks=tuple(nodes for part, nodes in mesh.bricks if part != "concrete"),
        plastic_strain=tuple(
            _plastic_strain(ops, tag, joint.column.E) if part in ("wall", "diaphragm", "weld") else 0.0
            for tag, (part, _) in enumerate(mesh.bricks, 1)
            if part != "concrete"
        ),
    )


def _reference_moment(joint: SolidJoint) -> float:
    """The moment at a load factor of 1, in kN·m."""
    return joint.fy * joint.beam.shape.plastic_modulus / 1e6


def _materials(ops: Any, joint: SolidJoint) -> dict[str, int]:
    """The beam and the panel stay elastic, since the frame has springs of its own for their yielding."""
    E = joint.column.E
    bulk, weld = E / (3 * (1 - 2 * STEEL_POISSON)), max(joint.fy, _WELD_YIELD)
    for tag, (fy, fu) in enumerate(((joint.column.fy, joint.column.fu), (joint.fy, joint.fu), (weld, None)), 1):
        gain = max(fu - fy, 1.0) if fu else _USUAL_GAIN
        rate = (_FIRST_HARDENING - _LAST_HARDENING) * E / gain
        ops.nDMaterial("J2Plasticity", tag, bulk, shear_modulus(E), fy, fy + gain, rate, _LAST_HARDENING * E)
    ops.nDMaterial("ElasticIsotropic", 4, E, STEEL_POISSON)
    ops.nDMaterial("ElasticIsotropic", 5, joint.beam.E, STEEL_POISSON)
    if joint.column.fc:
        ops.nDMaterial("ElasticIsotropic", 6, cross_section(joint.column).fill.Ec, CONCRETE_POISSON)
    return {
        "wall": 1,
        "diaphragm": 2,
        "weld": 3,
        "panel": 4,
        "doubler": 4,
        "beam": 5,
        "haunch": 5,
        "concrete": 6,
    }


def _contacts(ops: Any, joint: SolidJoint, mesh: Mesh) -> None:
    """Frictionless springs that only push, as stiff as a layer of concrete a hundredth of the column thick."""
    for tag, ((concrete, wall, axis), area) in enumerate(mesh.contacts.items(), len(mesh.bricks) + 1):
        stiffness = cross_section(joint.column).fill.Ec * area / (joint.column.shape.depth / 100)
        ops.uniaxialMaterial("Elastic", tag, 1e-6 * stiffness, 0.0, stiffness)
        inner_first = (concrete, wall) if mesh.nodes[wall][axis] > 0 else (wall, concrete)
        ops.element("zeroLength", tag, *(node + 1 for node in inner_first), "-mat", tag, "-dir", axis + 1)


def _supports(ops: Any, joint: SolidJoint, mesh: Mesh) -> None:
    """Symmetry about y = 0, and antisymmetry about z = 0 and, if hollow, x = 0. The tube's end takes the moment."""
    concrete = {node for part, nodes in mesh.bricks if part == "concrete" for node in nodes}
    top = max(z for _, _, z in mesh.nodes)
    for node, (x, y, z) in enumerate(mesh.nodes):
        cut = x == 0 and not joint.column.fc
        held = x == 0 and z == 0 if node in concrete else z == top
        fixity = (int(z == 0), int(y == 0 or z == 0 or cut), int(cut or held))
        if any(fixity):
            ops.fix(node + 1, *fixity)


def _bend_beams(ops: Any, mesh: Mesh, moment: float) -> None:
    """A linear stress on each beam's end, which pulls the flange at x > 0 and pushes the other."""
    places, forces = np.array(mesh.nodes), np.zeros(len(mesh.nodes))
    end = np.abs(places[:, 0]) > places[:, 0].max() - 1e-6
    for _, nodes in mesh.bricks:
        if face := [node for node in nodes if end[node]]:
            z = places[face, 2]
            forces[face] += np.ptp(places[face, 1]) * np.ptp(z) * (z + 2 * z.mean())
    forces *= moment / 4 * len(mesh.tips) / (forces @ places[:, 2])
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node in np.flatnonzero(end).tolist():
        ops.load(node + 1, float(forces[node]), 0.0, 0.0)


def _push(ops: Any, joint: SolidJoint, mesh: Mesh) -> tuple[list[float], list[float]]:
    """θ_j and the load factor. θ_j is the front's movement against the side's, which leaves the panel's out."""
    arm = mesh.nodes[mesh.side][2]
    flange_force = _reference_moment(joint) * 1e6 / joint.beam.shape.lever_arm
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("SparseSYM")
    ops.test("NormUnbalance", 5e-6 * flange_force, 40)
    ops.algorithm("Newton")  # finds which contacts close
    ops.integrator("LoadControl", 0.01)
    ops.analysis("Static")
    rotation, factor = [0.0], [0.0]

    def record() -> None:
        front = sum(ops.nodeDisp(node + 1, 1) for node in mesh.tips) / len(mesh.tips)
        rotation.append((front - ops.nodeDisp(mesh.side + 1, 1)) / arm)
        factor.append(ops.getTime())

    if ops.analyze(1):
        raise EngineError("the solid model does not converge even while elastic")
    record()
    ops.test("NormUnbalance", 2e-3 * flange_force, 25)
    while rotation[-1] < 0.95 * _LAST_ROTATION and len(rotation) < 40:
        softness = (factor[-1] - factor[-2]) / (rotation[-1] - rotation[-2]) * rotation[1] / factor[1]
        growth = 0.3 if softness > 0.22 else 0.9
        turn = min(max(growth * rotation[-1], 1e-3 if len(rotation) == 2 else 5e-4), _LAST_ROTATION - rotation[-1])
        size = turn * softness * factor[1] / rotation[1] * (1 if softness > 0.95 else 0.75)
        # The curve always hardens, so load control serves, and it factorises only once in a step.
        for algorithm, cut in _ATTEMPTS:
            ops.algorithm(*algorithm)
            ops.integrator("LoadControl", size / cut)
            if not ops.analyze(1):
                break
        else:
            raise EngineError(
                f"the solid model does not converge beyond {rotation[-1]:.4f} rad; use method = 'formula'"
            )
        record()
    return rotation, factor


def _plastic_strain(ops: Any, element: int, E: float) -> float:
    """The equivalent plastic strain, from what the stress leaves of the strain."""
    # The two kinds of brick name their responses differently.
    strain, stress = (
        np.reshape(ops.eleResponse(element, one) or ops.eleResponse(element, many), (-1, 6)).mean(axis=0)
        for one, many in (("strain", "strains"), ("stress", "stresses"))
    )
    normal, shear = (
        strain[:3] - stress[:3] / (2 * shear_modulus(E)),
        strain[3:] - stress[3:] / shear_modulus(E),
    )
    return round(float(np.sqrt(2 / 3 * (np.sum((normal - normal.mean()) ** 2) + np.sum(shear**2) / 2))), 6)
