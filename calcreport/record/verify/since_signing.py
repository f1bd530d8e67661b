"""Checking that a record is unchanged since it was signed, and that its signers are trusted."""

from calcreport.errors import SpecError
from calcreport.record.reading import BrokenRecordError
from calcreport.record.verify.contents import Contents, read_contents
from calcreport.record.verify.findings import Reason, Signature, Verdict, Verification
from calcreport.record.verify.signatures import validate_signatures
from calcreport.record.verify.trust import Trust

_ADVICE = {
    Reason.NO_PATH: " (--trust)",
    Reason.EXPIRED: ", and no trusted timestamp shows that it was used before then",
}
_RESAVED = (
    "The pages and attachments agree with the record's digests, so a viewer may only have saved it again, "
    "which voids a signature. Get the file as it was signed."
)


def check_against_signatures(data: bytes, contents: Contents | None, trust: Trust, found: Verification) -> None:
    claimed = set(contents.overlays.signatures) if contents else set()
    try:
        found.signatures, nothing_follows = validate_signatures(data, trust)
    except ValueError:
        found.add(Verdict.ALTERED, "The file is damaged where its signatures are, or would be.")
        if claimed and contents and not contents.faults:
            found.add(Verdict.ALTERED, _RESAVED)
        return
    for name in sorted(claimed - {signature.field for signature in found.signatures}):
        found.add(Verdict.ALTERED, f"The field {name!r} looks signed, but holds no signature that can be validated.")
    for signature in found.signatures:
        if not signature.intact:
            found.add(Verdict.ALTERED, f"The bytes that {signature.signer} signed have been changed.")
            if contents and not contents.faults:
                found.add(Verdict.ALTERED, _RESAVED)
        elif contents and signature.signed_bytes < len(data):
            _against_signed_revision(data, signature, contents, found)
        if (doubt := signature.doubt) and not signature.is_timestamp:
            found.add(
                Verdict.UNTRUSTED,
                f"The certificate of {signature.signer}, issued by {signature.issuer}, {doubt.words}"
                f"{_ADVICE.get(doubt.reason, '')}. Its SHA-256 is {signature.certificate}.",
            )
    if not (nothing_follows or found.found(Verdict.ANNOTATED) or found.found(Verdict.ALTERED)):
        found.add(Verdict.ALTERED, "Something other than markup has been added to the file since it was signed.")
    if trust.signers and not found.is_signed:
        found.add(Verdict.UNTRUSTED, "A signer to trust was named, but the record has no signature.")


def _against_signed_revision(data: bytes, signature: Signature, now: Contents, found: Verification) -> None:
    """Compare a record with the revision that was signed.

    A PDF can be appended to without breaking a signature, even to replace every page.
    """
    try:
        then = read_contents(data[: signature.signed_bytes], "")
    except (SpecError, BrokenRecordError):
        then = None
    if not then or then.faults or then.record != now.record:
        found.add(Verdict.ALTERED, f"It is not the record that {signature.signer} signed.")
    elif not then.overlays.signatures.items() <= now.overlays.signatures.items():
        found.add(Verdict.ALTERED, "The look of a signature has been changed since it was made.")
    elif not then.overlays.markup.keys() <= now.overlays.markup.keys():
        found.add(Verdict.ANNOTATED, f"Markup that was there when {signature.signer} signed has been changed.")
    elif then.viewer_settings != now.viewer_settings and signature is found.signatures[-1]:
        found.add(Verdict.ANNOTATED, f"A viewer has saved its settings in the file since {signature.signer} signed.")
