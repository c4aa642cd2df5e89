"""A portal frame built with plain OpenSeesPy in kN and m, with boxjoint's joints at its corners."""

import boxjoint as bj

ops = bj.opensees()  # openseespy.opensees, loaded so that it finds its BLAS
ops.wipe()
ops.model("basic", "-ndm", 2, "-ndf", 3)
ops.geomTransf("PDelta", 1)
ops.geomTransf("Linear", 2)

column = bj.Column(section="BOX-400x19", fy=700)
beam = bj.Beam(section="H-500x200x10x16", fy=325)
end = bj.BeamEnd(beam, bj.ExteriorDiaphragm(thickness=40, depth=80, fy=325))
west = bj.add_joint(0.0, 4.0, column, right=end, units="kN-m")
east = bj.add_joint(6.0, 4.0, column, left=end, units="kN-m")

E = 2.05e8
for tag, x, joint in ((1, 0.0, west), (2, 6.0, east)):
    ops.node(tag, x, 0.0)
    ops.fix(tag, 1, 1, 0)
    ops.element(
        "elasticBeamColumn",
        tag,
        tag,
        joint.bottom,
        column.shape.area / 1e6,
        E,
        column.shape.inertia / 1e12,
        1,
    )
ops.element("elasticBeamColumn", 3, west.right, east.left, beam.shape.area / 1e6, E, beam.shape.inertia / 1e12, 2)
ops.equalDOF(west.floor, east.floor, 1)

ops.timeSeries("Linear", 1)
ops.pattern("Plain", 1, 1)
ops.load(west.floor, 1.0, 0.0, 0.0)
ops.constraints("Transformation")
ops.numberer("RCM")
ops.system("BandGeneral")
ops.test("NormDispIncr", 1e-9, 30)
ops.algorithm("KrylovNewton")
ops.integrator("DisplacementControl", west.floor, 1, 0.002)
ops.analysis("Static")

for step in range(1, 81):
    if ops.analyze(1):
        raise SystemExit(f"step {step} did not converge")
    if step % 20 == 0:
        rotation, moment = west.responses()["right"]
        drift = ops.nodeDisp(west.floor, 1) / 4.0
        print(f"R = {drift:.2f}  Q = {ops.getTime():5.0f} kN  connection: {moment:4.0f} kN*m at {rotation:.4f} rad")
