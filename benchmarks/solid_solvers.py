"""The solid model's solver beside OpenSees and SciPy's own, on one mesh and one thread: `python solid_solvers.py`.

The joint is TD1, a through diaphragm, since OpenSees's brick may not repeat a node as those of a weld do.
"""

import time

import boxjoint as bj
import numpy as np
from boxjoint.springs._solid.body import Body
from boxjoint.springs._solid.loading import Sway, swayed
from boxjoint.springs._solid.materials import materials_of
from boxjoint.springs._solid.static_analysis import StaticAnalysis
from scipy.linalg import cholesky_banded
from scipy.sparse import coo_array
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu
from solid import drawing_of
from threadpoolctl import threadpool_limits

STEPS = 8


def timed(function, *arguments, **keys):
    start = time.process_time()
    value = function(*arguments, **keys)
    return value, time.process_time() - start


def in_boxjoint(joint, loaded):
    push = StaticAnalysis(joint, loaded, 1)
    while len(push.factors) <= STEPS:
        push.advance(0.2)
    return np.array(push.factors), push.displacements


def in_opensees(joint, loaded, factors, system):
    """The loads' displacements under those factors, with its 27-point brick."""
    ops = bj.opensees()
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 3)
    mesh = loaded.mesh
    for node, (place, held) in enumerate(zip(mesh.nodes.tolist(), loaded.held.astype(int).tolist(), strict=True), 1):
        ops.node(node, *place)
        if any(held):
            ops.fix(node, *held)
    tags = {part: tag for tag, part in enumerate(set(mesh.parts), 1)}
    for part, tag in tags.items():
        E, fy, gain, poisson = materials_of(joint)[part]
        fy = min(fy, 1e9)
        moduli = E / 3 / (1 - 2 * poisson), E / 2 / (1 + poisson)
        ops.nDMaterial("J2Plasticity", tag, *moduli, fy, fy + gain, 0.009 * E / gain, 0.001 * E)
    for tag, (nodes, part) in enumerate(zip((mesh.bricks + 1).tolist(), mesh.parts, strict=True), 1):
        ops.element("20NodeBrick", tag, *nodes, tags[part], 0.0, 0.0, 0.0)
    ops.timeSeries("Path", 1, "-dt", 1.0, "-values", *factors, factors[-1])
    ops.pattern("Plain", 1, 1)
    on_nodes = np.flatnonzero(loaded.forces.any(axis=1)).tolist()
    for node in on_nodes:
        ops.load(node + 1, *loaded.forces[node].tolist())
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system(system)
    ops.test("RelativeEnergyIncr", 1e-4, 50)
    ops.algorithm("KrylovNewton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(len(factors) - 1):
        raise RuntimeError("OpenSees did not converge")
    return sum(loaded.forces[node] @ ops.nodeDisp(node + 1) for node in on_nodes) / loaded.share


def factorisations(joint, loaded):
    """The time of one, of the whole elastic matrix."""
    body = Body(joint, loaded, 1)
    body.factorise(body.state(np.zeros(body.size)))
    solver, matrices = body._solver, body._matrices
    rows = np.concatenate([np.repeat(each, len(each)) for each in solver._equations])
    columns = np.concatenate([np.tile(each, len(each)) for each in solver._equations])
    whole = coo_array((np.concatenate([each.ravel() for each in matrices]), (rows, columns))).tocsc()
    order = reverse_cuthill_mckee(whole, symmetric_mode=True)
    lower = whole[order][:, order].tocoo()
    band = np.zeros(((lower.row - lower.col).max() + 1, body.size))
    below = lower.row >= lower.col
    band[(lower.row - lower.col)[below], lower.col[below]] = lower.data[below]
    symmetric = {"permc_spec": "MMD_AT_PLUS_A", "diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}
    return {
        "substructures": timed(solver.factorise, matrices, np.ones(len(matrices), bool))[1],
        "SciPy's sparse LU": timed(splu, whole, **symmetric)[1],
        "SciPy's band Cholesky": timed(cholesky_banded, band, lower=True)[1],
    }


if __name__ == "__main__":
    threadpool_limits(1)
    joint = drawing_of("TD1")
    loaded = swayed(joint, Sway())
    (factors, displacements), seconds = timed(in_boxjoint, joint, loaded)
    print(f"{len(loaded.mesh.bricks)} bricks, {STEPS} steps: boxjoint {seconds:.2f} s, to {displacements[-1]:.5f} rad")
    for system in ("UmfPack", "Mumps"):
        displacement, seconds = timed(in_opensees, joint, loaded, factors, system)
        print(f"OpenSees with {system}: {seconds:.1f} s, to {displacement:.5f} rad", flush=True)
    for name, seconds in factorisations(joint, loaded).items():
        print(f"One factorisation by {name}: {1e3 * seconds:.0f} ms")
