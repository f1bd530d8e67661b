"""Comparing a record with its attached spec, recalculated and reprinted.

A record that claims another version may differ without being altered, but only a match makes it intact.
"""

import re

from calcreport.errors import SpecError
from calcreport.pipeline import calculate_spec
from calcreport.printing.composition import compose
from calcreport.record.archive import stored_boxes
from calcreport.record.digests import Digester
from calcreport.record.maker import this_maker
from calcreport.record.manifest import Maker
from calcreport.record.pairing import alike
from calcreport.record.reading import MALFORMED
from calcreport.record.stamp import place_blank_seal
from calcreport.record.verify.contents import Contents
from calcreport.record.verify.findings import Outcome, Verdict, Verification, describe_page_difference
from calcreport.record.verify.stored_results import compare_results
from calcreport.report import Report
from calcreport.results import report_json
from calcreport.sheet.options import RenderOptions


def check_against_spec(contents: Contents, found: Verification, workers: int | None) -> None:
    maker, ours = contents.record.manifest.maker, this_maker()
    is_ours = maker == ours
    if_different = Verdict.ALTERED if is_ours else Verdict.OTHER_VERSION
    pages_unseen = f"{_other_maker(maker, ours)} Its pages were not compared."
    try:
        report = calculate_spec(contents.record.source(), files="all but the seal")
    except SpecError as error:
        if not is_ours:
            found.add(Verdict.OTHER_VERSION, pages_unseen)
        found.add(if_different, f"The attached spec cannot be calculated: {error.problems[0]}")
        return

    found.status, fresh = report.status.value, report_json(report)
    found.conditions = [
        f"Calc {calc.identity.id} is a CONDITIONAL PASS. {' '.join(each.text for each in calc.conditions)}"
        for calc in report.calculations
        if calc.is_conditional
    ]
    try:
        stored = contents.record.results()
        differences, additions = compare_results(stored, fresh, may_add=maker.version != ours.version)
    except MALFORMED:
        found.add(Verdict.ALTERED, "The stored results cannot be read.")
        return
    same_steps = alike(stored, fresh)
    if is_ours and not differences and not same_steps:
        differences = ["The stored steps are not what the attached spec gives."]
    found.results = Outcome.DIFFERENT if differences else Outcome.SAME
    for difference in differences:
        found.add(if_different, difference)

    found.differences, found.additions = differences, additions
    if maker.version != ours.version:
        # An earlier release's pages cannot be made again, so only a signature can answer for them.
        if differences or not (found.is_vouched_for and _release(maker) < _release(ours)):
            found.add(Verdict.OTHER_VERSION, pages_unseen)
        return
    fault = _page_difference(contents, report, workers)
    if not fault:
        found.pages = Outcome.SAME
        if not is_ours and not same_steps:
            found.add(Verdict.OTHER_VERSION, _other_maker(maker, ours))
    elif is_ours:
        found.pages = Outcome.DIFFERENT
        if not contents.faults:  # which have named the pages already
            found.add(Verdict.ALTERED, fault)
    else:
        found.add(Verdict.OTHER_VERSION, pages_unseen)


def _release(maker: Maker) -> list[int]:
    return [int(number) for number in re.findall(r"[0-9]{1,9}", maker.version)]


def _page_difference(contents: Contents, report: Report, workers: int | None) -> str:
    """Describe how the pages differ from those that the spec gives, or return an empty string."""
    manifest = contents.record.manifest
    try:
        options = RenderOptions.from_json(manifest.options)
        composition = compose(report, options, fingerprint=manifest.fingerprint, use_cache=False, workers=workers)
    except (SpecError, ValueError):
        return "The pages cannot be made from the attached spec and options."
    with composition.pdf as pdf:
        place_blank_seal(composition, report)
        digester = Digester(pdf)
        if (pages := digester.pages()) != contents.pages:
            return describe_page_difference(contents.pages, pages, "the attached spec gives")
        if digester.document() != contents.document or stored_boxes(composition) != manifest.boxes:
            return (
                "The title, bookmarks, layers, actions or signature boxes are not those that the attached spec gives."
            )
    return ""


def _other_maker(maker: Maker, ours: Maker) -> str:
    if maker.version != ours.version:
        return f"It says that calcreport {maker.version} made it; this is {ours.version}."
    if maker.build != ours.build:
        return f"It says that another build of calcreport {maker.version} made it."
    others = [
        f"{name} {maker.libraries.get(name, 'unstated')} (here {ours.libraries.get(name, 'unused')})"
        for name in ours.libraries | maker.libraries
        if maker.libraries.get(name) != ours.libraries.get(name)
    ]
    return f"It says that it was made with {', '.join(others)}."
