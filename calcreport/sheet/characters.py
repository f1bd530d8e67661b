"""Replaces or refuses characters that no font has, which would print as boxes."""

import io
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from html import escape

from calcreport.errors import Problem, SpecError
from calcreport.sheet.fonts import SANS, SERIF, Face, advances
from calcreport.sheet.signs import SIGNS

Texts = Iterable[tuple[str, str, str]]  # (calc id, key, text) of what the engineer wrote

_MAX_NAMED = 8
# Word's bullets are private characters of its Symbol and Wingdings fonts.
_LOOK_ALIKES = {
    "-": "\u2011\u2043\ufe63",
    "•": "\uf0b7\uf0a7\uf076\uf0a8\uf06c\uf06e▪▫●○◦⦁❖♦◇",
    "▶": "\uf0d8‣►▸➢➣➤",
    "→": "\uf0e0\uf0e8➔➜⟶",
    "✓": "\uf0fc✔",
    "×": "✕✖⨯",
    "·": "⋅",
    "~": "∼",
    "≤": "⩽≦",
    "≥": "⩾≧",
    "''": "ʺ〃",
}
_STAND_INS = {character: plain for plain, characters in _LOOK_ALIKES.items() for character in characters}


def printable(html: str, added: Sequence[Face], file: str, texts: Texts = ()) -> str:
    """Return the HTML with a stand-in for each space, hyphen, bullet or variant form that the fonts lack.

    Raises SpecError for any other character that they lack. `texts` is searched for the key that contains it.
    """
    covered = _covered(tuple(added))
    stand_ins = {character: _stand_in(character, covered) for character in set(html).difference(covered)}
    if missing := {character for character, text in stand_ins.items() if text is None}:
        raise SpecError(problem._replace(file=file) for problem in _problems(missing, texts))
    return html.translate({ord(each): escape(text or "") for each, text in stand_ins.items()}) if stand_ins else html


def require_glyphs(text: str, added: Sequence[Face], file: str) -> None:
    """Raise SpecError unless the fonts have every character of a picture's text, in which nothing can be replaced."""
    if missing := {each for each in set(text).difference(_covered(tuple(added))) if not each.isspace()}:
        raise SpecError([_problem(sorted(missing))._replace(file=file)])


def unprintable(text: str, added: Sequence[Face]) -> Problem | None:
    """Return the problem that printing this text would raise, if any."""
    covered = _covered(tuple(added))
    missing = [each for each in dict.fromkeys(text) if each not in covered and each not in SIGNS]
    missing = [each for each in missing if _stand_in(each, covered) is None]
    return _problem(missing) if missing else None


def _stand_in(character: str, covered: frozenset[str]) -> str | None:
    if unicodedata.category(character) in ("Zs", "Zl", "Zp"):
        return " "
    if "\ufe00" <= character <= "\ufe0f":  # selects a style, as of an emoji
        return ""
    # Other decompositions change the meaning: a raised digit is not a digit.
    if unicodedata.decomposition(character).startswith(("<compat>", "<wide>", "<font>", "<small>")):
        plain = unicodedata.normalize("NFKC", character)
        if covered.issuperset(plain):
            return plain
    return _STAND_INS.get(character)


@lru_cache(4)
def _covered(added: tuple[Face, ...]) -> frozenset[str]:
    found = {*advances(SANS), *advances(SERIF)}
    for face in added:
        from fontTools.ttLib import TTFont

        found.update(map(chr, TTFont(io.BytesIO(face.read()), lazy=True).getBestCmap()))
    return frozenset(character for character in found if not _is_invisible(character)) | set("\t\n\r\u00ad")


def _is_invisible(character: str) -> bool:
    # Some scripts need the two joiners. Other format characters can reorder or hide printed text.
    return unicodedata.category(character) in ("Cc", "Cf", "Cs") and character not in "\u200c\u200d"


def _problems(missing: set[str], texts: Texts) -> Iterator[Problem]:
    unplaced = set(missing)
    for calc, key, text in texts:
        if found := missing.intersection(text):
            unplaced -= found
            yield _problem(sorted(found, key=text.index), key, calc)
    if unplaced:
        yield _problem(sorted(unplaced))


def _problem(characters: list[str], key: str = "", calc: str = "") -> Problem:
    def name(character: str) -> str:
        code = f"U+{ord(character):04X} {unicodedata.name(character, '').lower()}".strip()
        return code if _is_invisible(character) else f'"{character}" ({code})'

    more = f" and {len(characters) - _MAX_NAMED} more" if len(characters) > _MAX_NAMED else ""
    named, them = ", ".join(map(name, characters[:_MAX_NAMED])) + more, "it" if len(characters) == 1 else "them"
    if all(map(_is_invisible, characters)):
        return Problem(f"contains {named}, which cannot be printed.", key, calc, advice=f"Remove {them}.")
    advice = f'Add a font that has {them}, as fonts = ["MyFont.ttf"] under [project], or write {them} another way.'
    finding = f"The report's fonts lack {named}."
    return Problem(finding, key, calc, id="unsupported", advice=advice, other_keys=("project.fonts",))
