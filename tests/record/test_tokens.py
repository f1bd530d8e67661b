"""Signing with a PKCS#11 token, which SoftHSM stands in for."""

import hashlib
import subprocess
from pathlib import Path

import pytest
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

from calcreport.record.verify import verify
from tests.support.authority import issue
from tests.support.records import require
from tests.support.specs import run

SOFTHSM = next(Path("/usr/lib").glob("softhsm/libsofthsm2.so"), None)


@pytest.fixture
def store(tmp_path, monkeypatch):
    """Puts a holder's key and certificate on a new token."""
    require(SOFTHSM, "SoftHSM")
    import pkcs11
    from pkcs11 import Attribute
    from pkcs11.util import ec, rsa, x509

    (tmp_path / "softhsm.conf").write_text(f"directories.tokendir = {tmp_path}\n")
    monkeypatch.setenv("SOFTHSM2_CONF", str(tmp_path / "softhsm.conf"))
    command = ["softhsm2-util", "--pin", "1234", "--init-token", "--free", "--label", "Office", "--so-pin", "5678"]
    subprocess.run(command, check=True, capture_output=True)
    library = pkcs11.lib(str(SOFTHSM))
    library.reinitialize()  # which reads the settings again

    def put(holder, label, asks_again=False):
        der = holder.key.private_bytes(Encoding.DER, PrivateFormat.TraditionalOpenSSL, NoEncryption())
        key = ec.decode_ec_private_key(der) if hasattr(holder.key, "curve") else rsa.decode_rsa_private_key(der)
        named = {Attribute.ID: holder.der[-8:], Attribute.TOKEN: True}
        with library.get_token(token_label="Office").open(rw=True, user_pin="1234") as session:
            session.create_object(key | named | {Attribute.SIGN: True, Attribute.ALWAYS_AUTHENTICATE: asks_again})
            session.create_object(x509.decode_x509_certificate(holder.der) | named | {Attribute.LABEL: label})

    return put


@pytest.fixture
def report(record, tmp_path):
    (path := tmp_path / "in.pdf").write_bytes(record)
    return path


def sign(path, *flags, pin="1234"):
    return run("sign", path, "-o", path, "--pkcs11", SOFTHSM, *flags, env={"CALCREPORT_PASSPHRASE": pin})


def signers(path, authority):
    found = verify(path.read_bytes(), trust=[authority.pem])
    assert found.is_intact
    return [bytes.fromhex(signature.certificate) for signature in found.signatures]


def digests(*holders):
    return [hashlib.sha256(holder.der).digest() for holder in holders]


@pytest.mark.parametrize("asks_again", [False, True])
def test_a_token_signs(store, report, engineer, checker, authority, asks_again):
    store(engineer, "engineer", asks_again)
    store(checker, "checker", asks_again)
    assert "PIN is wrong" in sign(report, pin="0000").output
    assert 'one of: "Office"' in sign(report, "--token", "Home").output
    assert "more than one certificate" in sign(report).output
    for label in ("engineer", "checker"):
        assert sign(report, "--certificate", label).exit_code == 0
    assert signers(report, authority) == digests(engineer, checker)


@pytest.mark.parametrize("flags", [(), ("--certificate", "mine")])
def test_after_a_renewal_the_newest_current_certificate_signs(store, report, authority, flags):
    holders = [
        issue("Engineer Name", authority, days=d, elliptic=True) for d in ((-99, -9), (-9, 99), (-50, 9), (9, 99))
    ]
    for holder in holders:
        store(holder, "mine")
    assert sign(report, *flags).exit_code == 0
    assert signers(report, authority) == digests(holders[1])


def test_two_holders_under_one_label_are_told_apart_by_serial_number(store, report, engineer, checker, authority):
    store(engineer, "mine")
    store(checker, "mine")
    serial = f"{checker.certificate.serial_number:x}"
    refused = sign(report, "--certificate", "mine")
    assert refused.exit_code == 2 and f"{serial} (Checker Name)" in refused.output
    assert sign(report, "--certificate", serial).exit_code == 0
    assert signers(report, authority) == digests(checker)
