"""Adding a visible PAdES signature to a verified record. The file is appended to, and never encrypted."""

import datetime
import io
import math
import warnings
from typing import Any

from calcreport.errors import Problem, SpecWarning, refusal
from calcreport.record.manifest import StoredBox
from calcreport.record.quiet_pyhanko import quietly
from calcreport.record.sign.block import signature_style
from calcreport.record.sign.plan import ROLES, Plan
from calcreport.record.verify.certificates import may_sign, name_of
from calcreport.record.verify.signatures import validate_signatures
from calcreport.record.verify.trust import Trust

with quietly():
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import fields, signers, timestamps
    from pyhanko.sign.general import SigningError


def sign(plan: Plan, key: signers.Signer) -> bytes:
    """Return the signed record. The network is used only for a timestamp, if the plan has one. Raises SpecError."""
    now = datetime.datetime.now().astimezone().replace(microsecond=0)
    certificate: Any = key.signing_cert
    name = holder_of(key)
    _check_certificate(certificate, name, now)
    if any(signature.certificate == certificate.sha256.hex() for signature in plan.verification.signatures):
        problem = Problem(f"{name} is signing as both engineer and checker.", id="already_signed")
        warnings.warn(SpecWarning(problem), stacklevel=1)
    writer = IncrementalPdfFileWriter(io.BytesIO(plan.data))
    _add_fields(writer, plan)
    left, bottom, right, top = _inside(plan.boxes[plan.role])
    signer = _SignerAt(
        signers.PdfSignatureMetadata(
            field_name=plan.role,
            subfilter=fields.SigSeedSubFilter.PADES,
            certify=plan.certify,
            docmdp_permissions=fields.MDPPerm.ANNOTATE,  # building departments must be able to mark it up
        ),
        key,
        timestamper=_Authority(plan.timestamp_url, timeout=30) if plan.timestamp_url else None,
        stamp_style=signature_style(
            name, certificate.serial_number, plan.role, now, plan.certify, right - left, top - bottom
        ),
    )
    signer.time = now
    try:
        with quietly():
            signed: bytes = signer.sign_pdf(writer, existing_fields_only=True).getvalue()
        if not validate_signatures(signed, Trust()).found[-1].intact:
            raise SigningError("the signature does not validate; the key may not be its certificate's")
    except timestamps.TimestampRequestError as error:
        advice = "Check its address, or sign without one."
        raise refusal("--timestamp", "The authority gave no timestamp.", advice, id="unavailable") from error
    except (SigningError, ValueError, NotImplementedError) as error:
        raise refusal("", f"It cannot be signed: {error}.", id="signing_key") from error
    return signed


def holder_of(key: signers.Signer) -> str:
    certificate: Any = key.signing_cert
    return name_of(certificate.subject)


class _Authority(timestamps.HTTPTimeStamper):
    """A timestamp client that raises the same error for no reply and for a malformed one."""

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> Any:
        try:
            return await super().async_timestamp(message_digest, md_algorithm)
        except (OSError, ValueError, TypeError, LookupError) as error:
            raise timestamps.TimestampRequestError from error


class _SignerAt(signers.PdfSigner):
    """A signer that records exactly the time that the signature block shows."""

    time: datetime.datetime

    def init_signing_session(self, *arguments: Any, **options: Any) -> Any:
        session = super().init_signing_session(*arguments, **options)
        session.system_time = self.time
        return session


def _add_fields(writer: IncrementalPdfFileWriter, plan: Plan) -> None:
    """Add the signature field. A certification adds both, since adding one later would void it."""
    present = {name for name, _, _ in fields.enumerate_sig_fields(writer)}
    for role in ROLES if plan.certify else (plan.role,):
        if role not in present:
            box = plan.boxes[role]
            fields.append_signature_field(writer, fields.SigFieldSpec(role, box.page, _inside(box)))


def _check_certificate(certificate: Any, name: str, now: datetime.datetime) -> None:
    start, end = certificate.not_valid_before, certificate.not_valid_after
    if not start <= now <= end:
        finding = f"The certificate of {name} is valid from {start:%Y-%m-%d} to {end:%Y-%m-%d}."
        raise refusal("", finding, "Use a current one.", id="signing_key")
    if not may_sign(certificate):
        finding = f"The certificate of {name} was not issued for signing documents."
        raise refusal("", finding, "Use one that was.", id="signing_key")


def _inside(box: StoredBox) -> tuple[int, int, int, int]:
    left, bottom, right, top = box.rect
    return math.ceil(left), round(bottom), math.floor(right), round(top)
