"""A connection's ``method`` decides where its stiffness, strength and curve come from. Units are N and mm."""

from dataclasses import replace

from .._core import NMM_PER_KNM, Sheet, Untested
from .._hysteresis import Backbone
from .base import Capacity, Connection
from .fitted.formula import Fitted, coefficients, fitted
from .solid import solved

_WHOLE_CURVE = {"solid": "the solid model", "fitted": "the fitted formula"}
# A paper's value may be this share from the fitted one with no warning.
_AGREEMENT = 0.15
_DISAGREEMENT = 'the paper\'s formula is over 15 % from method = "fitted"'


def _method(connection: Connection) -> str:
    return str(getattr(connection, "method", "formula"))


def fitted_for(connection: Connection, by_formula: Capacity) -> Fitted | None:
    """Return what the fitted formula gives, or None where it does not cover the type or its drawing."""
    if by_formula.solid_joint is None or connection.type not in coefficients():
        return None
    return fitted(connection.type, by_formula.solid_joint)


def by_method(connection: Connection, by_formula: Capacity, sheet: Sheet) -> Capacity:
    """Return what the type's own formulas gave, with what the connection's method puts in their place."""
    fit = fitted_for(connection, by_formula)
    if _method(connection) == "solid":
        assert by_formula.solid_joint
        return _following(solved(by_formula.solid_joint, sheet), connection, by_formula, sheet)
    if fit is None:
        return by_formula
    if _method(connection) == "fitted":
        _copy_out(fit, sheet)
        sheet.given(M_f=fit.curve.yield_moment * NMM_PER_KNM)
        sheet.step("Yield force", "P_y = M_f/d_b", sheet.symbols["M_f"] / sheet.symbols["d_b"], "N")
        return _following(fit.curve, connection, by_formula, sheet)

    if sheet.is_beyond_tests:  # within them the paper has evidence of its own, and the report shows both
        _compare(connection, by_formula, fit, sheet)
    if by_formula.stiffness is not None:
        return by_formula
    # The paper gives the strength alone.
    if connection.stiffness is None or connection.hardening is None:
        _copy_out(fit, sheet)
    curve = fit.curve if connection.hardening is None else None
    return replace(by_formula, stiffness=fit.curve.stiffness * NMM_PER_KNM, curve=curve)


def _following(curve: Backbone, connection: Connection, by_formula: Capacity, sheet: Sheet) -> Capacity:
    source = _WHOLE_CURVE[_method(connection)]
    if connection.hardening is not None:
        sheet.warn(
            f"hardening has no effect on a first loading, since the spring keeps the curve of {source}; "
            "giving it only stops the spring from hardening and rounding in cycles"
        )
    return replace(
        by_formula,
        yield_force=curve.yield_moment * NMM_PER_KNM / sheet.symbols["d_b"],
        stiffness=curve.stiffness * NMM_PER_KNM,
        governing=source,
        curve=curve,
    )


def _copy_out(fit: Fitted, sheet: Sheet) -> None:
    sheet.steps += fit.steps
    sheet.cautions += fit.cautions
    sheet.cite(fit.steps[-1].source, "fitted")


def _compare(connection: Connection, by_formula: Capacity, fit: Fitted, sheet: Sheet) -> None:
    """Warn of each of the paper's values that is used, and is far from the fitted one."""
    shares = {}
    if by_formula.stiffness and connection.stiffness is None:
        shares["K_j"] = by_formula.stiffness / NMM_PER_KNM / fit.curve.stiffness
    if by_formula.yield_force and connection.yield_moment is None:
        shares["jM_y"] = by_formula.yield_force * sheet.symbols["d_b"] / NMM_PER_KNM / fit.curve.yield_moment
    heading = _DISAGREEMENT + (", which is beyond its own range here" if fit.cautions else "")
    for name, share in shares.items():
        if abs(share - 1) > _AGREEMENT:
            bounds = (1 - _AGREEMENT, 1 + _AGREEMENT)
            sheet.cautions.append(Untested(f"its {name}", share, *bounds, heading, times="the fitted one"))
