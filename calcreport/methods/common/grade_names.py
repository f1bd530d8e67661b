"""Grades and treatments, as drawings and grade stamps write them."""

import re

_NUMBER = r"(?:#|\bn[or]\.?|\bnumber|\bgrade) ?"
_BETTER = r"(?: ?(?:&|\+|and|or) ?(?:btr|better|b)\b\.?)"
# Each name in the tables, with what stands for it. The first that is found is taken.
_GRADES = tuple(
    (re.compile(pattern, re.IGNORECASE), name)
    for pattern, name in (
        (r"\b(\d\d)f ?-? ?([ve]\d+|\d\.\de)\b", r"\1F-\2"),
        (r"\bcomb(?:ination|o)?\.? ?(?:no\.? ?|#)?(\d{1,2})\b", r"Combination \1"),
        (rf"{_NUMBER}1 ?/ ?(?:{_NUMBER})?2\b", "No. 1/No. 2"),
        (rf"{_NUMBER}3 ?/ ?stud\b", "No. 3/Stud"),
        (rf"{_NUMBER}1 ?(?:&|and) ?(?:btr|better)\b\.?", "No. 1 & Btr"),
        (rf"{_NUMBER}([123])(?!\d){_BETTER}?", r"No. \1"),
        (r"\b(?:sel(?:ect)?\.? ?str(?:uct(?:ural)?)?\b\.?|ss\b)", "Select Structural"),
        (rf"\bstud\b{_BETTER}?", "Stud"),
        (r"\bconst(?:r|ruction)?\b\.?", "Construction"),
        (rf"\b(?:standard|stand|std)\b\.?{_BETTER}?", "Standard"),
        (r"\butil(?:ity)?\b\.?", "Utility"),
    )
)
_FILLER = re.compile(r"\b(?:grade|glulam|glb|gl|kd(?:-?(?:ht|19))?|s-dry|s4s)\b", re.IGNORECASE)
_GLULAM = re.compile(r"\d\dF-|Combination ")
TREATED = re.compile(
    r"\b(?:p\.? ?t\b\.?|kdat\b|pt(?=df|hf|syp|sp)|(?:(?:pressure|preservative)[ -])?treated\b)", re.IGNORECASE
)
FIRE_RETARDANT = re.compile(r"\bfrtw?\b|fire[ -]?ret", re.IGNORECASE)


def split_grade(text: str) -> tuple[str, str]:
    """The grade in a text, or "", and the rest of it."""
    for pattern, name in _GRADES:
        if found := pattern.search(text):
            grade = found.expand(name)
            rest = _FILLER.sub(" ", f"{text[: found.start()]} {text[found.end() :]}")
            return grade.upper() if grade[0].isdigit() else grade, rest
    return "", text


def is_glulam(grade: str) -> bool:
    return bool(_GLULAM.match(grade))
