"""Grades and treatments, as drawings and grade stamps write them."""

import re

from calcreport.spec.notation.remarks import split_remarks

_NUMBER = r"(?:#|\bn[or]\.?|\bnumber|\bgrade) ?"
_BETTER = r"(?: ?(?:&|\+|and|or) ?(?:btr|better|b)\b\.?)"
# The ways to write each grade, with its name in the tables. The first match wins.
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
TREATED = re.compile(
    r"\b(?:p\.? ?t\b\.?|kdat\b|pt(?=df|hf|syp|sp)|(?:(?:pressure|preservative)[ -])?treated\b)", re.IGNORECASE
)
FIRE_RETARDANT = re.compile(r"\bfrtw?\b|fire[ -]?ret", re.IGNORECASE)


def without_grade_remarks(text: str) -> str:
    """Return a species or a grade without remarks such as TYP. MIN means "or better"; text with MAX is unchanged."""
    remarked = split_remarks(text)
    return text if "max" in remarked.bounds else remarked.text


def split_grade(text: str) -> tuple[str, str]:
    """Return the grade named in the text ("" if there is none), and the rest of the text."""
    for pattern, name in _GRADES:
        if found := pattern.search(text):
            grade = found.expand(name)
            rest = _FILLER.sub(" ", f"{text[: found.start()]} {text[found.end() :]}")
            return grade.upper() if grade[0].isdigit() else grade, rest
    return "", text
