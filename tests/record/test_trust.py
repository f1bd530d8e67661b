"""Who is trusted to sign, who to give the time, and why not."""

import codecs
import io
import json

import pytest
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding, pkcs7
from cryptography.x509.oid import ExtendedKeyUsageOID as Purpose
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import signers

from calcreport.cli.verify_text import findings_text
from calcreport.errors import SpecError
from calcreport.record.verify import verify
from calcreport.record.verify.certificates import read_certificates
from tests.support.authority import clock_of, days_from_now, issue, time_stamper
from tests.support.records import signed_by, signed_elsewhere
from tests.support.specs import run

LAPSED, IN_TIME = (-90, -30), -60


def reason(data, *trusted, clocks=()):
    found = verify(data, trust=[each.pem for each in trusted], trust_time=[each.pem for each in clocks])
    told = found.to_json()["signatures"][0]["reason"]
    assert found.verdict == ("untrusted" if told else "intact"), found.findings
    return told


def stamper(clock, days=IN_TIME):
    return time_stamper(None, days_from_now(days), clock)


def with_document_timestamp(data, clock, days):
    writer = IncrementalPdfFileWriter(io.BytesIO(data))
    return signers.PdfTimeStamper(stamper(clock, days)).timestamp_pdf(writer, "sha256").getvalue()


@pytest.fixture(scope="module")
def lapsed(authority):
    return issue("Engineer Name", authority, days=LAPSED)


@pytest.fixture(scope="module")
def clock(authority):
    return clock_of(authority)


def test_an_expired_certificate_is_not_trusted_even_if_it_is_named(record, lapsed, authority, clock):
    data = signed_elsewhere(record, lapsed)
    assert reason(data, lapsed) == reason(data, authority) == "expired"
    assert f"expired on {days_from_now(LAPSED[1]):%Y-%m-%d}" in findings_text(verify(data, trust=[lapsed.pem]))
    assert reason(signed_elsewhere(record, lapsed, stamper=stamper(clock)), lapsed, clock) is None


def test_each_reason_is_given(record, signed, authority):
    assert reason(signed) == reason(signed, issue("Test Authority", elliptic=True)) == "no path"
    early = issue("Engineer Name", authority, days=(9, 90), elliptic=True)
    assert reason(signed_elsewhere(record, early), early) == "not yet valid"
    old = issue("Old Authority", days=LAPSED, elliptic=True)
    assert reason(signed_elsewhere(record, issue("Engineer Name", old, elliptic=True)), old) == "expired"


def test_an_authoritys_renewed_certificate_serves_beside_its_old_one(signed, authority):
    old = issue("Test Authority", days=LAPSED, key=authority.key)
    assert reason(signed, old, authority) is reason(signed, authority, old) is None


@pytest.mark.parametrize(
    ("purposes", "signs"),
    [
        ([Purpose.SERVER_AUTH], False),
        ([Purpose.SERVER_AUTH, Purpose.CLIENT_AUTH], False),
        ([Purpose.TIME_STAMPING], False),
        ([Purpose.CODE_SIGNING], False),
        ([Purpose.CLIENT_AUTH], True),
        ([Purpose.EMAIL_PROTECTION], True),
        ([x509.ObjectIdentifier("1.3.6.1.5.5.7.3.36")], True),
        ([x509.ObjectIdentifier("1.2.840.113583.1.1.5")], True),
    ],
)
def test_a_certificate_signs_only_if_it_was_issued_for_that(record, authority, purposes, signs):
    holder = issue("Holder", authority, elliptic=True, extensions=[x509.ExtendedKeyUsage(purposes)])
    data = signed_elsewhere(record, holder)
    assert reason(data, authority) == reason(data, holder) == (None if signs else "wrong use")
    if not signs:
        with pytest.raises(SpecError, match="not issued for signing"):
            signed_by(holder, record)


def test_a_person_who_is_trusted_certifies_nobody(record, engineer):
    assert reason(signed_elsewhere(record, issue("Another", engineer, elliptic=True)), engineer) == "no path"


def test_a_person_who_is_trusted_does_not_vouch_for_the_time(record, lapsed, engineer):
    for clock in (engineer, clock_of(engineer)):
        data = signed_elsewhere(record, lapsed, stamper=stamper(clock))
        assert reason(data, lapsed, engineer) == "expired"
    assert "timestamp on the signature of Engineer Name does not count" in findings_text(verify(data))


def test_nor_does_a_signer_whose_own_certificate_is_an_authoritys(record):
    own = issue("Engineer Name", uses=(), days=LAPSED)  # as `openssl req -x509` makes it
    assert reason(signed_elsewhere(record, own, stamper=stamper(clock_of(own))), own) == "expired"


def test_the_two_lists_are_apart(record, lapsed, authority, clock, tmp_path):
    other = issue("Time Authority", elliptic=True)
    by_ours, by_other = (signed_elsewhere(record, lapsed, stamper=stamper(c)) for c in (clock, clock_of(other)))
    assert reason(by_other, authority, other) is reason(by_other, authority, clocks=[other]) is None
    assert reason(by_ours, authority, clocks=[other]) == "expired"
    assert reason(by_ours, other, clocks=[authority]) == "no path"
    for name, data in (("in.pdf", by_other), ("signers.pem", authority.pem), ("time.pem", other.pem)):
        (tmp_path / name).write_bytes(data)
    flags = ("--trust", tmp_path / "signers.pem", "--trust-time", tmp_path / "time.pem", "--json")
    assert json.loads(run("verify", tmp_path / "in.pdf", *flags).output)["verdict"] == "intact"


def test_a_timestamp_counts_only_within_its_authoritys_own_dates(record, lapsed, authority):
    for days, expected in ((LAPSED, None), ((-9, 90), "expired")):
        clock = clock_of(authority, days)
        assert reason(signed_elsewhere(record, lapsed, stamper=stamper(clock)), lapsed, clock) == expected


def test_a_later_document_timestamp_carries_a_signature_past_its_certificate(record, lapsed, authority, clock):
    data = signed_elsewhere(record, lapsed)
    assert reason(with_document_timestamp(data, clock, IN_TIME), authority) is None
    assert reason(with_document_timestamp(data, clock, -9), authority) == "expired"
    assert reason(with_document_timestamp(data, clock, IN_TIME), lapsed) == "expired"


def test_an_earlier_document_timestamp_does_not(record, lapsed, authority, clock):
    data = signed_elsewhere(with_document_timestamp(record, clock, IN_TIME), lapsed)
    assert verify(data, trust=[authority.pem]).to_json()["signatures"][1]["reason"] == "expired"


def test_certificates_are_read_as_offices_have_them(authority, engineer):
    both = [authority.certificate, engineer.certificate]
    text = (authority.pem + engineer.pem).replace(b"\n", b"\r\n")
    bundle = pkcs7.serialize_certificates(both, Encoding.PEM)
    for data in (
        codecs.BOM_UTF8 + text,
        text.decode().encode("utf-16"),
        b"subject=CN = Test Authority\n" + text,
        pkcs7.serialize_certificates(both, Encoding.DER),
        bundle,
        bundle.replace(b"PKCS7", b"CERTIFICATE"),  # as Windows labels one
    ):
        assert {found.dump() for found in read_certificates(data)} == {authority.der, engineer.der}
    for data in (b"", engineer.der[:99], engineer.pkcs12(), engineer.private_key(Encoding.PEM), b"\xff\xfe\0"):
        with pytest.raises(SpecError, match="is not a certificate"):
            read_certificates(data)
