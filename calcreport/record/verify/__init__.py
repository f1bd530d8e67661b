"""Verifying a record against its manifest, its recalculated and reprinted spec, and its signatures."""

from collections.abc import Sequence

from calcreport.record.reading import BrokenRecordError
from calcreport.record.verify.contents import read_contents
from calcreport.record.verify.findings import Verdict, Verification, page_list
from calcreport.record.verify.rebuilding import check_against_spec
from calcreport.record.verify.since_signing import check_against_signatures
from calcreport.record.verify.trust import Trust


def verify(
    data: bytes,
    name: str = "",
    trust: Sequence[bytes] = (),
    *,
    trust_time: Sequence[bytes] = (),
    workers: int | None = None,
) -> Verification:
    """Verify a record. Raises SpecError if the PDF is unreadable or is not a record.

    `trust` and `trust_time` hold the contents of certificate files.
    """
    trusted = Trust.of(trust, trust_time)
    found = Verification()
    try:
        contents = read_contents(data, name)
    except BrokenRecordError as error:
        contents, fault = None, str(error)
        found.add(Verdict.ALTERED, f"{fault[0].upper()}{fault[1:]}.")
    if contents:
        found.manifest = contents.record.manifest
        for fault in contents.faults:
            found.add(Verdict.ALTERED, fault)
        if pages := contents.overlays.markup.values():
            warning = "It can cover or imitate what is printed, so read the pages with comments hidden."
            found.add(Verdict.ANNOTATED, f"There is markup on {page_list(pages)}. {warning}")
    check_against_signatures(data, contents, trusted, found)
    if contents:
        check_against_spec(contents, found, workers)
    return found
