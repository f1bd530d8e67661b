"""Refuses characters that no font has, which would print as boxes."""

import io
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from calcreport.errors import Problem, SpecError
from calcreport.sheet.fonts import SANS, SERIF, Face, advances

Texts = Iterable[tuple[str, str, str]]  # (calc id, key, text) of what the engineer wrote

_MAX_NAMED = 8


def printable(html: str, added: Sequence[Face], file: str, texts: Texts = ()) -> str:
    """Return the HTML with unsupported kinds of space replaced by plain spaces.

    Raises SpecError for any other character that the fonts lack. `texts` is searched for the key that contains it.
    """
    missing = set(html).difference(_covered(tuple(added)))
    spaces = {character for character in missing if unicodedata.category(character) in ("Zs", "Zl", "Zp")}
    if missing - spaces:
        raise SpecError(problem._replace(file=file) for problem in _problems(missing - spaces, texts))
    return html.translate(dict.fromkeys(map(ord, spaces), " ")) if spaces else html


@lru_cache(4)
def _covered(added: tuple[Face, ...]) -> frozenset[str]:
    from fontTools.ttLib import TTFont

    found = {*advances(SANS), *advances(SERIF)}
    for face in added:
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
