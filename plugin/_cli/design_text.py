"""The command ``check`` prints a design as this text."""

from ...frames._design import FrameDesign, PlacedJoint, advice, shown_below, structure_of
from ...springs._core import Check
from .._io import Display, floor_rows, in_each_plane, members_table, other_formulas, what_governs, worst_joints
from .common import printable

_MOST_JOINTS = 3


def failed_lines(design: FrameDesign) -> list[str]:
    """Return a line for each design rule that is not met."""
    return [f"NOT MET: {failed}" for failed in design.failed_checks]


def advice_lines(design: FrameDesign) -> list[str]:
    """Return a line for each advisory ratio that is under its limit."""
    return [f"Note: {advice(each)}." for each in design.advisories]


def design_text(design: FrameDesign, units: Display) -> str:
    """Return the verdict and then the joint; or, for several joints, a table by floor and the worst few."""
    lines = [printable(design.model.title)] if design.model.title else []
    if not design.joints:
        return "\n".join(
            [*lines, "There is no joint to check.", *_member_lines(design, units), *_part_lines(design, units)]
        )
    lines += failed_lines(design) or ["Every design check is met."]
    lines += advice_lines(design)
    if len(design.joints) == 1 and not design.joints[0].planes:
        lines += ["", *_joint_lines(design.joints[0], units)]
    else:
        lines += ["", *_table(design)]
        if across := structure_of(design).layout.two_way:
            lines.append(
                f"The springs below are as strong as with {100 * across:.0f} % of their moment acting across too."
            )
        for joint in worst_joints(design)[:_MOST_JOINTS]:
            for plane in in_each_plane(joint):
                lines += ["", plane.name, *_joint_lines(plane, units)]
            if joint.at_45:
                lines += ["", f"{joint.name}, at 45°", *(f"  {_verdict(check)}" for check in joint.at_45.checks)]
        lines += ["", f"Those are the worst joints; --json has all {len(design.joints)}."]
    if design.beam_plastic_load:
        lines.append(f"bQ_p (beams plastic) = {units.text(design.beam_plastic_load, 'kN', '.1f')}")
    if design.connection_yield_load:
        lines.append(f"jQ_y (connections yield) = {units.text(design.connection_yield_load, 'kN', '.1f')}")
    return "\n".join([*lines, *_part_lines(design, units)])


def _part_lines(design: FrameDesign, units: Display) -> list[str]:
    """Return lines that say what the names of the sections and the grades were taken for."""
    _, rows, _ = members_table(structure_of(design), units)
    lines = [""]
    for name, section, sizes, _, _, _, _, fy, _, _, M_p in rows:
        strengths = f"f_y = {fy} {units.name('MPa')}, M_p = {M_p} {units.name('kN·m')}"
        lines.append(printable(f"{name}: {section} is {sizes} {units.name('mm')}; {strengths}"))
    return lines


def _member_lines(design: FrameDesign, units: Display) -> list[str]:
    return [
        f"  {member.name}: N = {units.text(member.axial_load, 'kN', ',.1f')}, "
        f"plastic moment {units.text(member.part.plastic_moment(member.axial_load), 'kN·m', ',.1f')}"
        for member in structure_of(design).distinct_members
    ]


def _table(design: FrameDesign) -> list[str]:
    rows = floor_rows(design)
    kinds = ("connection", "panel", "columns") * (len(rows[0].ratios) // 3)
    layout = "{:8}" + "{:>12}{:>8}{:>9}" * (len(kinds) // 3) + "   {}"
    lines = ["The least strength over the beams', by floor. The roof's columns are not checked."]
    if rows[0].at_45:
        lines.append(f"{'along x or y':>37}{'at 45°':>29}")
    lines.append(layout.format("floors", *kinds, "yields first (joints)"))
    for row in rows:
        shown = ["–" if ratio is None else shown_below(ratio, 1) for ratio in row.ratios]
        lines.append(layout.format(row.floors, *shown, row.yields_first))
    return lines


def _joint_lines(joint: PlacedJoint, units: Display) -> list[str]:
    sides: dict[tuple[str, ...], list[str]] = {}
    for side in joint.design.connections:
        sides.setdefault(tuple(_connection_lines(joint, side, units)), []).append(side)
    lines = []
    for (first, *rest), names in sides.items():
        lines += [f"  {' and '.join(names)} connection {first}", *(f"    {line}" for line in rest)]

    panel = joint.design.panel
    positive, negative = (units.number(shear, "kN", ",.0f") for shear in panel.shear_strength)
    rigid = "rigid in the frame; " if panel.law is None else ""
    lines.append(
        f"  panel: {rigid}full plastic shear +{positive} / -{negative} {units.name('kN')}, "
        f"stiffness {units.text(panel.stiffness, 'kN/rad', ',.0f')}"
    )
    lines += [f"  {_verdict(check)}" for check in joint.checks]
    if joint.yields_first:
        order = ", ".join(f"{kind} {units.number(shear, 'kN', ',.0f')}" for kind, shear in joint.yield_shears.items())
        lines.append(f"  the {joint.yields_first} yields first; column shear at yield: {order} {units.name('kN')}")
    return lines


def _connection_lines(joint: PlacedJoint, side: str, units: Display) -> list[str]:
    connection = joint.design.connections[side]
    lines = [
        f"{printable(joint.connection_names[side])}: {connection.type.replace('_', ' ')}, {joint.classification(side)}"
    ]
    if connection.stiffness:
        stiffness = units.text(connection.stiffness, "kN·m/rad", ",.0f")
        lines.append(f"K_j  = {stiffness}, K_j·L/EI = {joint.stiffness_ratios[side]:.1f}")
    for symbol, moment, name, force in (
        ("jM_y", connection.yield_moment, "flange force", connection.yield_force),
        ("jM_u", connection.ultimate_moment, "ultimate flange force", connection.ultimate_force),
    ):
        if moment and force:
            lines.append(f"{symbol} = {units.text(moment, 'kN·m', ',.1f')}, {name} {units.text(force, 'kN', ',.1f')}")
    if connection.governing:
        lines.append(f"governed by {what_governs(connection, units)}")
    return lines + other_formulas(connection, units) + [_verdict(check) for check in connection.checks]


def _verdict(check: Check) -> str:
    verdict = "for information" if check.advisory else "met" if check.passed else "NOT MET"
    return f"{verdict}: {check.rule} ({shown_below(check.value, check.limit)}) [{check.source}]"
