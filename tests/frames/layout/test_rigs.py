"""The frames of laboratories, against virtual work and statics."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from rigs import BEAM, COLUMN, PUSH, cantilever, subassembly
from support import E, G, cli, exported_run

I_C, A_C, AS_C = (400**4 - 368**4) / 12, 400**2 - 368**2, 32 * 384
I_B, AS_B, M_B = (200 * 500**3 - 190 * 468**3) / 12, 4680, 0.235 * (3.2 * 484 + 2.5 * 0.468 * 468)


@pytest.mark.parametrize("members", ["hinge", "calibrated", "imk", "elastic"])
@pytest.mark.parametrize(("part", "keys", "I", "A_s"), [("column", COLUMN, I_C, AS_C), ("beam", BEAM, I_B, AS_B)])
def test_a_cantilever_is_timoshenkos(part, keys, I, A_s, members):
    result = bj.run(cantilever(part, keys, members=members))
    assert result.initial_stiffness == pytest.approx(1e-3 / (2000**2 / (3 * E * I) + 1 / (G * A_s)), rel=2e-4)
    assert result.drift_parts[part] == pytest.approx(result.drift, abs=1e-9)
    assert [(spring.name, spring.kind) for spring in result.springs] == [(part, part)] * (members != "elastic")


@pytest.mark.parametrize("p_delta", [False, True])
def test_a_cantilevers_mechanism_under_axial_load(p_delta):
    """At N = 0.3·N_y the neutral axis is in the webs, and M = M_p − N²/(8·t·f_y)."""
    N = 0.3 * A_C * 325
    moment = (325 * (400**3 - 368**3) / 4 - N**2 / (8 * 16 * 325)) / 1e6
    result = bj.run(cantilever(keys=COLUMN | {"hardening": 0}, axial_ratio=0.3, p_delta=p_delta))
    assert result.shear[-1] == pytest.approx(moment / 2 - p_delta * N / 1e3 * 0.05, rel=1e-3)
    by_load = bj.run(cantilever(keys=COLUMN | {"hardening": 0}, axial_load=N / 1e3, p_delta=p_delta))
    assert by_load.shear == pytest.approx(result.shear)


@pytest.mark.parametrize(
    ("frame", "words"),
    [
        ({"column": None}, "frame.column: name the member"),
        ({"beam": "M"}, "frame.beam = 'M': a cantilever is one member"),
        ({"column": None, "beam": "M"}, "beams: this key is required"),
        ({"axial_ratio": 30}, "30 % is 0.3"),
        ({"axial_ratio": 0.3, "axial_load": 10}, "remove one"),
        ({"axial_load": 9000}, "frame.axial_load = 9000: the frame cannot carry"),
        ({"members": "fibre", "fracture": True}, "cannot be broken"),
    ],
)
def test_a_bad_cantilever_is_refused(frame, words):
    with pytest.raises(bj.InputError, match=words):
        bj.check(cantilever(**frame))


def test_a_cantilever_goes_through_every_command(tmp_path):
    path = tmp_path / "model.toml"
    frame = 'type = "cantilever"\nlength = 2000\ncolumn = "C"\naxial_ratio = 0.3\nmembers = "calibrated"'
    path.write_text(f'[columns.C]\nsection = "BOX-400x12"\nfy = 325\nE = 1e5\n[frame]\n{frame}\n')
    checked = cli("check", path)
    assert ("N = 1,815.8 kN" in checked.stdout, "E = 100000 is outside" in checked.stderr) == (True, True)
    assert "final state: column lost a fifth" in cli("run", path, "--out", tmp_path).stdout
    assert "final state: column buckles" in (tmp_path / "q_r.svg").read_text("utf-8")
    assert "<strong>Final state:</strong> the column lost" in (tmp_path / "report.html").read_text("utf-8")
    assert cli("size", path).exit_code == 2


SHAPES = [("interior", 2, 2), ("exterior", 1, 2), ("roof", 2, 1), ("knee", 1, 1)]


@pytest.mark.parametrize(("shape", "beams", "columns"), SHAPES)
def test_a_subassemblys_stiffness_by_virtual_work(shape, beams, columns):
    stub, arm, reaction = 3600 / columns - 242, 3400, 1 / beams
    flexibility = columns * (stub**3 / (3 * E * I_C) + stub / (G * AS_C))
    flexibility += beams * reaction**2 * (arm**3 / (3 * E * I_B) + arm / (G * AS_B))
    flexibility += (beams * reaction * arm - columns * 242) ** 2 / (G * AS_C * 484)
    flexibility += (beams == 1) * stub / (E * A_C)
    result = bj.run(subassembly(shape, members="calibrated"))
    assert result.initial_stiffness == pytest.approx(3.6 / flexibility, rel=1e-4)
    assert sum(result.drift_parts.values()) == pytest.approx(result.drift, abs=1e-8)


@pytest.mark.slow
@pytest.mark.parametrize(("shape", "beams", "columns"), SHAPES)
def test_a_subassemblys_mechanism_by_statics(shape, beams, columns, tmp_path):
    model = subassembly(shape, BEAM | {"hardening": 0}, axial_load=500, p_delta=True)
    result, load = bj.run(model), beams * M_B / 3.4
    assert result.design.beam_plastic_load == pytest.approx(load)
    # One beam's roller moves with the joint, which lengthens its arm about the foot.
    from_roller = (beams == 1) * load * 0.05 / columns
    assert result.shear[-1] == pytest.approx(load + from_roller - 500 * 0.05, rel=0.005)
    assert (result.yielding[0].kind, result.design.joints[0].yields_first) == ("beam", "beam")
    assert [spring.moment[0] for spring in result.springs] == pytest.approx([0] * (beams + columns + 1), abs=1e-3)
    assert exported_run(model, tmp_path)[1] == pytest.approx(np.c_[result.drift, result.shear], rel=1e-6, abs=1e-6)


def test_the_interior_shape_is_a_cruciform_and_one_beam_takes_one_name():
    cruciform = bj.example("cf1").changed({"analysis": PUSH})
    assert list(bj.run(cruciform.changed({"frame.type": "subassembly"})).shear) == list(bj.run(cruciform).shear)
    with pytest.raises(bj.InputError, match="the knee shape has one beam"):
        subassembly("knee", connection=["rigid", "rigid"])
