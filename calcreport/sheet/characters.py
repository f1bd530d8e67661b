"""Characters that no font has, which would print as boxes."""

import io
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from calcreport.errors import Problem, SpecError
from calcreport.sheet.fonts import SANS, SERIF, Face, advances

Texts = Iterable[tuple[str, str, str]]  # each a calc's id, a key, and what was written there

_MOST_NAMED = 8


def printable(html: str, added: Sequence[Face], file: str, texts: Texts = ()) -> str:
    """The HTML, with a plain space for any kind that the fonts lack. Raises SpecError, which `texts` helps place."""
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
    # Scripts need the two joiners. The other marks of this kind can reorder or hide what is printed.
    return unicodedata.category(character) in ("Cc", "Cf", "Cs") and character not in "\u200c\u200d"


def _problems(missing: set[str], texts: Texts) -> Iterator[Problem]:
    unplaced = set(missing)
    for calc, key, text in texts:
        if found := missing.intersection(text):
            unplaced -= found
            yield Problem(_message(sorted(found, key=text.index)), key, calc)
    if unplaced:
        yield Problem(_message(sorted(unplaced)))


def _message(characters: list[str]) -> str:
    def name(character: str) -> str:
        code = f"U+{ord(character):04X} {unicodedata.name(character, '').lower()}".strip()
        return code if _is_invisible(character) else f'"{character}" ({code})'

    more = f" and {len(characters) - _MOST_NAMED} more" if len(characters) > _MOST_NAMED else ""
    named, them = ", ".join(map(name, characters[:_MOST_NAMED])) + more, "it" if len(characters) == 1 else "them"
    if all(map(_is_invisible, characters)):
        return f"holds {named}, which cannot be printed. Remove {them}."
    return (
        f"the report's fonts lack {named}. "
        f'Add a font that has {them}, as fonts = ["MyFont.ttf"] under [project], or write {them} another way.'
    )
