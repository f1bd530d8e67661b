"""Opening a signing key: a PKCS#12 file, or a PKCS#11 token."""

import datetime
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

from calcreport.errors import SpecError, file_error
from calcreport.record.quiet_pyhanko import quietly
from calcreport.record.verify.certificates import Certificate, may_sign, name_of

with quietly():
    from pyhanko.sign.signers import Signer, SimpleSigner


def file_key(data: bytes, name: str, ask_passphrase: Callable[[], str]) -> Signer:
    """Open a PKCS#12 file. The passphrase is requested only if the file has one."""
    if not data.startswith(b"\x30"):
        raise _key_error(name, "is not a PKCS#12 file.", "Name a .p12 or .pfx file.")
    try:
        with suppress(ValueError):
            return _load(data, None)
        return _load(data, ask_passphrase().encode(errors="surrogateescape"))
    except ValueError as error:
        raise _key_error(name, "cannot be opened: the passphrase is wrong, or it is not a PKCS#12 file.") from error
    except (AttributeError, TypeError) as error:
        finding = "does not hold both a private key and its certificate."
        raise _key_error(name, finding, "Export it again with both.") from error


def _key_error(file: str, finding: str, advice: str = "") -> SpecError:
    return file_error(file, finding, advice, id="signing_key")


def _load(data: bytes, passphrase: bytes | None) -> Signer:
    signer: Signer = SimpleSigner.load_pkcs12_data(data, (), passphrase)
    return signer


@contextmanager
def token_key(module: str, token: str | None, label: str | None, ask_pin: Callable[[], str]) -> Iterator[Signer]:
    """Open a key on a PKCS#11 token. The token or the certificate may be omitted if there is only one."""
    try:
        import pkcs11
    except ImportError as error:
        raise _key_error("", "A token needs an optional package.", 'Run pip install "calcreport[pkcs11]".') from error
    try:
        tokens = [slot.get_token() for slot in pkcs11.lib(module).get_slots(token_present=True)]
        ready = [(found.label, found) for found in tokens if found.flags & pkcs11.TokenFlag.TOKEN_INITIALIZED]
        chosen = _choose(ready, token, "token", "--token", module)
        has_keypad = chosen.flags & pkcs11.TokenFlag.PROTECTED_AUTHENTICATION_PATH
        pin = "" if has_keypad else ask_pin()
        with chosen.open(user_pin=pkcs11.types.PROTECTED_AUTH if has_keypad else pin) as session:
            yield _signer(session, label, pin, module)
    except (pkcs11.PinIncorrect, pkcs11.PinLenRange, pkcs11.PinInvalid) as error:
        raise _key_error(module, "The PIN is wrong.", "A token locks after a few wrong tries.") from error
    except pkcs11.PKCS11Error as error:
        reason = str(error) or type(error).__name__
        raise _key_error(module, f"The token cannot be used ({reason}).") from error


def _signer(session: Any, label: str | None, pin: str, module: str) -> Signer:
    from pkcs11 import Attribute, ObjectClass, PKCS11Error
    from pyhanko.sign.pkcs11 import PKCS11Signer

    def objects(kind: ObjectClass) -> list[Any]:
        return list(session.get_objects({Attribute.CLASS: kind}))

    # A certificate and its key share an id; their labels often differ.
    keys = {key[Attribute.ID]: key for key in objects(ObjectClass.PRIVATE_KEY)}
    stored = [
        _Stored(found[Attribute.LABEL], found[Attribute.ID], Certificate.load(found[Attribute.VALUE]))
        for found in objects(ObjectClass.CERTIFICATE)
    ]
    chosen = _choose_certificate([each for each in stored if each.id in keys], label, module)
    asks_again = False
    with suppress(PKCS11Error):  # an older token does not know the attribute
        asks_again = keys[chosen.id][Attribute.ALWAYS_AUTHENTICATE]
    return PKCS11Signer(
        session,
        signing_cert=chosen.certificate,
        key_id=chosen.id,
        ca_chain=[each.certificate for each in stored],
        # Many tokens sign a digest with an elliptic curve, but cannot make the digest.
        use_raw_mechanism=chosen.certificate.public_key.algorithm == "ec",
        base_sign_kwargs={"pin": pin} if asks_again else None,
    )


class _Stored(NamedTuple):
    label: str
    id: bytes
    certificate: Certificate

    @property
    def serial(self) -> str:
        return f"{self.certificate.serial_number:x}"


def _choose_certificate(stored: list[_Stored], wanted: str | None, module: str) -> _Stored:
    """Choose a certificate by label or serial number. If a label is repeated, take the newest that can sign."""
    by_label: dict[str, list[_Stored]] = {}
    for each in stored:
        by_label.setdefault(each.label, []).append(each)
    if wanted and wanted not in by_label:
        for each in stored:
            if each.serial == wanted.lower().replace(":", "").lstrip("0"):
                return each
    alike: list[_Stored] = _choose(list(by_label.items()), wanted, "certificate with a key", "--certificate", module)
    now = datetime.datetime.now(datetime.UTC)
    current = [each for each in alike if each.certificate.not_valid_before <= now <= each.certificate.not_valid_after]
    usable = [each for each in current if may_sign(each.certificate)] or alike
    if len({name_of(each.certificate.subject) for each in usable}) > 1:
        listed = ", ".join(f"{each.serial} ({name_of(each.certificate.subject)})" for each in usable)
        finding = f'has several holders under the label "{alike[0].label}".'
        raise _key_error(module, finding, f"Give --certificate one of: {listed}.")
    return max(usable, key=lambda each: each.certificate.not_valid_before)


def _choose(labeled: list[tuple[str, Any]], wanted: str | None, kind: str, flag: str, module: str) -> Any:
    matches = [item for label, item in labeled if wanted in (None, label)]
    if len(matches) == 1:
        return matches[0]
    fault = f"has {'more than one' if matches else 'no'} {kind}" + (f' labeled "{wanted}"' if wanted else "")
    labels = ", ".join(f'"{label}"' for label, _ in labeled)
    raise _key_error(module, f"{fault}.", f"Give {flag} one of: {labels}." if labels else "")
