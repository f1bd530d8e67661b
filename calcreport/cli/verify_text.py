"""Format the output of `verify` as text."""

from collections.abc import Sequence

from calcreport.cli.terminal import printable
from calcreport.record.verify.findings import Outcome, Signature, Verdict, Verification
from calcreport.record.verify.folder import NOT_A_RECORD, Entry, counts

_OUTCOMES = {
    Outcome.SAME: "match those regenerated from the attached spec",
    Outcome.DIFFERENT: "differ from those regenerated from the attached spec",
    Outcome.NOT_COMPARED: "not compared",
}
_STATUS_PHRASES = {"fail": "fails", "incomplete": "is incomplete"}
_KINDS = {"other-version": "made by another version", "untrusted": "not trusted", NOT_A_RECORD: "not a record"}


def findings_text(found: Verification) -> str:
    rows = []
    if found.manifest:
        rows.append(("Record", f"{found.manifest.fingerprint}, made by calcreport {found.manifest.maker.version}"))
    rows += [("Results", _OUTCOMES[found.results]), ("Pages", _OUTCOMES[found.pages])]
    for signature in found.signatures:
        rows.append(("Timestamp" if signature.is_timestamp else "Signature", _describe_signature(signature)))
    lines = [f"{found.summary}.", *(f"  {label:11}{words}" for label, words in rows), *found.worst_first, *found.notes]
    return "\n".join(map(printable, lines))


def folder_line(entry: Entry) -> str:
    """Return one line for a PDF in a folder: its verdict, its worst finding, and any calc that does not fully pass."""
    found = entry.found
    if found is None:
        words = "Not a record." if entry.kind == NOT_A_RECORD else f"Unreadable. It {entry.problem}"
    elif findings := found.worst_first:
        # The summary already says that another version made it, so show what that version calculated differently.
        first = (found.differences if found.differences and found.verdict is Verdict.OTHER_VERSION else findings)[0]
        words = f"{found.summary}. {first}" + f" ({len(findings) - 1} more)" * (len(findings) > 1)
    else:
        words = f"{found.summary}."
    if found and (
        state := _STATUS_PHRASES.get(found.status or "", "is a CONDITIONAL PASS" if found.conditions else "")
    ):
        words += f" By this version, a calc in it {state}."
    return printable(f"{entry.file}: {words}")


def folder_summary(entries: Sequence[Entry]) -> str:
    tally = ", ".join(f"{count} {_KINDS.get(kind, kind)}" for kind, count in counts(entries).items() if count)
    advice = " Verify a single file to see all its findings." * any(entry.needs_attention for entry in entries)
    return f"\n{len(entries)} PDF{'s' * (len(entries) != 1)}: {tally}.{advice}"


def _describe_signature(signature: Signature) -> str:
    state = "broken" if not signature.intact else "trusted" if signature.trusted else "unbroken, but not trusted"
    if signature.doubt:
        state += f" ({signature.doubt.reason})"
    clock = "by a trusted timestamp" if signature.timestamped else "by the signer's own clock"
    when = f", {signature.time} {clock}" if signature.time else ""
    role = f"{signature.field}, certifying" if signature.certifies else signature.field
    return f"{signature.signer} ({role}){when}: {state}"
