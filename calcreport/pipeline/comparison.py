"""Comparing a calc with the same joint by a second method. The comparison never changes the verdict."""

from dataclasses import replace

from calcreport.engine.calculation import (
    Calculation,
    Cell,
    Check,
    Comparison,
    Grid,
    Heading,
    Input,
    Item,
    Remark,
    Status,
    Utilization,
)
from calcreport.engine.digits import rounded
from calcreport.engine.sources import Basis
from calcreport.errors import sentences

_BASIS_WORDS: dict[str, str] = {Basis.RECONSTRUCTED: "assumed in part"}
_SHARED_RESULTS = {
    "N": "Bearing value",
    "lateral": "Lateral value, one fastener",
    "lateral_total": "Lateral value, all fasteners",
    "withdrawal": "Withdrawal value, one fastener",
    "withdrawal_total": "Withdrawal value, all fasteners",
    "spacing_max": "Maximum spacing on center",
}


def with_comparison(main: Calculation, comparison: Comparison) -> Calculation:
    other, identity = comparison.calculation, comparison.identity
    items: list[Item] = [
        Heading(f"Comparison with {identity.short_title}"),
        Remark(f"For information: only {main.identity.short_title} decides the verdict."),
        Remark(f"{identity.method_title}. {identity.caveat}"),
    ]
    if other:
        items.append(_side_by_side(main, other, comparison.rated))
    items += [Remark(text) for text in comparison.remarks]
    # A key that only the second method reads is used after all.
    theirs = {entry.key: entry for entry in other.inputs} if other else {}
    borrowed = [
        Input(e.key, f"{theirs[e.key].label} ({identity.short_title})", e.typed) for e in main.unused if e.key in theirs
    ]
    return replace(
        main,
        items=(*main.items, *items),
        inputs=(*main.inputs, *borrowed),
        unused=tuple(entry for entry in main.unused if entry.key not in theirs),
        comparison=comparison,
    )


def remarks_on(other: Calculation) -> list[str]:
    """Return the cautions that a reader needs before relying on the second method's values."""
    method = other.identity.short_title
    remarks = [f"By {method}, {check.status}: {check.name}. {check.finding}".strip() for check in _troubles(other)]
    if other.unused:
        remarks.append(f"{method} does not account for: {'; '.join(entry.label for entry in other.unused)}.")
    return list(dict.fromkeys(remarks))


def advice_on(other: Calculation) -> str:
    """Return how to complete the second method's checks, and how to see its steps."""
    advice = dict.fromkeys(check.advice for check in _troubles(other))
    return sentences(*advice, f'For its steps, run this calc with method = "{other.identity.method}".')


def _troubles(other: Calculation) -> list[Check]:
    return [check for check in other.checks if check.message and check.status in (Status.FAIL, Status.INCOMPLETE)]


def _side_by_side(main: Calculation, other: Calculation, rated: bool) -> Grid:
    rows: list[tuple[Cell, ...]] = []
    for name, label in _SHARED_RESULTS.items():
        ours, theirs = main.results.get(name), other.results.get(name)
        each = main.results.get(name.removesuffix("_total"))
        if (ours or theirs) and not (name.endswith("_total") and ours and ours is each):
            ratio = (
                rounded(theirs.magnitude / ours.magnitude, 3) if rated and ours and theirs and ours.magnitude else None
            )
            rows.append((label, *_value_and_basis(main, name), *_value_and_basis(other, name), ratio))
    if main.loaded and rated:
        rows.append(("Utilization", *_outcome(main), *_outcome(other), None))
    columns = ("", main.identity.short_title, "Basis", other.identity.short_title, "Basis", "Ratio")
    return Grid("The same joint by both methods, and the ratio of the second to the first", columns, tuple(rows))


def _value_and_basis(calculation: Calculation, name: str) -> tuple[Cell, Cell]:
    if name not in calculation.results:
        return None, "no value"
    cited = "; ".join(
        f"{document} ({', '.join(_BASIS_WORDS.get(basis, basis) for basis in bases)})"
        for document, bases in calculation.basis_of(name).items()
    )
    if calculation.provisional:
        cited += "; provisional"
    # The second method's steps are not printed, so its values must not lead to them.
    return calculation.results[name]._replace(origin=""), cited


def _outcome(calculation: Calculation) -> tuple[Cell, Cell]:
    ratio, governing = calculation.stated_utilization, calculation.governing
    words = f"{calculation.verdict}: {governing.name}" if governing else calculation.verdict
    return None if ratio is None else Utilization(ratio), words
