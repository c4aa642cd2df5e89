"""The public names, and what importing them loads."""

import subprocess
import sys
import tomllib

import boxjoint as bj
import boxjoint.plugin
import pytest
from support import BOXJOINT, ROOT


def python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()


@pytest.mark.slow
def test_the_top_level_gives_every_public_name_and_the_version():
    assert bj.__all__ == boxjoint.plugin.__all__
    assert set(dir(bj)) == {*bj.__all__, "__version__"}
    assert all(getattr(bj, name) is getattr(boxjoint.plugin, name) for name in bj.__all__)
    assert bj.__version__ == tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    shown = subprocess.run([*BOXJOINT, "--version"], capture_output=True, text=True, check=True)
    assert shown.stdout == f"boxjoint {bj.__version__}\n"
    with pytest.raises(AttributeError, match="no attribute 'walk'"):
        bj.walk  # noqa: B018


@pytest.mark.slow
@pytest.mark.parametrize("first", ["import boxjoint.examples", "import boxjoint.springs", "from boxjoint import *"])
def test_the_package_of_examples_never_hides_the_function(first):
    assert python(f"{first}; import boxjoint as bj; bj.example('cf1'); print('cf1' in bj.examples())") == ["True"]


@pytest.mark.slow
def test_heavy_libraries_load_only_when_they_are_used():
    loaded = (
        "print(*(name for name in 'networkx scipy matplotlib pandas dask openseespy'.split() if name in sys.modules))"
    )
    assert python(f"import sys, boxjoint.springs; {loaded}") == []
    assert python(f"import sys, boxjoint as bj; bj.check(bj.example('cf1')); {loaded}") == ["networkx"]
