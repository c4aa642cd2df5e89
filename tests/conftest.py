import os
import tempfile

import pytest
from hypothesis import settings

os.environ["MPLBACKEND"] = "Agg"
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
pytest.register_assert_rewrite("law_checks", "support")

import boxjoint.plugin as bj  # noqa: E402


@pytest.fixture(scope="session", autouse=True)
def own_cache():
    with tempfile.TemporaryDirectory() as folder:
        os.environ["BOXJOINT_CACHE"] = folder
        yield


@pytest.fixture
def ops():
    engine = bj.opensees()
    engine.wipe()
    yield engine
    engine.wipe()
