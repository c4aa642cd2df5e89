"""A result's tables, with pandas and without it."""

import sys

import boxjoint as bj
import numpy as np
import pandas as pd
import pytest
from sample_results import RESULTS, result_of

TABLES = ["history", "springs", "skeleton", "cycles", "storeys", "yielding", "failures", "modes"]


@pytest.mark.slow
@pytest.mark.parametrize("name", RESULTS)
def test_every_table_goes_into_pandas_and_agrees_with_the_saved_files(name, tmp_path):
    result = result_of(name)
    frames = {table: result.to_pandas(table) for table in TABLES}
    bj.save(result, tmp_path, report=False)
    for path in tmp_path.glob("*.csv"):
        pd.testing.assert_frame_equal(frames[path.stem], pd.read_csv(path), check_dtype=False, rtol=1e-9)
    assert np.array_equal(result.to_pandas()["Q_kN"], result.shear)
    assert list(frames["cycles"]["energy_kNm"]) == [cycle.energy for cycle in result.cycles]
    assert list(frames["cycles"]["Q_negative_kN"]) == [cycle.force[1] for cycle in result.cycles]
    assert list(frames["yielding"]["name"]) == [event.name for event in result.yielding]
    assert list(frames["failures"]["time_s"]) == [failure.time for failure in result.failures]
    assert list(frames["storeys"]["peak_drift_rad"]) == list(np.abs(result.storey_drift).max(axis=0))
    assert np.array_equal(frames["modes"].filter(like="shape"), result.mode_shapes)


def test_tables_need_no_pandas_and_say_so(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    result = result_of("cf1")
    assert np.array_equal(result.table()["R_rad"], result.drift)
    with pytest.raises(ImportError, match="needs pandas; install it"):
        result.to_pandas()
    with pytest.raises(bj.InputError, match="did you mean 'cycles'"):
        result.table("cycle")
