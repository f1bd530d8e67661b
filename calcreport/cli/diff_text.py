"""Format the output of `diff` as text."""

from calcreport.cli.terminal import printable
from calcreport.record.diff import CalcDifference, Difference


def difference_text(found: Difference) -> str:
    lines = ["Project", *(f"  {change}" for change in found.project)] if found.project else []
    for calc in found.changed:
        lines += _calc_lines(calc)
    lines += [f"Calc {name} was added: {status}" for name, status in found.added.items()]
    lines += [f"Calc {name} was removed" for name in found.removed]
    if not lines:
        return "No differences."
    lines.append(
        f"Calcs: {len(found.changed)} changed, {len(found.added)} added, {len(found.removed)} removed, "
        f"{len(found.unchanged)} unchanged."
    )
    return "\n".join(map(printable, lines))


def _calc_lines(calc: CalcDifference) -> list[str]:
    lines = [f"Calc {calc.id}"]
    for kind, changes in calc.changes().items():
        lines += [f"  {'' if row else kind.capitalize():9}{change}" for row, change in enumerate(changes)]
    if not (calc.results or calc.checks or calc.verdict):
        lines.append("  Its results and verdict are unchanged.")
    elif not calc.inputs:
        lines.append("  No input changed: another version of calcreport calculated it differently.")
    return lines
