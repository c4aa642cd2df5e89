"""A panel's spring gives its shear times its height, in kN·m, against its distortion."""

from dataclasses import replace
from typing import NamedTuple

from .._hinges import calibration, member_reserve, share_of_mild_hardening, steel_in_cycles
from .._hysteresis import ISOTROPIC_SHARE, OFFSET, Law, Multilinear, Saturating, Smooth, shaped_law
from .._sections import Column, Tube
from .description import Panel

_HARDENING = 0.02
# A tube's smooth law.
_SHARPNESS = 14.0
_BAUSCHINGER = 0.85
# An H column's flanges have yielded too at this many yield distortions (Krawinkler).
_FULLY_PLASTIC_AT = 4
# In the calibrated law they have given 63 % of their share after this plastic distortion, in yield distortions.
_FLANGES_TRAVEL = 2.0
# The same for a tube's way from its yield shear to its full plastic one; and for the steel's hardening, where the
# records end too soon to tell.
_TUBE_KNEE = 0.3
_HARDENING_TRAVEL = 25.0
# Its corners are at these plastic distortions, in the same unit.
_CORNERS = (0, 0.2, 0.6, 1.4, 3, 6, 11, 20, 40)


class PanelMoments(NamedTuple):
    """``PanelMoments`` holds the stiffness in kN·m/rad, both full plastic moments, and the share of those at yield."""

    stiffness: float
    plastic: tuple[float, float]
    yield_share: float


def panel_law(keys: Panel, column: Column, moments: PanelMoments) -> tuple[Law, float]:
    """Return a panel's law, and the share of Q_p at which it counts as yielded."""
    K, M_p, yield_share = moments
    hardening = _HARDENING if keys.hardening is None else keys.hardening
    if keys.sharpness or keys.deterioration or keys.calibrated:
        law = shaped_law(keys, K, min(M_p), hardening)
        if isinstance(law, Smooth):
            return replace(law, positive=M_p[0], negative=M_p[1]), yield_share
        # A strength that is given with such a law is its own yield strength.
        return law, 1.0 if keys.shear_strength else yield_share

    # A filled panel's Q_p is a 0.35 % offset strength, so its law passes through that point.
    at_offset = isinstance(column.shape, Tube) and bool(column.fc) and not keys.shear_strength
    by_hand = keys.hardening is not None or (keys.stiffness and keys.shear_strength)
    if not by_hand:
        return _calibrated(column, moments, at_offset), yield_share
    if isinstance(column.shape, Tube):
        gain = hardening / (1 - hardening) * K * OFFSET if at_offset else 0.0
        positive, negative = (max(M - gain, yield_share * M) for M in M_p)
        return Smooth(K, positive, negative, hardening, _SHARPNESS, _BAUSCHINGER), yield_share
    return _three_lines(moments, hardening), yield_share


def _three_lines(moments: PanelMoments, hardening: float) -> Multilinear:
    K, (M_p, _), yield_share = moments
    γ_y = yield_share * M_p / K
    corners = ((γ_y, yield_share * M_p), (_FULLY_PLASTIC_AT * γ_y, M_p))
    second_slope = (1 - yield_share) * M_p / ((_FULLY_PLASTIC_AT - 1) * γ_y)
    return Multilinear(corners, min(hardening * K, second_slope))


def _calibrated(column: Column, moments: PanelMoments, at_offset: bool) -> Multilinear:
    """Return a law whose web rounds off into its full plastic strength. Flanges add theirs, and the steel hardens."""
    fit = calibration()["panel"]
    K, (positive, negative), yield_share = moments
    M_p = (positive + negative) / 2
    is_tube = isinstance(column.shape, Tube)
    web = M_p if is_tube else yield_share * M_p
    elastic_limit = yield_share * web if is_tube else fit["elastic_limit"] * web
    γ_y = web / K
    cycling = steel_in_cycles(web, member_reserve(column))
    last_slope = cycling.isotropic.amount / cycling.isotropic.travel / ISOTROPIC_SHARE
    terms = (
        Saturating(web - elastic_limit, (_TUBE_KNEE if is_tube else fit["knee"]) * γ_y),
        Saturating(M_p - web, _FLANGES_TRAVEL * γ_y),
        Saturating(fit["hardening"] * web * share_of_mild_hardening(column), _HARDENING_TRAVEL * γ_y),
    )

    def gained(plastic: float) -> float:
        return sum(term.after(plastic) for term in terms) + last_slope * plastic

    corners = [corner * γ_y for corner in _CORNERS]
    if at_offset:
        corners[min(range(1, len(corners)), key=lambda i: abs(corners[i] - OFFSET))] = OFFSET
        elastic_limit = max(M_p - gained(OFFSET), elastic_limit / 2)
    on_curve = [(plastic, elastic_limit + gained(plastic)) for plastic in corners]
    points = tuple((plastic + moment / K, moment) for plastic, moment in on_curve)
    return Multilinear(points, last_slope * K / (K + last_slope), cycling, centre=(positive - negative) / 2)
