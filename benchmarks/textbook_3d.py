"""A building as the textbooks build it: panels of eight stiff bars in each plane, a zeroLength for every spring, a
zeroLengthSection of fibres for each column's hinge, rigidDiaphragm, Newton and UmfPack.

It takes the laws of boxjoint's connections, panels and beam hinges, and nothing of its layout, masses, elements or
fibres. It covers a full grid of one hollow square column and one beam, on fixed bases, with `hinge` members.
"""

from itertools import accumulate, count, product
from math import cos, radians, sin

import numpy as np
from boxjoint.frames._opensees.access import scratch_model
from boxjoint.frames._opensees.commands import Commands
from boxjoint.frames._opensees.materials import material
from boxjoint.springs._hinges.plain import smooth_hinge
from textbook import apply_gravity, shaken

E, G = 205e6, 205e6 / 2.6  # kN/m²
STIFF_BAR = (50.0, 2e8, 8e7, 10.0, 10.0, 10.0)  # A, E, G, J and both I
UPRIGHT, UPRIGHT_P_DELTA, LEVEL = 1, 2, 3
STIFF = 1  # a material


class Textbook3D:
    def __init__(self, design):
        self.model, self.frame = design.model, design.model.frame
        self.joints = {(round(joint.x), round(joint.y), round(joint.z)): joint for joint in design.joints}
        self.lines = [
            [0.0, *accumulate(np.divide(bays, 1e3).tolist())] for bays in (self.frame.bays_x, self.frame.bays_y)
        ]
        self.levels = list(accumulate(np.divide(self.frame.storeys, 1e3).tolist()))
        (self.column,), (self.beam,) = self.model.columns.values(), [self.model.beams[self.frame.beam_x]]
        self.commands, self.ends, self.masters, self.feet, self.tags = Commands(), {}, [], [], count(10**6)
        add = self.commands.add
        add("model", "basic", "-ndm", 3, "-ndf", 6)
        add("geomTransf", "Linear", UPRIGHT, 1.0, 0.0, 0.0)
        add("geomTransf", "PDelta", UPRIGHT_P_DELTA, 1.0, 0.0, 0.0)
        add("geomTransf", "Linear", LEVEL, 0.0, 0.0, 1.0)
        assert self.commands.new("uniaxialMaterial", "Elastic", 1e10) == STIFF
        for z in self.levels:
            self.floor(z)
        for below, z in zip([0.0, *self.levels], self.levels, strict=False):
            for x, y in product(*self.lines):
                self.add_column(np.array([x, y, below]), np.array([x, y, z]))
                for axis, lines in enumerate(self.lines):
                    if (x, y)[axis] < lines[-1]:
                        span = lines[lines.index((x, y)[axis]) + 1] - (x, y)[axis]
                        self.add_beam(np.array([x, y, z]), span, axis)

    def node(self, place):
        return self.commands.node(*place.tolist())

    def joint(self, place):
        return self.joints.get(tuple(round(1e3 * each) for each in place))

    def bar(self, start, end, transformation):
        self.commands.new("element", "elasticBeamColumn", start, end, *STIFF_BAR, transformation)

    def spring(self, start, end, springs):
        materials = ("-mat", *springs.values(), "-dir", *springs, "-doRayleigh", 1)
        self.commands.new("element", "zeroLength", start, end, *materials)

    def floor(self, z):
        a, b = (lines[-1] for lines in self.lines)
        centre = np.array([a / 2 + self.frame.eccentricity_x / 1e3, b / 2 + self.frame.eccentricity_y / 1e3, z])
        master, mass = self.node(centre), self.frame.floor_weight / 9.80665
        self.commands.add("fix", master, 0, 0, 1, 1, 1, 0)
        self.commands.add("mass", master, mass, mass, 0.0, 0.0, 0.0, mass * (a * a + b * b) / 12)
        self.masters.append(master)
        for x, y in product(*self.lines):
            self.panels(np.array([x, y, z]), master)

    def panels(self, centre, master):
        joint, add = self.joint(centre), self.commands.add
        up = np.array([0, 0, joint.design.panel.height / 2e3])
        for sign in (1, -1):
            self.ends[joint.name, 2, sign] = self.node(centre + sign * up)
            add("equalDOF", master, self.ends[joint.name, 2, sign], 6)
        for axis, side in product((0, 1), (1, -1)):
            out, turn, roll = side * np.eye(3)[axis] * joint.design.panel.width / 2e3, 5 - axis, 4 + axis
            face = self.ends[joint.name, axis, side] = self.node(centre + out)
            add("rigidDiaphragm", 3, master, face)
            add("fix", face, *(int(dof == roll) for dof in range(1, 7)))
            for sign in (1, -1):
                flat, upright = self.node(centre + out + sign * up), self.node(centre + out + sign * up)
                self.bar(self.ends[joint.name, 2, sign], flat, LEVEL)
                self.bar(face, upright, UPRIGHT_P_DELTA)
                add("equalDOF", flat, upright, axis + 1, 3)
                if (side, sign) == (1, 1):
                    self.spring(
                        flat, upright, {turn: material(self.commands, joint.planes["xy"[axis]].design.panel.law)}
                    )

    def rest_of_member(self, ends, shape, length, transformation, area, J, hinged=1 / 6):
        """What is left of the Timoshenko beam's flexibility once the hinges have each taken that share of L/EI."""
        I, shear = shape.inertia / 1e12, 1e6 / (G * shape.shear_area * length)
        own, far = (1 / 3 - hinged) * length / (E * I) + shear, shear - length / (6 * E * I)
        k = (np.linalg.inv([[own, far], [far, own]]) * length / (E * I)).tolist()
        modifiers = (k[0][0], k[1][1], k[0][1]) * 2
        self.commands.new("element", "ModElasticBeam3d", *ends, area, E, G, J, I, I, *modifiers, transformation)

    def add_beam(self, start, span, axis):
        along, inner = np.eye(3)[axis], []
        joints = [self.joint(start), self.joint(start + span * along)]
        connections = [
            joints[0].design.connections["xy"[axis] + "_plus"],
            joints[1].design.connections["xy"[axis] + "_minus"],
        ]
        half, offset = self.column.shape.depth / 2e3, connections[0].hinge_offset / 1e3
        clear = span - 2 * (half + offset)
        hinge = material(self.commands, smooth_hinge(self.beam, 500 * clear, 0.0))
        held = dict.fromkeys(range(1, 7), STIFF)
        for joint, connection, side, centre in zip(
            joints, connections, (1, -1), (start, start + span * along), strict=True
        ):
            face, edge = centre + side * half * along, centre + side * (half + offset) * along
            nodes = [self.node(face), self.node(edge), self.node(edge)]
            self.spring(
                self.ends[joint.name, axis, side], nodes[0], held | {5 - axis: material(self.commands, connection.law)}
            )
            self.bar(nodes[0], nodes[1], LEVEL)
            self.spring(nodes[1], nodes[2], held | {5 - axis: hinge})
            inner.append(nodes[2])
        self.rest_of_member(inner, self.beam.shape, clear, LEVEL, self.beam.shape.area / 1e6, 1e-6)

    def add_column(self, foot, top):
        places, outer = [], []
        for place, sign in ((foot, 1), (top, -1)):
            if joint := self.joint(place):
                places.append(place + np.array([0, 0, sign * joint.design.panel.height / 2e3]))
                outer.append(self.ends[joint.name, 2, sign])
            else:
                places.append(place)
                outer.append(self.node(place))
                self.commands.add("fix", outer[-1], *[1] * 6)
                self.feet.append(outer[-1])
        shape, length = self.column.shape, float(places[1][2] - places[0][2])
        # The hinges are L/12 long, and the member hardens by 3 % of 6EI/L, in bending alone.
        K = 6 * E * shape.inertia / 1e12 / length
        hardening = 1 / (1 / (0.03 * K) - 1 / (2 * K))
        rising = self.commands.new("uniaxialMaterial", "Elastic", hardening)
        section, inner = (
            self.fibres(E * 12 / length * (1 - hardening / (2 * K))),
            [self.node(place) for place in places],
        )
        for ends in ((outer[0], inner[0]), (inner[1], outer[1])):
            self.commands.new(
                "element",
                "zeroLengthSection",
                *ends,
                section,
                "-orient",
                0.0,
                0.0,
                1.0,
                1.0,
                0.0,
                0.0,
                "-doRayleigh",
                1,
            )
            self.spring(*ends, dict.fromkeys((1, 2, 6), STIFF) | dict.fromkeys((4, 5), rising))
        J = (shape.depth - shape.thickness) ** 3 * shape.thickness / 1e12
        self.rest_of_member(inner, shape, length, UPRIGHT_P_DELTA, 1.2 * shape.area / 1e6, J, 1 / 12)

    def fibres(self, modulus):
        """Eight in each wall."""
        add, tag = self.commands.add, next(self.tags)
        out, inside = self.column.shape.depth / 2e3, self.column.shape.depth / 2e3 - self.column.shape.thickness / 1e3
        add("uniaxialMaterial", "Steel01", tag, 1e3 * self.column.fy, modulus, 1e-3)
        add("section", "Fiber", tag, "-GJ", 1.0)
        for low, high in ((inside, out), (-out, -inside)):
            add("patch", "rect", tag, 1, 8, low, -out, high, out)
            add("patch", "rect", tag, 8, 1, -inside, low, inside, high)
        return tag

    def stand(self, ops):
        self.commands.run(ops)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        widths = [
            dict(zip(lines, np.convolve(np.diff(lines), [0.5, 0.5]) / lines[-1], strict=True)) for lines in self.lines
        ]
        for x, y, z in product(*self.lines, self.levels):
            weight = float(self.frame.floor_weight * widths[0][x] * widths[1][y])
            for sign in (1, -1):
                ops.load(self.ends[self.joint((x, y, z)).name, 2, sign], 0.0, 0.0, -weight / 2, 0.0, 0.0, 0.0)
        apply_gravity(ops)

    def roof(self, ops):
        """Its drifts along x and y, and its twist."""
        u, v, _, _, _, twist = ops.nodeDisp(self.masters[-1])
        return np.array([u / self.levels[-1], v / self.levels[-1], twist])

    def push(self):
        """Q, and the roof's three motions, at each step of a triangular push. It is controlled along x alone."""
        analysis = self.model.analysis
        heading = np.array([cos(radians(analysis.direction)), sin(radians(analysis.direction)), 0])
        with scratch_model() as ops:
            self.stand(ops)
            ops.pattern("Plain", 2, 1)
            for master, z in zip(self.masters, self.levels, strict=True):
                ops.load(master, *(1e4 * z / sum(self.levels) * heading).tolist(), 0.0, 0.0, 0.0)
            rows, size = [np.r_[0, self.roof(ops)]], analysis.step * heading[0]
            while heading @ (rows[-1] - rows[0])[1:] < analysis.max_drift:
                ops.integrator("DisplacementControl", self.masters[-1], 1, float(size * self.levels[-1]))
                assert ops.analyze(1) == 0
                rows.append(np.r_[1e4 * ops.getTime(), self.roof(ops)])
                step = (rows[-1] - rows[-2])[1:]
                size = analysis.step * step[0] / (heading @ step)  # so that both models take as many steps
            return np.array(rows) - rows[0]

    def shake(self, motion):
        """The roof's three motions at each step, with Rayleigh damping in mode 1, and in mode 7 or the last."""
        analysis = self.model.analysis
        with scratch_model() as ops:
            for joint in self.joints.values():  # the eigensolver needs more masses than modes
                self.commands.add("mass", self.ends[joint.name, 2, 1], *[1e-9] * 5, 0.0)
            self.stand(ops)
            first, *_, last = np.sqrt(ops.eigen(min(7, 3 * len(self.levels)))).tolist()
            on_tangent = 2 * analysis.damping / (first + last)
            ops.rayleigh(on_tangent * first * last, 0.0, 0.0, on_tangent)
            for axis, values in enumerate((motion.acceleration, motion.acceleration_y), 1):
                ops.timeSeries("Path", axis + 1, "-dt", motion.dt, "-values", *(analysis.scale * values).tolist())
                ops.pattern("UniformExcitation", axis + 1, axis, "-accel", axis + 1)
            return shaken(ops, len(motion.acceleration) - 1, motion.dt, lambda: self.roof(ops))
