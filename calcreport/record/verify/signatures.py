"""Validating a PDF's signatures against the certificates that the user trusts. Nothing is fetched."""

import datetime
import io
from collections.abc import Sequence
from typing import Any, NamedTuple

from calcreport.record.quiet_pyhanko import quietly
from calcreport.record.reading import WHITE_SPACE
from calcreport.record.verify.certificates import name_of
from calcreport.record.verify.findings import Signature
from calcreport.record.verify.trust import Trust, offline

with quietly():
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign import validation
    from pyhanko.sign.diff_analysis import DEFAULT_DIFF_POLICY, ModificationLevel
    from pyhanko.sign.validation.generic_cms import extract_tst_data_iter
    from pyhanko.sign.validation.status import SignatureCoverageLevel


class Signatures(NamedTuple):
    found: tuple[Signature, ...]
    nothing_follows: bool  # the last signature is followed by no more than data for validating it


def validate_signatures(data: bytes, trust: Trust) -> Signatures:
    """Validate every signature, and return them in order of signing. Raises ValueError if one is unreadable."""
    try:
        with quietly():
            embedded = PdfFileReader(io.BytesIO(data), strict=False).embedded_signatures
            trust = trust.in_record_signed_by(each.signer_cert for each in embedded if not _is_timestamp(each))
            found: list[Signature] = []
            for signature in reversed(embedded):
                found.insert(0, _check(signature, trust, later=found))
            return Signatures(tuple(found), not found or _nothing_follows(embedded[-1], data[found[-1].signed_bytes :]))
    except Exception as error:  # three parsers read these bytes, and each raises errors of its own
        raise ValueError("a signature cannot be read") from error


def _is_timestamp(embedded: Any) -> bool:
    return bool(embedded.sig_object_type == "/DocTimeStamp")


def _check(embedded: Any, trust: Trust, later: Sequence[Signature]) -> Signature:
    status: Any
    if is_timestamp := _is_timestamp(embedded):
        stamp = status = validation.validate_pdf_timestamp(embedded, offline(), skip_diff=True)
    else:
        status = validation.validate_pdf_signature(embedded, offline(), skip_diff=True)
        stamp = status.timestamp_validity
    covers = status.coverage in (SignatureCoverageLevel.ENTIRE_FILE, SignatureCoverageLevel.ENTIRE_REVISION)
    intact = bool(status.intact and status.valid and covers and (not stamp or (stamp.intact and stamp.valid)))
    signed_bytes = int(embedded.byte_range[-2] + embedded.byte_range[-1])

    doubt = clock_doubt = None
    if intact and stamp:
        token = embedded.signed_data if is_timestamp else _last_token(embedded)
        clock_doubt = trust.check_timestamp(token, stamp.timestamp)
    timestamped = bool(intact and stamp and not clock_doubt)
    if is_timestamp:
        doubt, clock_doubt = clock_doubt, None
    elif intact:
        # A certificate that has since expired still counts if a trusted authority saw the signature in time.
        moments = [
            datetime.datetime.fromisoformat(each.time)
            for each in later
            if each.timestamped and each.time and each.signed_bytes > signed_bytes
        ]
        own = [stamp.timestamp] if timestamped else []
        doubt = trust.check_signer(embedded.signed_data, embedded.compute_digest(), own + moments)
    time = stamp.timestamp if timestamped or is_timestamp else status.signer_reported_dt
    return Signature(
        field=str(embedded.field_name),
        signer=name_of(status.signing_cert.subject),
        issuer=name_of(status.signing_cert.issuer),
        certificate=status.signing_cert.sha256.hex(),
        time=f"{time.astimezone(datetime.UTC):%Y-%m-%dT%H:%M:%SZ}" if time else None,
        timestamped=timestamped,
        intact=intact,
        trusted=intact and not doubt,
        certifies=embedded.docmdp_level is not None,
        is_timestamp=is_timestamp,
        signed_bytes=signed_bytes,
        doubt=doubt,
        clock_doubt=clock_doubt,
    )


def _last_token(embedded: Any) -> Any:
    """Return a signature's last timestamp, which is the one that pyHanko reports on when it trusts none."""
    return list(extract_tst_data_iter(embedded.signer_info, signed=False))[-1]


def _nothing_follows(last: Any, tail: bytes) -> bool:
    tail = tail.strip(WHITE_SPACE)
    if not tail:
        return True
    if not tail.endswith(b"%%EOF") or last.signed_revision + 1 == last.reader.xrefs.total_revisions:
        return False
    changes = last.evaluate_modifications(DEFAULT_DIFF_POLICY)
    return getattr(changes, "modification_level", None) in (ModificationLevel.NONE, ModificationLevel.LTA_UPDATES)
