"""Deciding whether a signer or a timestamp authority is trusted.

pyHanko builds and checks the path. It does not check a certificate that is itself trusted, so that is done here.
"""

import asyncio
import datetime
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, Self

from calcreport.record.quiet_pyhanko import quietly
from calcreport.record.verify.certificates import (
    Certificate,
    may_certify,
    may_sign,
    may_timestamp,
    name_of,
    read_certificates,
)
from calcreport.record.verify.findings import Doubt, Reason

with quietly():
    from pyhanko.sign.ades.report import AdESIndeterminate
    from pyhanko.sign.general import extract_certificate_info
    from pyhanko.sign.validation.generic_cms import cms_basic_validation
    from pyhanko.sign.validation.settings import KeyUsageConstraints
    from pyhanko_certvalidator import ValidationContext

_WEAK = (AdESIndeterminate.CRYPTO_CONSTRAINTS_FAILURE, AdESIndeterminate.CRYPTO_CONSTRAINTS_FAILURE_NO_POE)


class Trust(NamedTuple):
    signers: Sequence[Certificate] = ()
    clocks: Sequence[Certificate] = ()  # if there are none, the authorities among `signers` serve

    @classmethod
    def of(cls, signers: Iterable[bytes], clocks: Iterable[bytes]) -> Self:
        return cls(*([found for data in files for found in read_certificates(data)] for files in (signers, clocks)))

    def in_record_signed_by(self, certificates: Iterable[Certificate]) -> Self:
        """Return this trust with the record's own signers removed from the timestamp authorities."""
        keys = {certificate.public_key.sha256 for certificate in certificates}
        return self._replace(
            clocks=[each for each in self.clocks or self.signers if each.public_key.sha256 not in keys]
        )

    def check_signer(self, signed_data: Any, digest: bytes, moments: Iterable[datetime.datetime]) -> Doubt | None:
        """Return why a signer is not trusted, or None if it is trusted now or at one of the `moments`.

        Those are times by which the signature is known to have existed.
        """
        if not may_sign(signer_of(signed_data)):
            return Doubt(Reason.WRONG_USE, "was not issued for signing documents")
        doubt = _check_path(signed_data, digest, self.signers, datetime.datetime.now(datetime.UTC))
        if doubt and any(not _check_path(signed_data, digest, self.signers, moment) for moment in moments):
            return None
        return doubt

    def check_timestamp(self, token: Any, time: datetime.datetime) -> Doubt | None:
        """Return why a timestamp's authority was not trusted at the time that it gives, or None if it was."""
        if not may_timestamp(signer_of(token)):
            return Doubt(Reason.WRONG_USE, "was not issued for timestamps")
        return _check_path(token, None, self.clocks, time)


def signer_of(signed_data: Any) -> Certificate:
    return extract_certificate_info(signed_data).signer_cert


def offline(roots: Sequence[Certificate] = (), moment: datetime.datetime | None = None) -> ValidationContext:
    """Return a validation context that uses only these roots, and neither the system's store nor the network."""
    return ValidationContext(trust_roots=list(roots), allow_fetching=False, moment=moment)


def _check_path(
    signed_data: Any, digest: bytes | None, named: Sequence[Certificate], moment: datetime.datetime
) -> Doubt | None:
    own = signer_of(signed_data)
    # A person's certificate answers for that person alone, and not for others that its key has signed.
    roots = [each for each in named if may_certify(each) or each.dump() == own.dump()]
    # Of an authority's old certificate and its renewal, pyHanko would take whichever came first.
    roots.sort(key=lambda each: not _is_current(each, moment))
    any_use = KeyUsageConstraints(key_usage=set(), extd_key_usage=None)
    status = asyncio.run(cms_basic_validation(signed_data, digest, offline(roots, moment), key_usage_settings=any_use))
    problem, path = status["trust_problem_indic"], status["validation_path"]
    if problem in _WEAK and path is None:
        return Doubt(Reason.WEAK, "was used with an algorithm or a key that is no longer safe")
    if problem in _WEAK:  # which is also said of another authority of the same name, with another kind of key
        return Doubt(Reason.NO_PATH, "has no path to one that you trust, or none whose algorithms are still safe")
    for each in (own, *path.iter_certs(include_root=True)) if path is not None else ():
        if not _is_current(each, moment):
            whose = "" if each.dump() == own.dump() else f"rests on that of {name_of(each.subject)}, which "
            if moment > each.not_valid_after:
                return Doubt(Reason.EXPIRED, f"{whose}expired on {each.not_valid_after:%Y-%m-%d}")
            return Doubt(Reason.NOT_YET_VALID, f"{whose}is not valid until {each.not_valid_before:%Y-%m-%d}")
    if problem or path is None:
        return Doubt(Reason.NO_PATH, "has no path to one that you trust")
    return None


def _is_current(certificate: Certificate, moment: datetime.datetime) -> bool:
    return bool(certificate.not_valid_before <= moment <= certificate.not_valid_after)
