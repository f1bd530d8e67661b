"""Warning, without making a report, of text that the report's fonts cannot print."""

import warnings
from itertools import islice

from calcreport.errors import SpecError, SpecWarning, sentences
from calcreport.spec.loading import LoadedSpec
from calcreport.spec.source import SpecSource

_MAX_WARNINGS = 10
_COMMON = frozenset("°±²³·¼½¾×Øø–—‘’“”′″")  # the fonts have these, so they need not be loaded


def warn_of_unprintable_text(source: SpecSource, loaded: LoadedSpec) -> None:
    """Warn of each text that `render` would refuse. The verdicts do not depend on it."""
    texts = [
        (text, locate)
        for text, locate in loaded.non_ascii_texts()
        if not all(each.isascii() or each in _COMMON for each in text)
    ]
    if not (texts and loaded.project):
        return
    from calcreport.sheet.characters import unprintable
    from calcreport.sheet.fonts import added_faces
    from calcreport.spec.files.letterhead import read_fonts

    try:
        fonts = added_faces(read_fonts(source, loaded.project))
    except SpecError as error:
        problems = list(error.problems)
    else:
        found = (locate(problem) for text, locate in texts if (problem := unprintable(text, fonts)))
        problems = list(islice(found, _MAX_WARNINGS))
    for problem in problems:
        advice = sentences(problem.advice, "Until then, `render` cannot print it.")
        warnings.warn(SpecWarning(problem._replace(advice=advice)), stacklevel=1)
