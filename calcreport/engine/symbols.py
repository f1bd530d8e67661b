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
_PART = f"[{_LETTERS}0-9]+"
TYPED = re.compile(rf"[{_LETTERS}](?:[{_LETTERS}0-9₀-₉'′’]|_\{{{_PART}(?:, ?{_PART})*\}}|_(?=[{_LETTERS}0-9]))*")

_NAMES = {letter: name for name, letter in GREEK.items()} | {"lambda": "lamda"}
_LOOK_ALIKES = str.maketrans("ϕϵµ∆ℓ′’₀₁₂₃₄₅₆₇₈₉", "φεμΔl''0123456789")


def spelled(typed: str) -> str:
    """`F'_b`, `F_b'` and `F'b` are all `F_b_prime`, and `θ` is `theta`."""
    text = re.sub("[₀-₉]+", r"_\g<0>", typed).translate(_LOOK_ALIKES)
    parts = [_NAMES.get(part, part) for part in re.split("[_{}, ']+", text) if part]
    head, rest = parts[:1], parts[1:] + ["prime"] * text.count("'")
    return "_".join(head + sorted(rest, key=lambda part: part in MARKS))


def is_quantity(symbol: str) -> bool:
    """A quantity that is typed into a formula, such as 400 plf, stands as its own symbol."""
    return symbol[:1].isdigit()
