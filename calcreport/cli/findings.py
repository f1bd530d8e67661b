"""What `verify` found, as text."""

from collections.abc import Sequence

from calcreport.cli.terminal import printable
from calcreport.record.verify.findings import Outcome, Signature, Verdict, Verification
from calcreport.record.verify.folder import NOT_A_RECORD, Entry, counts

_OUTCOMES = {
    Outcome.SAME: "the same as those made again from the attached spec",
    Outcome.DIFFERENT: "different from those made again from the attached spec",
    Outcome.NOT_COMPARED: "not compared",
}
_STATES = {"fail": "fails", "incomplete": "is incomplete"}
_KINDS = {"other-version": "made by another version", "untrusted": "not trusted", NOT_A_RECORD: "not a record"}


def findings_text(found: Verification) -> str:
    rows = []
    if found.manifest:
        rows.append(("Record", f"{found.manifest.fingerprint}, made by calcreport {found.manifest.maker.version}"))
    rows += [("Results", _OUTCOMES[found.results]), ("Pages", _OUTCOMES[found.pages])]
    for signature in found.signatures:
        rows.append(("Timestamp" if signature.is_timestamp else "Signature", _described(signature)))
    lines = [f"{found.summary}.", *(f"  {label:11}{words}" for label, words in rows), *found.worst_first, *found.notes]
    return "\n".join(map(printable, lines))


def folder_line(entry: Entry) -> str:
    """With the worst finding, or else what the calcs come to today."""
    found = entry.found
    if found is None:
        words = "Not a record." if entry.kind == NOT_A_RECORD else f"Unreadable. It {entry.problem}"
    elif findings := found.worst_first:
        # That another version made it is in the summary, and would hide what that version gave differently.
        telling = [each for each in findings if each.startswith("Calc ")]
        first = telling[0] if telling and found.verdict is Verdict.OTHER_VERSION else findings[0]
        words = f"{found.summary}. {first}" + f" ({len(findings) - 1} more)" * (len(findings) > 1)
    else:
        words = f"{found.summary}."
    if found and (state := _STATES.get(found.status or "", "is a CONDITIONAL PASS" if found.conditions else "")):
        words += f" By this version, a calc in it {state}."
    return printable(f"{entry.file}: {words}")


def folder_summary(entries: Sequence[Entry]) -> str:
    tally = ", ".join(f"{count} {_KINDS.get(kind, kind)}" for kind, count in counts(entries).items() if count)
    advice = " Verify a file alone for all its findings." * any(entry.needs_attention for entry in entries)
    return f"\n{len(entries)} PDF{'s' * (len(entries) != 1)}: {tally}.{advice}"


def _described(signature: Signature) -> str:
    state = "broken" if not signature.intact else "trusted" if signature.trusted else "unbroken, but not trusted"
    if signature.doubt:
        state += f" ({signature.doubt.reason})"
    clock = "by a trusted timestamp" if signature.timestamped else "by the signer's own clock"
    when = f", {signature.time} {clock}" if signature.time else ""
    role = f"{signature.field}, certifying" if signature.certifies else signature.field
    return f"{signature.signer} ({role}){when}: {state}"
