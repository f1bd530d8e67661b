"""Reading certificates in the usual formats, and checking what each was issued for."""

import base64
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TypeAlias

from asn1crypto import cms, x509  # type: ignore[import-untyped]

from calcreport.errors import file_error
from calcreport.record.reading import read_file

Certificate: TypeAlias = x509.Certificate

_ARMORED = re.compile(rb"-----BEGIN (?:(?:X509 )?CERTIFICATE|PKCS ?#?7[A-Z ]{0,20}|CMS)-----([\w+/=\s]*)-----END")
_SIGNING_USES = {"digital_signature", "non_repudiation"}
_SIGNING_PURPOSES = {
    "2.5.29.37.0",  # any
    "1.3.6.1.5.5.7.3.4",  # mail, which most personal certificates name
    "1.3.6.1.5.5.7.3.36",  # documents, by RFC 9336
    "1.3.6.1.4.1.311.10.3.12",  # documents, by Microsoft
    "1.2.840.113583.1.1.5",  # documents, by Adobe
}
_SERVER, _CLIENT, _TIME = "1.3.6.1.5.5.7.3.1", "1.3.6.1.5.5.7.3.2", "1.3.6.1.5.5.7.3.8"


def read_trusted(paths: Iterable[Path]) -> list[bytes]:
    """Return the certificates in these files as DER, for `verify`."""
    return [found.dump() for path in paths for found in read_certificates(read_file(path), str(path))]


def read_certificates(data: bytes, name: str = "") -> list[Certificate]:
    """Parse PEM, DER, or a PKCS#7 bundle in either encoding. Raises SpecError."""
    try:
        certificates = [certificate for der in _unarmored(data) for certificate in _certificates_in(der)]
        if not (certificates and all(certificate.native for certificate in certificates)):
            raise ValueError("no certificate")
    except (ValueError, TypeError, LookupError, AttributeError) as error:
        advice = "Name a PEM, DER or .p7b file of the signer's certificate, or its authority's."
        file = name or "The trusted certificate"
        raise file_error(file, "is not a certificate.", advice, id="invalid_file") from error
    return certificates


def _unarmored(data: bytes) -> list[bytes]:
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):  # Notepad's "Unicode", and what PowerShell's > writes
        data = data.decode("utf-16").encode()
    return [base64.b64decode(text) for text in _ARMORED.findall(data)] or [data]


def _certificates_in(der: bytes) -> Iterator[Certificate]:
    try:
        bundle = cms.ContentInfo.load(der)["content"]["certificates"]
    except (ValueError, TypeError, LookupError):
        yield Certificate.load(der)
    else:
        yield from (entry.chosen for entry in bundle or () if entry.name == "certificate")


def name_of(name: x509.Name) -> str:
    common = name.native.get("common_name") or name.human_friendly
    return ", ".join(common) if isinstance(common, list) else str(common)


def may_sign(certificate: Certificate) -> bool:
    """Return whether a certificate may sign documents.

    One that lists no use or purpose allows any (RFC 5280). Client authentication counts if server authentication is
    absent, as on an ID card.
    """
    purposes = _purposes(certificate)
    is_personal = _CLIENT in purposes and _SERVER not in purposes
    return _key_signs(certificate) and (not purposes or is_personal or bool(purposes & _SIGNING_PURPOSES))


def may_timestamp(certificate: Certificate) -> bool:
    """Return whether a certificate may issue timestamps. RFC 3161 requires that to be its only purpose."""
    return _key_signs(certificate) and _purposes(certificate) == {_TIME}


def may_certify(certificate: Certificate) -> bool:
    """Return whether a certificate is a certificate authority's. The oldest roots have no extension for that."""
    uses = certificate.key_usage_value
    if uses is not None and "key_cert_sign" not in uses.native:
        return False
    if certificate.basic_constraints_value is not None:
        return bool(certificate.ca)
    return uses is not None or (certificate.self_issued and certificate["tbs_certificate"]["version"].native == "v1")


def _key_signs(certificate: Certificate) -> bool:
    return certificate.key_usage_value is None or bool(certificate.key_usage_value.native & _SIGNING_USES)


def _purposes(certificate: Certificate) -> set[str]:
    return {purpose.dotted for purpose in certificate.extended_key_usage_value or ()}
