"""The solid model is written as an input file that Abaqus and CalculiX both read. Units are N, mm and MPa."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import inf, sqrt

import numpy as np

from .._core import Array
from .._sections import Tube
from .contact import OPEN_CONTACT, contact_modulus, contacts_of
from .drawing import SolidJoint
from .loading import HALF_TURN, LAST_PULL, Loaded, Sway, pulled, swayed
from .materials import Material, hardening, materials_of
from .mesh import Indices, Mesh

LAST_SWAY = 0.05
"""The file drives the beam to this rotation, in rad."""

_PLASTIC_STRAINS = (0, 0.005, 0.01, 0.02, 0.03, 0.045, 0.06, 0.08, 0.1, 0.13, 0.17, 0.22, 0.3, 0.5, 1, 5)
_INCREMENTS = 25
# The spring through which the load is driven and measured is this many times E·D, in N/mm.
_DRIVE_STIFFNESS = 10
_FAR = 5e3  # mm·√mm², to which a contact's law is tabulated
_TERMS_ON_A_LINE = 4
_NODES_ON_A_LINE = 10


def input_file(joint: SolidJoint, pull: bool, refinement: int) -> str:
    """Return the input file of the swaying joint, or with ``pull`` that of one pulled flange."""
    loaded = pulled(joint, refinement) if pull else _unrepeated(swayed(joint, Sway(), refinement))
    gauge = len(loaded.mesh.nodes) + 1
    # The gauge moves by the beam's rotation times the flanges' distance, or as the pulled flange's end does.
    arm = 1.0 if pull else joint.beam.shape.lever_arm
    last = LAST_PULL * joint.column.shape.depth if pull else LAST_SWAY * arm
    lines = [
        *_heading(joint, loaded, pull, arm),
        *_bricks(loaded.mesh),
        *_materials(joint, loaded.mesh),
        *_symmetry(loaded),
        *_drive(joint, loaded, gauge, arm),
        *_contacts(joint, loaded, gauge + 2, refinement),
        *_step(last),
    ]
    return "\n".join(lines) + "\n"


def _unrepeated(loaded: Loaded) -> Loaded:
    """Copy each node that a brick repeats and an equation eliminates, or CalculiX gets the stiffness wrong."""
    mesh = loaded.mesh
    image_of = {below: above for above, below in loaded.mirror_pairs.tolist()}
    bricks = mesh.bricks.copy()
    originals = list(range(len(mesh.nodes)))
    pairs = loaded.mirror_pairs.tolist()
    for (brick, place), node in np.ndenumerate(mesh.bricks):
        if node in image_of and node in mesh.bricks[brick, :place]:
            bricks[brick, place] = len(originals)
            pairs.append([image_of[node], len(originals)])
            originals.append(int(node))
    forces = np.zeros((len(originals), 3))
    forces[: len(mesh.nodes)] = loaded.forces
    mesh = replace(mesh, nodes=mesh.nodes[originals], bricks=bricks)
    mirror_pairs = np.array(pairs, dtype=np.intp).reshape(-1, 2)
    return replace(loaded, mesh=mesh, held=loaded.held[originals], mirror_pairs=mirror_pairs, forces=forces)


def _row(*values: float) -> str:
    return ", ".join(f"{value:.10g}" for value in values)


def _heading(joint: SolidJoint, loaded: Loaded, pull: bool, arm: float) -> Iterator[str]:
    tube = joint.column.shape
    assert isinstance(tube, Tube)
    beam = joint.beam.shape
    yield "*HEADING"
    section = f"H-{beam.depth:g}x{beam.width:g}x{beam.web:g}x{beam.flange:g}"
    yield f"boxjoint: BOX-{tube.depth:g}x{tube.thickness:g}, {section}"
    yield "** Units: N, mm, MPa. x is along the beam, y across it and z up. The rest of the joint is by symmetry."
    if pull:
        yield "** One flange is pulled. Its end moves from the column's axis by U1 of GAUGE."
        yield f"** Its force is RF1 of DRIVE times {1 / loaded.share:g}."
        return
    yield "** The joint sways, with the moments and shears of a cruciform on the cut ends of beam and column."
    yield f"** The moment at the column's face, in N mm, is RF1 of DRIVE times {arm / loaded.share:.8g}."
    yield f"** It works on a rotation of U1 of GAUGE over {arm:.8g}, which holds that of the panel and the stubs too."
    yield "** The beam yields throughout. PANEL and DOUBLER are elastic; give them *PLASTIC to let them yield."


def _bricks(mesh: Mesh) -> Iterator[str]:
    yield "*NODE, NSET=NALL"
    yield from (_row(number, *place) for number, place in enumerate(mesh.nodes.round(7), 1))
    for part in dict.fromkeys(mesh.parts):
        yield f"*ELEMENT, TYPE=C3D20R, ELSET={part.upper()}"
        for brick in np.flatnonzero(mesh.parts == part).tolist():
            nodes = mesh.bricks[brick] + 1
            yield _row(brick + 1, *nodes[:_NODES_ON_A_LINE]) + ","
            yield _row(*nodes[_NODES_ON_A_LINE:])


def _materials(joint: SolidJoint, mesh: Mesh) -> Iterator[str]:
    materials = materials_of(joint)
    for part in dict.fromkeys(mesh.parts):
        yield f"*MATERIAL, NAME={part.upper()}"
        yield from _law(materials[part])
        yield f"*SOLID SECTION, ELSET={part.upper()}, MATERIAL={part.upper()}"


def _law(material: Material) -> Iterator[str]:
    yield "*ELASTIC"
    yield _row(material.E, material.poisson)
    if material.fy < inf:
        yield "*PLASTIC"
        stresses = material.fy + hardening(material.E, material.gain, np.array(_PLASTIC_STRAINS))[0]
        yield from map(_row, stresses, _PLASTIC_STRAINS)


def _equation(terms: Iterable[tuple[int, int, float]]) -> Iterator[str]:
    """Yield an equation's lines from nodes and axes, counted from 1, and factors. The first term is eliminated."""
    rows = [_row(*term) for term in terms]
    yield "*EQUATION"
    yield str(len(rows))
    yield from (", ".join(rows[start : start + _TERMS_ON_A_LINE]) for start in range(0, len(rows), _TERMS_ON_A_LINE))


def _terms(loaded: Loaded, dofs: Indices, factors: Array) -> list[tuple[int, int, float]]:
    """Return an equation's terms in degrees of freedom that are neither held nor eliminated, the largest first."""
    by_node = np.zeros(loaded.held.shape)
    by_node.ravel()[dofs] = factors
    above, below = loaded.mirror_pairs.T
    np.add.at(by_node, above, HALF_TURN * by_node[below])
    by_node[below] = by_node[loaded.held] = 0
    terms = [(node + 1, axis + 1, by_node[node, axis]) for node, axis in np.argwhere(by_node).tolist()]
    return sorted(terms, key=lambda term: -abs(term[2]))


def _symmetry(loaded: Loaded) -> Iterator[str]:
    yield "*BOUNDARY"
    yield from (_row(node + 1, axis + 1, axis + 1) for node, axis in np.argwhere(loaded.held))
    for above, below in loaded.mirror_pairs.tolist():
        for axis in np.flatnonzero(~loaded.held[below]).tolist():
            yield from _equation([(below + 1, axis + 1, 1.0), (above + 1, axis + 1, -HALF_TURN[axis])])


def _drive(joint: SolidJoint, loaded: Loaded, gauge: int, arm: float) -> Iterator[str]:
    """Yield a gauge that is driven through a stiff spring, and one equation that spreads its force on the cut ends."""
    yield from ("*NODE, NSET=GAUGE", _row(gauge, 0, 0, 0), "*NODE, NSET=DRIVE", _row(gauge + 1, 1, 0, 0))
    yield from ("*ELEMENT, TYPE=SPRING2, ELSET=ACTUATOR", _row(len(loaded.mesh.bricks) + 1, gauge, gauge + 1))
    stiffness = _DRIVE_STIFFNESS * joint.column.E * joint.column.shape.depth
    yield from ("*SPRING, ELSET=ACTUATOR", "1, 1", f"{stiffness:.6e}", "*BOUNDARY", "GAUGE, 2, 3", "DRIVE, 2, 3")
    terms = _terms(loaded, np.arange(loaded.forces.size), loaded.forces.ravel() * arm / loaded.share)
    # The term that is eliminated is on the beam, which no other equation touches.
    terms.sort(key=lambda term: -loaded.mesh.nodes[term[0] - 1, 0].round(3))
    yield from _equation([*terms, (gauge, 1, -1.0)])


def _contacts(joint: SolidJoint, loaded: Loaded, first: int, refinement: int) -> Iterator[str]:
    points = [
        (contact, closing * sqrt(area))
        for contact in contacts_of(loaded.mesh)
        for closing, area in zip(contact.closing, contact.areas, strict=True)
    ]
    if not points:
        return
    yield "** Each node here moves by the steel's penetration of the concrete at a point, times the root of its area."
    anchor = first + len(points)
    yield from ("*NODE, NSET=GAPS", *(_row(node, 0, 0, 0) for node in range(first, anchor)))
    yield from ("*NODE, NSET=ANCHOR", _row(anchor, -2 * _FAR, 0, 0))
    # CalculiX does not update the tangent of a SPRING1, so these are springs from a distant anchor.
    yield "*ELEMENT, TYPE=SPRINGA, ELSET=CONTACTS"
    yield from (_row(len(loaded.mesh.bricks) + 2 + index, anchor, first + index) for index in range(len(points)))
    force = contact_modulus(joint, refinement) * _FAR
    yield from ("*SPRING, ELSET=CONTACTS, NONLINEAR", "")
    yield from (f"{f:.6e}, {gap:.6e}" for f, gap in ((-OPEN_CONTACT * force, -_FAR), (0, 0), (force, _FAR)))
    yield from ("*BOUNDARY", "GAPS, 2, 3", "ANCHOR, 1, 3")
    for node, (contact, closing) in enumerate(points, first):
        yield from _equation([(node, 1, -1.0), *_terms(loaded, contact.dofs, closing)])


def _step(last: float) -> Iterator[str]:
    yield from ("*STEP, NLGEOM=NO, INC=500", "*STATIC", _row(1 / _INCREMENTS, 1, 1e-5, 2 / _INCREMENTS))
    # Contacts open and close for more iterations than either program waits by default.
    yield from ("*CONTROLS, PARAMETERS=TIME INCREMENTATION", "20, 30, 30, 50, 30, 10")
    yield from ("*BOUNDARY", f"DRIVE, 1, 1, {last:.8g}")
    yield from ("*NODE PRINT, NSET=GAUGE", "U", "*NODE PRINT, NSET=DRIVE", "RF")
    yield from ("*NODE FILE", "U", "*EL FILE", "S, PEEQ", "*END STEP")
