"""Checking that a record can be signed, and deciding how."""

from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import urlsplit

from calcreport.errors import Problem, SpecError, file_error
from calcreport.record.archive import without_attachments
from calcreport.record.manifest import StoredBox
from calcreport.record.reading import opened
from calcreport.record.verify import verify
from calcreport.record.verify.findings import Outcome, Verdict, Verification

ROLES = ("Engineer", "Checker")  # also the names of their fields


class NotSignableError(Exception):
    """A calc in the record does not pass, or the record does not verify, in which case `found` says why."""

    def __init__(self, reason: str, found: Verification | None = None) -> None:
        super().__init__(reason)
        self.found = found


class Plan(NamedTuple):
    data: bytes
    verification: Verification
    role: str
    boxes: dict[str, StoredBox]  # by role
    certify: bool
    timestamp_url: str | None


def plan_signing(
    data: bytes,
    name: str = "",
    *,
    role: str | None = None,
    certify: bool = False,
    timestamp_url: str | None = None,
    allow_failing: bool = False,
    strict: bool = False,
    attachments: bool = True,
    trust: Sequence[bytes] = (),
    trust_time: Sequence[bytes] = (),
) -> Plan:
    """Make every check that needs no key, and return the plan. Raises NotSignableError or SpecError."""
    if timestamp_url is not None and not _is_web_address(timestamp_url):
        raise SpecError([Problem("is not an http:// or https:// address.", "--timestamp")])
    with opened(data, name) as pdf:
        if pdf.is_encrypted:
            advice = "Sign the file as `calcreport render` wrote it."
            raise file_error(name, "has been encrypted, which PDF/A forbids.", id="invalid_file", command_advice=advice)
    found = verify(data, name, trust, trust_time=trust_time)
    if found.manifest is None or not _verifies(found, has_trust=bool(trust)):
        raise NotSignableError(f"it does not verify.{_remedy(found)}", found)
    if found.status in ("fail", "incomplete") and not allow_failing:
        state = "fails" if found.status == "fail" else "is incomplete"
        raise NotSignableError(f"a calc in it {state}. To sign it anyway, give --allow-failing.")
    if strict and found.conditions:
        raise NotSignableError(f"--strict was given. {' '.join(found.conditions)}")
    role = _free_role(found, role, name)
    if certify and found.signatures:
        raise _already_signed(name, "is signed already, and only the first signature can certify.")
    if not attachments and found.signatures:
        raise _already_signed(name, "is signed already, and removing its attachments would void that.")
    stored = found.manifest.boxes
    boxes = {"Engineer": stored["signature"], "Checker": stored.get("checker") or stored["countersignature"]}
    return Plan(data if attachments else without_attachments(data), found, role, boxes, certify, timestamp_url)


def _already_signed(name: str, finding: str) -> SpecError:
    return file_error(name, finding, id="already_signed")


def _free_role(found: Verification, wanted: str | None, name: str) -> str:
    taken = {signature.field for signature in found.signatures}
    free = [role for role in ROLES if role not in taken]
    if not free:
        raise _already_signed(name, "has been signed by both the engineer and the checker already.")
    if wanted and wanted in taken:
        raise _already_signed(name, f"has been signed by the {wanted.lower()} already.")
    return wanted or free[0]


def _verifies(found: Verification, has_trust: bool) -> bool:
    if found.found(Verdict.ALTERED) or found.found(Verdict.ANNOTATED):
        return False
    if has_trust and found.found(Verdict.UNTRUSTED):
        return False
    # A checker's machine may not print the same pages as the engineer's, whose trusted signature then answers for them.
    return not found.found(Verdict.OTHER_VERSION) or (has_trust and found.results is Outcome.SAME)


def _remedy(found: Verification) -> str:
    if not found.found(Verdict.OTHER_VERSION) or found.verdict in (Verdict.ALTERED, Verdict.ANNOTATED):
        return ""
    if found.is_signed and found.results is Outcome.SAME:
        return " To rely on its signer for the pages, name the signer's certificate with --trust."
    return " Render it again here, and sign that."


def _is_web_address(url: str) -> bool:
    try:
        parts = urlsplit(url)
    except ValueError:
        return False
    return parts.scheme in ("http", "https") and bool(parts.hostname)
