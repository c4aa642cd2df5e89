"""A frame as the textbooks build it: panels of eight stiff bars, a zeroLength for every spring, UmfPack.

It takes boxjoint's spring laws and geometry, and nothing of its elements, so it is an independent model too.
It covers fixed bases, equal beams and the `hinge` members, with no haunch, beam load or leaning column.
"""

import numpy as np
from boxjoint.frames._analysis.patterns import floor_forces
from boxjoint.frames._design.frame import structure_of
from boxjoint.frames._input.analyses import legs
from boxjoint.frames._opensees.access import scratch_model
from boxjoint.frames._opensees.commands import Commands
from boxjoint.frames._opensees.materials import material
from boxjoint.springs._sections.members import cross_section

STIFF_BAR = (50.0, 2e8, 10.0)  # A, E and I, in kN and m
PDELTA, LINEAR = 1, 2


def use_newton(ops):
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.test("NormUnbalance", 0.1, 12)
    ops.algorithm("Newton")


def apply_gravity(ops):
    use_newton(ops)
    ops.integrator("LoadControl", 0.1)
    ops.analysis("Static")
    assert ops.analyze(10) == 0
    ops.loadConst("-time", 0.0)


def shaken(ops, steps, dt, measure):
    """What is measured at each step, less what it was at rest."""
    ops.wipeAnalysis()
    use_newton(ops)
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    measured = [measure()]
    for _ in range(steps):
        if ops.analyze(1, dt):
            ops.algorithm("KrylovNewton")
            assert ops.analyze(10, dt / 10) == 0
            ops.algorithm("Newton")
        measured.append(measure())
    return np.array(measured) - measured[0]


class Textbook:
    def __init__(self, design):
        self.structure, self.commands, self.edges = structure_of(design), Commands(), {}
        self.commands.add("model", "basic", "-ndm", 2, "-ndf", 3)
        self.commands.add("geomTransf", "PDelta", PDELTA)
        self.commands.add("geomTransf", "Linear", LINEAR)
        for point, joint in self.structure.joints.items():
            self.panel(point, joint)
        for member in self.structure.members.values():
            self.member(member)

    def bar(self, start, end, transformation=LINEAR):
        self.commands.new("element", "elasticBeamColumn", start, end, *STIFF_BAR, transformation)

    def spring(self, start, end, law):
        self.commands.add("equalDOF", start, end, 1, 2)
        self.commands.new(
            "element", "zeroLength", start, end, "-mat", material(self.commands, law), "-dir", 3, "-doRayleigh", 1
        )

    def panel(self, point, joint):
        node, panel = self.commands.node, joint.panel
        x, y, w, h = joint.x / 1e3, joint.y / 1e3, panel.width / 2e3, panel.height / 2e3
        middles = {
            "above": node(x, y + h),
            "below": node(x, y - h),
            "left": node(x - w, y),
            "right": node(x + w, y),
        }
        for across, dx in (("left", -w), ("right", w)):
            for up, dy in (("below", -h), ("above", h)):
                flat, upright = node(x + dx, y + dy), node(x + dx, y + dy)
                self.bar(middles[up], flat)
                self.bar(middles[across], upright, PDELTA)
                if (across, up) == ("right", "above"):
                    self.spring(flat, upright, panel.law)
                else:
                    self.commands.add("equalDOF", flat, upright, 1, 2)
        self.edges |= {(point, side): tag for side, tag in middles.items()}

    def member(self, member):
        commands, is_beam, inner = self.commands, member.placed.kind == "beam", []
        for end, side, sign in zip(
            member.ends, ("right", "left") if is_beam else ("above", "below"), (1, -1), strict=True
        ):
            x, y = end.x / 1e3, end.y / 1e3
            if end.node.support:
                outer = commands.node(x, y)
                commands.add("fix", outer, 1, 1, 1)
            else:
                outer = self.edges[end.node, side]
            if end.connection:
                face = commands.node(x, y)
                self.spring(outer, face, end.connection.law)
                x += sign * end.hinge_offset / 1e3
                outer = commands.node(x, y)
                self.bar(face, outer)
            inner.append(commands.node(x, y))
            self.spring(outer, inner[-1], member.hinge)
        # What is left of the Timoshenko beam's flexibility once the hinges' own is taken out.
        length, EI, E = 2 * member.shear_span / 1e3, cross_section(member.part).bending_stiffness / 1e9, 2e8
        shear = 1e3 / (cross_section(member.part).shear_stiffness * length)
        own, far = length / (3 * EI) + shear - 1 / member.hinge.stiffness, shear - length / (6 * EI)
        k = np.linalg.inv([[own, far], [far, own]]) * length / EI
        section = (
            cross_section(member.part).axial_stiffness / 1e3 / E,
            E,
            EI / E,
            *map(float, (k[0, 0], k[1, 1], k[0, 1])),
        )
        commands.new("element", "ModElasticBeam2d", *inner, *section, LINEAR if is_beam else PDELTA)

    def stand(self, ops):
        self.commands.run(ops)
        self.load(ops, 1, lambda point: (0.0, -point.weight / 2, 0.0))
        apply_gravity(ops)

    def shake(self, motion):
        """R at each step of a time history, with Rayleigh damping in modes 1 and 3."""
        layout, analysis = self.structure.layout, self.structure.model.analysis
        with scratch_model() as ops:
            self.stand(ops)
            for point in self.structure.joints:
                ops.mass(self.edges[point, "left"], point.mass, 0.0, 0.0)
            first, _, third = np.sqrt(ops.eigen(3)).tolist()
            on_tangent = 2 * analysis.damping / (first + third)
            ops.rayleigh(on_tangent * first * third, 0.0, 0.0, on_tangent)
            ops.timeSeries("Path", 2, "-dt", motion.dt, "-values", *(analysis.scale * motion.acceleration).tolist())
            ops.pattern("UniformExcitation", 2, 1, "-accel", 2)
            roof = self.edges[layout.control, "left"]
            return (
                shaken(ops, len(motion.acceleration) - 1, motion.dt, lambda: ops.nodeDisp(roof, 1))
                / layout.height
                * 1e3
            )

    def run(self):
        """The base shear at each step, and the number of equations."""
        layout, analysis = self.structure.layout, self.structure.model.analysis
        with scratch_model() as ops:
            self.stand(ops)
            shares = 1e4 * floor_forces(layout, analysis.pattern, None) / [floor.mass for floor in layout.floors]
            per_tonne = {floor.y: float(share) for floor, share in zip(layout.floors, shares, strict=True)}
            self.load(ops, 2, lambda point: (per_tonne[point.y] * point.mass / 2, 0.0, 0.0))
            shears, start, heading = [0.0], 0.0, 0.0
            for target, steps in legs(analysis):
                size = (target - start) / steps * layout.height / 1e3
                # The same sliver at each reversal as boxjoint takes, so that both do equal work.
                first = [size / 1000, size * 0.999] if size * heading <= 0 else [size]
                for piece in first:
                    ops.integrator("DisplacementControl", self.edges[layout.control, "left"], 1, piece)
                    assert ops.analyze(1) == 0
                shears.append(1e4 * ops.getTime())
                ops.integrator("DisplacementControl", self.edges[layout.control, "left"], 1, size)
                for _ in range(steps - 1):
                    assert ops.analyze(1) == 0
                    shears.append(1e4 * ops.getTime())
                start, heading = target, size
            return np.array(shears), ops.systemSize()

    def load(self, ops, tag, force):
        ops.timeSeries("Linear", tag)
        ops.pattern("Plain", tag, tag)
        for point in self.structure.joints:
            for side in ("left", "right"):
                ops.load(self.edges[point, side], *force(point))
