"""The page of published examples, from each `published.toml`."""

from collections import Counter

from calcreport.selftest.examples import Package, packages
from scripts.reference.markdown import codes, page, section, table

_OPENING = "`calcreport selftest` calculates these examples. See [Check the program](../how-to/check-the-program.md)."


def examples_page() -> str:
    return page("Published examples", _OPENING, *map(_package, packages()))


def _package(package: Package) -> str:
    published, methods = package.published, package.methods
    if package.standard:
        heading = f"{package.standard.document.name}: {package.standard.subject}"
    else:
        heading = (
            f"{', '.join(dict.fromkeys(m.type for m in methods))}: {codes(dict.fromkeys(m.name for m in methods))}"
        )
    counts = Counter(example.source for example in published.example)
    results = {source: {} for source in counts}
    for example in published.example:
        results[example.source] |= example.expect
    rows = [(source, count, codes(results[source])) for source, count in counts.items()]
    return section(
        heading,
        table(("Source", "Examples", "Results compared"), rows) if rows else "",
        _listed("Not verified by a published value:", published.not_verified),
        _listed("Known differences:", [f"{each.source}: {each.note}" for each in published.difference]),
    )


def _listed(lead: str, sentences: list[str] | tuple[str, ...]) -> str:
    return f"{lead}\n\n" + "".join(f"- {' '.join(each.split())}\n" for each in sentences) if sentences else ""
