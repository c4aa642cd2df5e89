"""What a joint refuses of its beams' ends."""

import boxjoint.plugin as bj
import pytest
from support import H_BEAM


@pytest.mark.parametrize("keys", [{"reach": 4.3}, {"reach": "4 kN"}, {"connection": "J"}, {"beam": "B"}], ids=str)
def test_a_beam_end_refuses_what_it_cannot_use(keys):
    with pytest.raises(bj.InputError) as refusal:
        bj.BeamEnd(**{"beam": H_BEAM} | keys)
    assert refusal.value.key in keys
