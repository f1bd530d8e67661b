"""A certificate authority and a timestamp authority that exist only for a test."""

import datetime
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from typing import NamedTuple

from asn1crypto import keys, tsp
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding, pkcs12
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

PASSPHRASE = "correct hörse"
_USES = ("digital_signature", "content_commitment", "key_encipherment", "data_encipherment", "key_agreement")
_USES += ("key_cert_sign", "crl_sign", "encipher_only", "decipher_only")


class Holder(NamedTuple):
    key: object
    certificate: x509.Certificate

    @property
    def pem(self):
        return self.certificate.public_bytes(Encoding.PEM)

    @property
    def der(self):
        return self.certificate.public_bytes(Encoding.DER)

    def private_key(self, encoding):
        return self.key.private_bytes(encoding, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())

    def pkcs12(self, passphrase=PASSPHRASE):
        lock = (
            serialization.BestAvailableEncryption(passphrase.encode()) if passphrase else serialization.NoEncryption()
        )
        return pkcs12.serialize_key_and_certificates(b"key", self.key, self.certificate, None, lock)


def days_from_now(days):
    return datetime.datetime.now(datetime.UTC) + datetime.timedelta(days=days)


def issue(name, by=None, *, uses=_USES[:2], days=(-400, 400), elliptic=False, extensions=(), key=None):
    """A key and its certificate. With no issuer, those of an authority."""
    key = key or (ec.generate_private_key(ec.SECP256R1()) if elliptic else rsa.generate_private_key(65537, 2048))
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name)])
    uses = ("key_cert_sign", "crl_sign") if uses and not by else uses
    builder = (
        x509.CertificateBuilder()
        .subject_name(subject)
        .issuer_name(by.certificate.subject if by else subject)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(days_from_now(days[0]))
        .not_valid_after(days_from_now(days[1]))
        .add_extension(x509.BasicConstraints(ca=by is None, path_length=None), critical=True)
    )
    if uses:
        builder = builder.add_extension(x509.KeyUsage(**{use: use in uses for use in _USES}), critical=True)
    for extension in extensions:
        builder = builder.add_extension(extension, critical=isinstance(extension, x509.ExtendedKeyUsage))
    return Holder(key, builder.sign(by.key if by else key, hashes.SHA256()))


def clock_of(authority, days=(-3650, 36500)):
    for_stamping = x509.ExtendedKeyUsage([ExtendedKeyUsageOID.TIME_STAMPING])
    return issue("Test Clock", authority, days=days, extensions=[for_stamping])


def time_stamper(authority, time=None, clock=None):
    from pyhanko.sign.timestamps import DummyTimeStamper

    clock = clock or clock_of(authority)
    return DummyTimeStamper(
        asn1_x509.Certificate.load(clock.der), keys.PrivateKeyInfo.load(clock.private_key(Encoding.DER)), fixed_dt=time
    )


@contextmanager
def timestamp_server(authority):
    """Its address on loopback, and the paths that it has been asked for. Only /stamp gives a timestamp."""
    stamper, asked = time_stamper(authority), []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

        def do_POST(self):
            asked.append(self.path)
            request = self.rfile.read(int(self.headers["Content-Length"]))
            if self.path == "/down":
                return self.send_error(503)
            is_stamp = self.path == "/stamp"
            reply = stamper.request_tsa_response(tsp.TimeStampReq.load(request)).dump() if is_stamp else b"nonsense"
            self.send_response(200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.send_header("Content-Length", str(len(reply)))
            self.end_headers()
            self.wfile.write(reply)

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", asked
        finally:
            server.shutdown()
