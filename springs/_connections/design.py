"""A connection's capacity gives its moments, its checks and its spring. Units are N and mm, up to the result."""

from dataclasses import dataclass, field
from typing import Literal

from .._core import N_PER_KN, NMM_PER_KNM, Caution, Check, Explained, InputError, Sheet, Step, type_name, worded
from .._hysteresis import Law, within_engine_range
from .._sections import plastic_moments
from .._solid import SolidJoint
from .base import Capacity, Connection, ConnectionType, Site
from .cycling import hardening_in_cycles
from .methods import by_method, fitted_for
from .registry import CONNECTION_TYPES
from .solid import require_meshable
from .two_way import PLATE, stated_strength_kept

# A connection with no stiffness turns this little, in rad, under the beam's plastic moment.
_RIGID_ROTATION = 2e-5
# A connection may take up this share of its beam.
_LONGEST_CONNECTION = 0.8
# A yield moment of this many times the beam's was probably given in N·m or N·mm.
_WRONG_UNIT_FROM = 1000
_STRENGTH_RULE = Explained("jM_y/jM_bp ≥ 1", "the connection should be stronger than its beam")


@dataclass(frozen=True)
class ConnectionDesign:
    """A ``ConnectionDesign`` is a beam end's spring and its calculation. A value that the type does not give is None.

    Attributes:
        type: The connection's ``type``, or ``"rigid"``.
        stiffness: K_j, in kN·m/rad.
        yield_moment: jM_y, in kN·m. In a building this and the next three are less by what ``two_way`` takes.
        ultimate_moment: jM_u, in kN·m.
        yield_force: P_y in one flange, in kN.
        ultimate_force: P_u in one flange, in kN.
        strength_ratio: jM_y/jM_bp, in a sway one way. It needs the beam's ``reach``.
        beam_plastic_moment: jM_bp, the moment at the column face when the beam is plastic, in kN·m.
        governing: What limits the strength.
        hinge_offset: From the column's face to the beam's hinge, in mm.
        law: The spring's moment against its rotation, in kN·m and rad.
        steps: The calculation sheet: each line's ``symbol``, ``formula``, ``result``, ``source`` and ``standing``.
        checks: Each design rule's ``rule``, ``value``, ``limit``, ``passed`` and ``source``, and whether it is
            only ``advisory``.
        warnings: Each says where a formula is used outside its tested range, or is doubtful.
        flange_limit: The force that breaks the beam's flange, in kN.
        formula_stiffness: K_j by the paper's formula, whichever method is used, in kN·m/rad.
        formula_yield_moment: jM_y by the paper's formula, whichever method is used, in kN·m.
        fitted_stiffness: K_j by the formula that is fitted to the solid model, whichever method is used, in kN·m/rad.
        fitted_yield_moment: jM_y by that fitted formula, whichever method is used, in kN·m.
    """

    type: str
    stiffness: float | None
    yield_moment: float | None
    ultimate_moment: float | None
    yield_force: float | None
    ultimate_force: float | None
    strength_ratio: float | None
    beam_plastic_moment: float | None
    governing: str
    hinge_offset: float
    law: Law | None = field(repr=False)
    steps: tuple[Step, ...] = field(repr=False)
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]
    flange_limit: float | None = None
    formula_stiffness: float | None = field(default=None, repr=False)
    formula_yield_moment: float | None = field(default=None, repr=False)
    fitted_stiffness: float | None = field(default=None, repr=False)
    fitted_yield_moment: float | None = field(default=None, repr=False)


@dataclass(frozen=True)
class WorkedConnection:
    """A ``WorkedConnection`` holds the user's ``design``, with what later stages need besides."""

    design: ConnectionDesign
    capacity: Capacity
    cautions: tuple[Caution, ...]
    coupling: float


class _Rigid(Connection):
    type: str = "rigid"


_TYPES = {type_name(each.description): each for each in CONNECTION_TYPES}
_TYPES["rigid"] = ConnectionType(_Rigid, lambda connection, site, sheet: Capacity())


@dataclass
class _Strengths:
    """``_Strengths`` holds a connection's own numbers, as they are settled one after another."""

    K_j: float | None
    P_y: float | None
    P_u: float | None
    M_y: float | None = None
    M_u: float | None = None
    jM_bp: float | None = None
    ratio: float | None = None


def work_out_connection(connection: Connection | Literal["rigid"], site: Site) -> WorkedConnection:
    """Work out one beam end's strengths, checks and spring."""
    keys = _Rigid() if connection == "rigid" else connection
    d_b = site.beam.shape.lever_arm
    sheet = Sheet()
    sheet.given(d_b=d_b)
    by_formula = _TYPES[keys.type].calculate(keys, site, sheet)
    capacity = by_method(keys, by_formula, sheet)
    own = _moments(capacity, d_b, sheet)
    _override(own, keys, d_b, sheet)

    bM_p = max(plastic_moments(site.beam)) * NMM_PER_KNM
    own.jM_bp = _face_moment(site, sheet, bM_p, capacity.length + capacity.haunch_length)
    own.ratio = _strength_ratio(keys, own, sheet)
    coupling = _coupling(keys, site)
    _load_both_ways(own, coupling, site.across, sheet)
    law = _spring(keys, capacity, own, bM_p, sheet)
    _cut_short_by_flange(own, capacity.flange_limit, d_b, sheet)

    design = _in_own_units(keys, capacity, by_formula, own, law, sheet)
    return WorkedConnection(design, capacity, tuple(sheet.cautions), coupling)


def _coupling(keys: Connection, site: Site) -> float:
    """Return the c of ``two_way``. It is 0 for a yield moment that is given, which stays as it is."""
    of_type = _TYPES[keys.type].coupling if keys.yield_moment is None else 0.0
    return PLATE if of_type and getattr(site.column.shape, "circular", False) else of_type


def _load_both_ways(own: _Strengths, coupling: float, across: float, sheet: Sheet) -> None:
    """Weaken the spring for the moment in the other plane. The checks made before this are of a sway one way."""
    if not (coupling and across and own.M_y and own.P_y):
        return
    r_2 = stated_strength_kept(coupling, across, sheet)
    own.M_y = sheet.step("Yield moment used", "jM_y2 = r_2·jM_y", r_2 * own.M_y, "N·mm")
    own.P_y *= r_2
    if own.M_u and own.P_u:
        own.M_u *= r_2
        own.P_u *= r_2


def _in_own_units(
    keys: Connection, capacity: Capacity, by_formula: Capacity, own: _Strengths, law: Law | None, sheet: Sheet
) -> ConnectionDesign:
    # The paper's values are shown only where the solid model gives others to set beside them.
    paper = by_formula if by_formula.solid_joint else Capacity()
    fit = fitted_for(keys, by_formula)
    return ConnectionDesign(
        type=keys.type,
        stiffness=_per(own.K_j, NMM_PER_KNM),
        yield_moment=_per(own.M_y, NMM_PER_KNM),
        ultimate_moment=_per(own.M_u, NMM_PER_KNM),
        yield_force=_per(own.P_y, N_PER_KN),
        ultimate_force=_per(own.P_u, N_PER_KN),
        strength_ratio=own.ratio,
        beam_plastic_moment=_per(own.jM_bp, NMM_PER_KNM),
        governing=capacity.governing,
        hinge_offset=capacity.length + capacity.haunch_length,
        law=law and within_engine_range(law, "connection.stiffness"),
        steps=tuple(sheet.steps),
        checks=tuple(sheet.checks),
        warnings=worded(sheet.cautions),
        flange_limit=_per(capacity.flange_limit, N_PER_KN),
        formula_stiffness=_per(paper.stiffness, NMM_PER_KNM),
        formula_yield_moment=_per(paper.yield_force, NMM_PER_KNM / sheet.symbols["d_b"]),
        fitted_stiffness=fit.curve.stiffness if fit else None,
        fitted_yield_moment=fit.curve.yield_moment if fit else None,
    )


def solid_joint_of(connection: Connection, site: Site) -> SolidJoint | None:
    """Return what the solid model would mesh, whatever the method, or None if it does not cover the drawing."""
    if "method" not in type(connection).model_fields:
        return None
    sheet = Sheet()
    sheet.given(d_b=site.beam.shape.lever_arm)
    try:
        joint = _TYPES[connection.type].calculate(connection.model_copy(update={"method": "solid"}), site, sheet)
    except InputError as error:
        if error.key != "connection.method":
            raise
        return None
    assert joint.solid_joint
    require_meshable(joint.solid_joint)
    return joint.solid_joint


def _moments(capacity: Capacity, d_b: float, sheet: Sheet) -> _Strengths:
    own = _Strengths(capacity.stiffness, capacity.yield_force, capacity.ultimate_force)
    sheet.cite("statics of the flange couple", "published")
    if own.P_y is not None:
        sheet.given(P_y=own.P_y)
        own.M_y = sheet.step("Yield moment", "jM_y = P_y·d_b", own.P_y * d_b, "N·mm")
    if own.P_u is not None:
        sheet.given(P_u=own.P_u)
        own.M_u = sheet.step("Ultimate moment", "jM_u = P_u·d_b", own.P_u * d_b, "N·mm")
    return own


def _override(own: _Strengths, keys: Connection, d_b: float, sheet: Sheet) -> None:
    """Put the user's stiffness and yield moment in place of the calculated ones."""
    sheet.cite("the model", "given")
    if keys.stiffness is not None:
        own.K_j = sheet.step("Stiffness used", "K_j: given", keys.stiffness * NMM_PER_KNM, "N·mm/rad")
    if keys.yield_moment is not None:
        own.M_y = sheet.step("Yield moment used", "jM_y: given", keys.yield_moment * NMM_PER_KNM, "N·mm")
        own.P_y = own.M_y / d_b
        if own.M_u is not None and own.M_u < own.M_y:
            sheet.warn("the yield_moment given is above the calculated ultimate moment")


def _face_moment(site: Site, sheet: Sheet, bM_p: float, hinge_offset: float) -> float | None:
    """Return jM_bp, or None if the beam's reach is not known."""
    sheet.cite("the section's stress blocks", "derived")
    sheet.step("Beam's plastic moment", "bM_p: Σ Z_p·f_y of flanges and web", bM_p, "N·mm")
    if site.reach is None:
        return None
    if hinge_offset > _LONGEST_CONNECTION * site.reach:
        remedy = f"the connection takes up {hinge_offset:g} of the beam's {site.reach:g} mm; give a longer span"
        raise InputError(remedy, "span")
    sheet.cite("Oba et al., Fig. 18", "recovered")
    sheet.given(l=site.reach, l_j=hinge_offset)
    jM_bp = bM_p * site.reach / (site.reach - hinge_offset)
    return sheet.step("Face moment when the beam is plastic", "jM_bp = bM_p·l/(l − l_j)", jM_bp, "N·mm")


def _strength_ratio(keys: Connection, own: _Strengths, sheet: Sheet) -> float | None:
    """Return jM_y/jM_bp, and put the design checks on the sheet."""
    if own.M_y is None or own.jM_bp is None:
        return None
    ratio = sheet.step("Strength ratio", "ratio = jM_y/jM_bp", own.M_y / own.jM_bp)
    kind = _TYPES[keys.type]
    source = "Oba et al.'s rule for exterior diaphragms, Eq. 8"
    sheet.checks.append(Check(_STRENGTH_RULE, ratio, 1, source, advisory=not kind.must_outlast_beam))
    if kind.ultimate_check and own.M_u is not None:
        sheet.checks.append(kind.ultimate_check(own.M_u, own.jM_bp))
    return ratio


def _spring(keys: Connection, capacity: Capacity, own: _Strengths, bM_p: float, sheet: Sheet) -> Law | None:
    if own.M_y is None:
        return None
    if own.M_y > _WRONG_UNIT_FROM * bM_p:
        sheet.warn(f"yield_moment is over {_WRONG_UNIT_FROM} times the beam's plastic moment; bare moments are in kN·m")
    K_j = own.K_j
    if K_j is None:
        advice = 'use method = "solid", or give stiffness' if capacity.solid_joint else "give stiffness if known"
        sheet.warn(f"no stiffness formula exists, so it is rigid up to its yield moment; {advice}")
        K_j = max(own.M_y, bM_p) / _RIGID_ROTATION

    stiffness = K_j / NMM_PER_KNM
    yield_moment = own.M_y / NMM_PER_KNM
    if capacity.curve is None:
        with_stiffness = keys.model_copy(update={"stiffness": _per(own.K_j, NMM_PER_KNM)})
        law = _TYPES[keys.type].law(with_stiffness, stiffness, yield_moment, _per(own.M_u, NMM_PER_KNM))
    else:
        law = capacity.curve.law(stiffness, yield_moment)
    return hardening_in_cycles(law, keys, yield_moment)


def _cut_short_by_flange(own: _Strengths, P_f: float | None, d_b: float, sheet: Sheet) -> None:
    """Limit the ultimate moment to the flange's breaking. The spring goes on, since the web carries moment too."""
    if own.P_y and own.P_u and P_f and own.P_y <= P_f < own.P_u:
        sheet.cite("statics of the flange couple", "published")
        own.P_u = P_f
        own.M_u = sheet.step("Ultimate moment, cut short by the flange", "jM_u = P_f·d_b", P_f * d_b, "N·mm")


def _per(value: float | None, unit: float) -> float | None:
    return None if value is None else value / unit
