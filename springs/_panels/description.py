"""The user describes a panel zone and its doubler plates with these keys."""

from typing import Annotated, Literal

from pydantic import BeforeValidator

from .._core import Force, Measure, Size, Thickness, whole_number
from .._hysteresis import FatigueCurve, Hysteresis
from .._sections import Graded


class Doubler(Graded):
    """A ``Doubler`` is a set of plates on a panel, which add their area to that of its webs.

    Args:
        width: The width of one plate, in mm.
        thickness: The thickness of one plate, in mm.
        fy: The yield stress, in MPa. By default the grade's.
        grade: Such as ``"SN490B"``, ``"A992"`` or ``"S355"``, for the strengths that are not given. By default none.
        overstrength: A factor on the grade's strengths. By default 1.
        count: The number of plates, 1 to 4. By default one on each web of a tube, and one on an H column's.
    """

    width: Size
    thickness: Thickness
    count: Annotated[int, BeforeValidator(whole_number(1, 4))] | None = None


class Panel(Hysteresis):
    """A ``Panel`` is a joint's panel zone. With no arguments it is worked out from the column.

    Args:
        doubler: A ``Doubler``. By default none.
        method: For a filled box: ``"mou"``, the default, or ``"fukumoto"`` with equal beams.
        confinement: Whether Mou and Matsuo's factor k raises the concrete's share. Default True.
        stiffness: Shear over distortion, in kN/rad. By default it is calculated.
        shear_strength: The full plastic shear, in kN. By default it is calculated.
        hardening: Post-yield over elastic stiffness, for a law with no cyclic hardening. By default 0.02 in a law
            of your own, as it is when both keys above are given.
        sharpness: Menegotto and Pinto's exponent, 1 to 50, for a smooth law of your own. By default the law is the one
            that is fitted to tested panels.
        bauschinger: The share of that sharpness that plastic cycles take away, up to 0.95. By default 0.
        isotropic: That law's growth in cycles, SteelMPF's a1 and a3. By default 0.
        deterioration: A ``Deterioration``, in place of the three keys above. By default none.
        calibrated: A ``Calibrated``, in place of the four keys above. By default none.
        fatigue: A ``FatigueCurve``. By default a lower bound to tested panels.
    """

    doubler: Doubler | None = None
    method: Literal["mou", "fukumoto"] = "mou"
    confinement: bool = True
    stiffness: Annotated[float, BeforeValidator(Measure("kN/rad", 1, 1e12))] | None = None
    shear_strength: Force | None = None
    fatigue: FatigueCurve | None = None
