"""Finding the revisions, codes, criteria, notes and appendices that get revision bars."""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches

from calcreport.record.diff.revision import Revision
from calcreport.spec.tables.enclosures import Appendix


def changed_items(old: Revision, new: Revision) -> Iterator[str]:
    """Yield the key of each new or changed item. Texts are matched by content, so an insertion marks nothing else."""
    before, after = old.spec.project, new.spec.project
    for name in ("revisions", "codes", "notes"):
        earlier = getattr(before, name)
        yield from (f"{name}[{at}]" for at, item in enumerate(getattr(after, name), 1) if item not in earlier)
    yield from (f"criteria.{name}" for name, text in after.criteria.items() if before.criteria.get(name) != text)
    # Appendices are matched by position, since calcs cite them by letter.
    appendices = dict(enumerate(old.spec.appendix, 1))
    for at, appendix in enumerate(new.spec.appendix, 1):
        if at not in appendices or _content(old, appendices[at]) != _content(new, appendix):
            yield f"appendix[{at}]"


def removed_items(old: Revision, new: Revision) -> Iterator[str]:
    """Describe each code, criterion, note and appendix that was removed, and so has no place for a bar."""
    before, after = old.spec.project, new.spec.project
    yield from _removed_texts(before.codes, after.codes)
    yield from (f"{name}: {text}" for name, text in before.criteria.items() if name not in after.criteria)
    yield from _removed_texts(before.notes, after.notes)
    titles = ([each.title for each in revision.spec.appendix] for revision in (old, new))
    yield from (f"Appendix: {title}" for title in _removed_texts(*titles))


def _content(revision: Revision, appendix: Appendix) -> tuple[str, str, str]:
    return appendix.title, appendix.pages, revision.files.get(appendix.file, appendix.file)


def _removed_texts(old: Sequence[str], new: Sequence[str]) -> list[str]:
    """Return the old texts that were neither kept nor reworded."""
    added = [text.split() for text in new if text not in old]
    return [text for text in old if text not in new and not get_close_matches(text.split(), added, 1)]
