"""Decoding a file to text, with uniform line endings and spaces."""

import codecs
import re
import warnings

from calcreport.errors import Problem, SpecWarning, file_error

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_ODD_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
# The UTF-8 forms of ° ½ é and the like, and of dashes, quotes and primes.
_UTF8_SIGN = re.compile(rb"[\xc2\xc3][\xa0-\xbf]|\xe2[\x80-\x88][\x80-\xbf]")
_ACCENTED = re.compile(r"[^\W\x00-\x7f¼½¾²³¹º]")
# A byte that Windows-1252 lacks, or a run of signs and accents such as a Cyrillic or Chinese word becomes in it.
_ANOTHER_CODE_PAGE = re.compile(r"\ufffd|[^\x00-\x7f–—…•]{4}")


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[:400:2], data[1:400:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 > odd.count(0) else None


def opening(data: bytes) -> str:
    """Decode the start of a file, which is enough to detect its format."""
    return _normalized(data[: 2**16].decode(_marked_encoding(data) or "utf-8", "replace"))


def decode(name: str, data: bytes) -> str:
    encoding = _marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding or _UTF8_SIGN.search(data):
            before = _normalized(data[: error.start].decode(encoding or "utf-8", "replace") + "?")
            finding = f"is {(encoding or 'utf-8').upper()} except for a character here."
            advice, place = "Type it again, and save as UTF-8.", _line_at(before, len(before))
            raise file_error(name, finding, advice, id="encoding", place=place) from error
        text = _legacy(name, data)
    text = _normalized(text)
    if "\0" in text:
        finding, advice = "is not text, or has a NUL character here.", "Give a .toml, .json, .yaml, .csv or .xlsx file."
        raise file_error(name, finding, advice, id="encoding", place=_line_at(text, text.index("\0")))
    return text


def _legacy(name: str, data: bytes) -> str:
    text = _normalized(data.decode("cp1252", "replace"))
    if "\0" not in text and (foreign := _ANOTHER_CODE_PAGE.search(text)):
        finding = "is not UTF-8, UTF-16 or Windows-1252 text."
        raise file_error(name, finding, "Save it as UTF-8.", id="encoding", place=_line_at(text, foreign.start()))
    # No byte tells this code page from another. A misread sign is refused later, but a misread name would be printed.
    if "\0" not in text and (letter := _ACCENTED.search(text)):
        before, after = text[max(letter.start() - 20, 0) : letter.start()], text[letter.start() : letter.end() + 20]
        word = re.split(r"\W", before)[-1] + re.split(r"\W", after)[0]
        finding = f'{name} was read as Windows-1252, which gives "{word}".'
        problem = Problem(finding, id="encoding", advice="If that is wrong, save it as UTF-8.")
        warnings.warn(SpecWarning(problem), stacklevel=1)
    return text


def _line_at(text: str, position: int) -> str:
    return "line " + str(text.count("\n", 0, position) + 1)


def _normalized(text: str) -> str:
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if text.startswith("```"):  # copied from a page with its code fence; the lines keep their numbers
        text = "\n" + text.partition("\n")[2].rstrip().removesuffix("```")
    return plain_spaces(text)


def plain_spaces(text: str) -> str:
    return text if text.isascii() else _ODD_SPACE.sub(" ", text)
