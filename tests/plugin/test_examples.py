import ast
import re
import subprocess
import sys

import boxjoint.plugin as bj
import pytest
from support import ROOT


@pytest.mark.parametrize("name", bj.examples())
def test_every_example_runs_to_its_end(name):
    result = bj.run(bj.example(name))
    assert result.status == "completed"
    if result.model.analysis.type == "cyclic":
        assert result.drift.max() >= 0.04


def test_the_users_own_script(tmp_path):
    shown = subprocess.run(
        [sys.executable, ROOT / "examples" / "own_model.py"], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    shear, moment = map(float, re.findall(r"Q = +(\d+) kN  connection: +(\d+)", shown.stdout)[-1])
    assert shear == pytest.approx(2 * moment * 6 / 5.6 / 4, rel=0.02)  # statics


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/plugin.md"])
def test_code_in_the_docs_runs(page, tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    assert blocks
    subprocess.run([sys.executable, "-c", "\n".join(blocks)], cwd=tmp_path, check=True)


def test_layers_import_only_downwards_and_one_module_loads_the_engine():
    barred = {
        "springs": {"frames", "plugin", "matplotlib", "networkx"},
        "frames": {"plugin", "matplotlib"},
        "plugin": set(),
    }
    for layer, names in barred.items():
        for path in (ROOT / layer).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                if isinstance(node, ast.Import | ast.ImportFrom):
                    modules = [node.module or ""] if isinstance(node, ast.ImportFrom) else [a.name for a in node.names]
                    assert not {module.split(".")[0] for module in modules} & {*names, "openseespy"}, path


def test_every_public_name_exists():
    assert [name for name in bj.__all__ if not callable(getattr(bj, name))] == []
