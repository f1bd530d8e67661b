"""A symbol as engineers type it, and the one spelling that the program knows it by."""

import re

GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lamda mu nu xi pi rho sigma tau upsilon phi chi psi "  # noqa: SIM905
        "omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega".split(),
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
        strict=True,
    )
)
MARKS = {"prime": "′", "star": "*"}

_LETTERS = "A-Za-z" + "".join(GREEK.values()) + "ϕϵµ∆ℓ"
_SUBSCRIPT = f"{_LETTERS}0-9⊥⟂∥‖"
_PART = f"[{_SUBSCRIPT}]+"
# Stars at the end, as in F_b*, are left out: only the rest of a formula tells them from a multiplication.
TYPED = re.compile(
    rf"[{_LETTERS}](?:[{_SUBSCRIPT}₀-₉'′’]|(?:\^?\*\*?)?_(?:\{{{_PART}(?:, ?{_PART})*\}}|(?=[{_SUBSCRIPT}])))*"
)

_NAMES = {letter: name for name, letter in GREEK.items()} | {"lambda": "lamda"}
_LOOK_ALIKES = str.maketrans("ϕϵµ∆ℓ′’₀₁₂₃₄₅₆₇₈₉⟂‖∗", "φεμΔl''0123456789⊥∥*")


def spelled(typed: str) -> str:
    """Return a symbol's standard spelling: `F'_b` and `F_b'` are `F_b_prime`, `F_b*` is `F_b_star`, `θ` is `theta`."""
    text = re.sub("[₀-₉]+", r"_\g<0>", typed).translate(_LOOK_ALIKES)
    parts = [_NAMES.get(part, part) for part in re.split("[_{}, '*^]+", text) if part]
    head, rest = parts[:1], parts[1:] + ["prime"] * text.count("'") + ["star"] * text.count("*")
    return "_".join(head + sorted(rest, key=lambda part: part in MARKS))


def as_typed(symbol: str) -> str:
    """Return a symbol in its standard spelling as it is written in a sentence: `F_b_star` is F_b*."""
    parts = [GREEK.get(part, part) for part in symbol.split("_")]
    marks = [MARKS[part] for part in parts[1:] if part in MARKS]
    return "_".join(parts[: len(parts) - len(marks)]) + "".join(marks)


def is_quantity(symbol: str) -> bool:
    """A quantity that is typed into a formula, such as 400 plf, stands as its own symbol."""
    return symbol[:1].isdigit()
