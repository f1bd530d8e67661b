import io
import os
import re
import subprocess
import sys

import pikepdf
import pytest
from cryptography import x509
from cryptography.x509.oid import AuthorityInformationAccessOID
from PIL import Image, ImageChops
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import signers

from calcreport import version
from calcreport.cli.verify_text import findings_text
from calcreport.record.sign.plan import NotSignableError, plan_signing
from calcreport.record.verify import verify
from tests.support.authority import PASSPHRASE, days_from_now, issue, time_stamper, timestamp_server
from tests.support.pages import page_texts
from tests.support.records import (
    SPEC,
    appended,
    marked_up,
    marked_up_as_pypdf_does,
    record_of,
    require_program,
    rewritten,
    signed_by,
    signed_elsewhere,
)
from tests.support.specs import run

SECRET = {"CALCREPORT_PASSPHRASE": PASSPHRASE}
UNSOUND = {
    "fails": SPEC.replace("3000 lb", "9000 lb"),
    # No end or edge distance is given.
    "is incomplete": """[[calc]]
id = "J1"
type = "bolt"
method = "nds-2018"
fastener = { diameter = "3/4 in" }
main = { species = "Douglas Fir-Larch", thickness = "3.5 in" }
side = { species = "Douglas Fir-Larch", thickness = "1.5 in" }
load = [{ lateral = "100 lb", duration = "normal" }]
""",
}


@pytest.fixture
def sign_file(tmp_path, engineer):
    """Runs the command. Gives its outcome, and the signed PDF if it wrote one."""

    def sign(data, *flags, holder=engineer, env=SECRET, **options):
        source, key, output = (tmp_path / name for name in ("in.pdf", "key.p12", "out.pdf"))
        source.write_bytes(data)
        key.write_bytes(holder.pkcs12())
        output.unlink(missing_ok=True)
        which = () if "--pkcs11" in flags else ("--pkcs12", key)
        outcome = run("sign", source, *which, "-o", output, *flags, env=env, **options)
        return outcome, output.read_bytes() if output.exists() else None

    return sign


def pdfsig(data, authority, folder):
    require_program("pdfsig")
    require_program("certutil")
    (folder / "signed.pdf").write_bytes(data)
    store = ("-d", f"sql:{folder}")
    subprocess.run(["certutil", *store, "-N", "--empty-password"], check=True)
    subprocess.run(["certutil", *store, "-A", "-n", "root", "-t", "CT,C,C"], input=authority.der, check=True)
    # With -no-ocsp, poppler 22 trusts no certificate. These name no responder, so nothing is fetched without it.
    command = ["pdfsig", "-nssdir", f"sql:{folder}", folder / "signed.pdf"]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def pictures(data, folder):
    subprocess.run(["pdftoppm", "-gray", "-r", "100", "-", folder / "page"], input=data, check=True)
    return [Image.open(io.BytesIO(path.read_bytes())) for path in sorted(folder.glob("page*"))]


@pytest.mark.parametrize("flags", [(), ("--certify",)])
def test_the_engineer_and_then_the_checker_sign(record, sign_file, authority, checker, tmp_path, flags):
    _, once = sign_file(record, *flags)
    assert verify(once, trust=[authority.pem]).is_intact
    outcome, twice = sign_file(once, holder=checker)
    assert outcome.exit_code == 0 and twice.startswith(once) and once.startswith(record)
    found = verify(twice, trust=[authority.pem])
    assert found.is_intact
    assert [(s.field, s.signer, s.certifies) for s in found.signatures] == [
        ("Engineer", "Engineer Name", bool(flags)),
        ("Checker", "Checker Name", False),
    ]
    with pikepdf.open(io.BytesIO(twice)) as pdf:
        assert not pdf.is_encrypted and ("/Perms" in pdf.Root) == bool(flags)
    said = pdfsig(twice, authority, tmp_path)
    for line in ("Signature is Valid", "Certificate is Trusted", "ETSI.CAdES.detached"):
        assert said.count(line) == 2, said
    assert "Total document signed" in said
    assert "signed by both" in sign_file(twice)[0].output


@pytest.mark.parametrize("with_sign_off", [False, True])
def test_signatures_are_visible_and_lie_on_blank_paper(engineer, checker, tmp_path, with_sign_off):
    record = record_of(checker=with_sign_off)
    twice = signed_by(checker, signed_by(engineer, record))
    text = " ".join(page_texts(twice))
    assert "Digitally signed by Engineer Name" in text and "Digitally signed by Checker Name" in text
    for before, after in zip(pictures(record, tmp_path), pictures(twice, tmp_path), strict=True):
        ink = before.point(lambda grey: 255 * (grey < 255))
        assert ImageChops.multiply(ImageChops.difference(before, after), ink).getbbox() is None


@pytest.mark.parametrize(("name", "shown"), [("<b>A & B</b>", "by <b>A & B</b>"), ("技術者", "by certificate")])
def test_a_signers_name_stays_text(record, authority, name, shown):
    assert shown in page_texts(signed_by(issue(name, authority, elliptic=True), record))[0]


def test_a_signer_is_trusted_only_if_named(signed, record, authority, engineer, tmp_path):
    path, root = tmp_path / "in.pdf", tmp_path / "root"
    path.write_bytes(signed)
    outcome = run("verify", path)
    assert outcome.exit_code == 1 and outcome.output.startswith("Signer not trusted.")
    impostor = issue("Test Authority", elliptic=True)
    for certificate, status in ((authority.pem, 0), (engineer.der, 0), (impostor.pem, 1), (b"words", 2)):
        root.write_bytes(certificate)
        assert run("verify", path, "--trust", root).exit_code == status
    # Else a forger would only have to leave the signature off.
    assert verify(record, trust=[authority.pem]).verdict == "untrusted"


def test_a_key_may_sign_unless_its_certificate_names_other_uses(record, authority):
    unrestricted = issue("Engineer Name", authority, uses=(), elliptic=True)  # as `openssl x509 -req` makes it
    assert verify(signed_by(unrestricted, record), trust=[authority.pem]).is_intact
    for_mail = issue("Mail", authority, uses=["key_agreement"], elliptic=True)
    assert verify(signed_elsewhere(record, for_mail), trust=[authority.pem]).verdict == "untrusted"


def test_a_signed_record_cut_short_does_not_pass_as_an_unsigned_one(record, signed, authority):
    found = verify(signed[: len(record) + 500])
    assert found.verdict == "altered" and "cut short" in findings_text(found)
    assert verify(signed + b"\r\n\0\0", trust=[authority.pem]).is_intact


def test_markup_added_as_pypdf_adds_it_is_not_alteration(record, signed, authority):
    assert verify(marked_up_as_pypdf_does(record)).verdict == "annotated"
    assert verify(marked_up_as_pypdf_does(signed), trust=[authority.pem]).summary == "Annotated since signing"
    retitled = rewritten(record, lambda pdf: setattr(pdf.docinfo, "Title", "Another job"))
    assert verify(marked_up_as_pypdf_does(retitled)).verdict == "altered"


def test_markup_after_signing_is_not_alteration(signed, authority):
    found = verify(marked_up(signed), trust=[authority.pem])
    assert found.summary == "Annotated since signing" and found.signatures[0].trusted


def test_a_note_that_hides_a_result_is_never_intact(signed, authority, tmp_path):
    forged = marked_up(signed, opaque=True)
    assert ImageChops.difference(pictures(signed, tmp_path)[0], pictures(forged, tmp_path)[0]).getbbox()
    (tmp_path / "in.pdf").write_bytes(forged)
    (tmp_path / "root.pem").write_bytes(authority.pem)
    outcome = run("verify", tmp_path / "in.pdf", "--trust", tmp_path / "root.pem")
    assert outcome.exit_code == 1 and outcome.output.startswith("Annotated since signing.")
    assert "markup on page 1. It can cover" in outcome.output


def test_a_trusted_signature_answers_for_the_pages_of_an_earlier_version(signed, authority, monkeypatch):
    monkeypatch.setattr(version, "__version__", "99.0")
    found = verify(signed, trust=[authority.pem])
    assert found.is_intact and "the trusted signature answers for them" in findings_text(found)
    assert "could show something other than the spec" in findings_text(verify(signed))
    monkeypatch.setattr(version, "__version__", "0.9")
    assert verify(signed, trust=[authority.pem]).verdict == "other-version"


def test_a_changed_signed_byte_is_caught(signed, authority, tmp_path):
    # The signing time, which no page or attachment depends on.
    forged, count = re.subn(rb"(/M \(D(?::|\\072))2", rb"\g<1>1", signed)
    assert count == 1
    found = verify(forged, trust=[authority.pem])
    assert (found.verdict, found.pages, found.signatures[0].intact) == ("altered", "same", False)
    assert "Digest Mismatch" in pdfsig(forged, authority, tmp_path)


def repaint_page(writer):
    writer.add_stream_to_page(0, writer.add_object(generic.StreamObject(stream_data=b"1 g 50 500 200 99 re f")))


def redraw_signature(writer):
    look = writer.root["/AcroForm"]["/Fields"][0]["/AP"].raw_get("/N")
    blank = generic.StreamObject({generic.NameObject("/BBox"): look.get_object()["/BBox"]}, stream_data=b"")
    writer.objects[look.generation, look.idnum] = blank


@pytest.mark.parametrize("change", [repaint_page, redraw_signature])
def test_a_revision_added_after_signing_is_caught_even_among_markup(signed, authority, change):
    found = verify(marked_up(appended(signed, change)), trust=[authority.pem])
    assert found.verdict == "altered" and found.signatures[0].intact


def test_bytes_added_after_signing_are_caught(signed, authority):
    assert verify(signed + b"% more\n", trust=[authority.pem]).verdict == "altered"


def test_another_record_cannot_be_laid_over_a_signed_one(signed, authority):
    other = PdfFileReader(io.BytesIO(record_of(SPEC.replace("3000 lb", "2000 lb"))))

    def replace_all_but_the_signature(writer):
        for key, value in writer.import_object(other.root).items():
            writer.root[key] = value
        writer.update_root()

    found = verify(appended(signed, replace_all_but_the_signature), trust=[authority.pem])
    assert found.verdict == "altered" and "not the record that Engineer Name signed" in findings_text(found)


def test_a_signature_over_the_sheet_is_markup(record, engineer, authority):
    assert verify(signed_elsewhere(record, engineer), trust=[authority.pem]).is_intact
    assert verify(signed_elsewhere(record, engineer, (60, 500, 300, 600)), trust=[authority.pem]).verdict == "annotated"


def test_a_record_that_does_not_verify_is_refused(record, sign_file):
    painted = rewritten(record, lambda pdf: pdf.pages[0].contents_add(b"0 0 9 9 re f"))
    for data in (painted, marked_up(record)):
        outcome, written = sign_file(data, "--allow-failing")
        assert (outcome.exit_code, written) == (1, None) and "does not verify" in outcome.output


def test_another_versions_record_is_signed_only_after_a_trusted_signer(record, signed, authority, monkeypatch):
    monkeypatch.setattr(version, "__version__", "99.0")
    for data, trust in ((record, []), (record, [authority.pem]), (signed, [])):
        with pytest.raises(NotSignableError):
            plan_signing(data, trust=trust)
    assert plan_signing(signed, trust=[authority.pem]).role == "Checker"


@pytest.mark.parametrize("state", UNSOUND)
def test_a_failing_or_incomplete_calc_is_signed_only_when_told(sign_file, state):
    unsound = record_of(UNSOUND[state])
    outcome, written = sign_file(unsound)
    assert (outcome.exit_code, written) == (1, None)
    assert state in outcome.output and "--allow-failing" in outcome.output
    assert sign_file(unsound, "--allow-failing")[0].exit_code == 0


def test_a_copy_without_attachments_is_signed_by_way_of_its_record(record, sign_file, authority, tmp_path):
    outcome, written = sign_file(record_of(attachments=False))
    assert (outcome.exit_code, written) == (2, None) and "sign --no-attachments" in outcome.output
    _, copy = sign_file(record, "--no-attachments")
    with pikepdf.open(io.BytesIO(copy)) as pdf:
        assert not any(item.get("/Type") == "/EmbeddedFile" for item in pdf.objects if isinstance(item, pikepdf.Stream))
    assert page_texts(copy)[1:] == page_texts(record)[1:] and "signed by Engineer Name" in page_texts(copy)[0]
    assert "Signature is Valid" in pdfsig(copy, authority, tmp_path)


def test_each_signature_has_a_file_name_of_its_own(record, engineer, checker, tmp_path):
    (tmp_path / "job.pdf").write_bytes(record)
    for holder, name, said in ((engineer, "job", "Engineer Name as the engineer"), (checker, "job-signed", "checker")):
        (tmp_path / "key.p12").write_bytes(holder.pkcs12(None))
        assert said in run("sign", tmp_path / f"{name}.pdf", "--pkcs12", tmp_path / "key.p12").output
    assert {path.stem for path in tmp_path.glob("*.pdf")} == {"job", "job-signed", "job-signed-checked"}


def test_a_signed_file_is_replaced_only_if_it_is_named(record, signed, checker, tmp_path):
    (tmp_path / "job.pdf").write_bytes(record)
    (tmp_path / "key.p12").write_bytes(checker.pkcs12(None))
    (earlier := tmp_path / "job-signed.pdf").write_bytes(signed)
    command = ("sign", tmp_path / "job.pdf", "--pkcs12", tmp_path / "key.p12")
    outcome = run(*command)
    assert (outcome.exit_code, earlier.read_bytes()) == (2, signed) and "is a signed report" in outcome.output
    assert run(*command, "-o", earlier).exit_code == 0 and earlier.read_bytes() != signed


def test_rendering_again_does_not_replace_a_report_signed_in_place(signed, tmp_path):
    (spec := tmp_path / "job.toml").write_text(SPEC.replace('seal = "seal.svg"', ""), "utf-8", newline="")
    (report := tmp_path / "job.pdf").write_bytes(signed)
    outcome = run("render", spec)
    assert (outcome.exit_code, report.read_bytes()) == (2, signed) and "is a signed report" in outcome.output
    assert run("render", spec, "-o", report).exit_code == 0 and report.read_bytes() != signed
    assert run("render", spec).exit_code == 0


@pytest.mark.parametrize(("piped", "status"), [("", 2), (f"{PASSPHRASE}\n", 0)], ids=["nothing", "the passphrase"])
def test_with_no_terminal(record, engineer, tmp_path, piped, status):
    (tmp_path / "job.pdf").write_bytes(record)
    (tmp_path / "key.p12").write_bytes(engineer.pkcs12())
    command = [sys.executable, "-m", "calcreport", "sign", tmp_path / "job.pdf", "--pkcs12", tmp_path / "key.p12"]
    unset = {name: value for name, value in os.environ.items() if name not in SECRET}
    done = subprocess.run(command, input=piped, env=unset, capture_output=True, text=True, start_new_session=True)
    assert (done.returncode, "set CALCREPORT_PASSPHRASE" in done.stderr) == (status, bool(status))
    assert "Warning" not in done.stderr


def test_the_passphrase_is_prompted_for_and_is_no_argument(record, sign_file):
    unset = {"CALCREPORT_PASSPHRASE": None}
    outcome, written = sign_file(record, env=unset, input=f"{PASSPHRASE}\n")
    assert written and PASSPHRASE not in outcome.output
    outcome, written = sign_file(record, env={"CALCREPORT_PASSPHRASE": "wrong"})
    assert (outcome.exit_code, written) == (2, None) and "passphrase is wrong" in outcome.output
    assert not re.search("--(pass|pin)", run("sign", "--help").output)


def test_what_cannot_be_done_is_refused(record, signed, sign_file, authority, tmp_path):
    expired = issue("Expired", authority, days=(-9, -1), elliptic=True)
    for_mail = issue("Mail", authority, uses=["key_agreement"], elliptic=True)
    with pikepdf.open(io.BytesIO(record)) as pdf:
        pdf.save(restricted := io.BytesIO(), encryption=pikepdf.Encryption(owner="x", user=""))
    for (outcome, written), words in [
        (sign_file(restricted.getvalue()), "has been encrypted"),
        (sign_file(record, holder=expired), "Use a current one"),
        (sign_file(record, holder=for_mail), "not issued for signing"),
        (sign_file(signed, "--certify"), "only the first signature"),
        (sign_file(signed, "--as", "engineer"), "by the engineer already"),
        (sign_file(record, "--timestamp", "clock"), "not an http"),
        (sign_file(record, "-o", tmp_path / "key.p12"), "overwrite a key"),
        (sign_file(record, "-o", tmp_path / "joint.toml"), "Name a .pdf file"),
        (sign_file(record, "--no-attachments", "-o", tmp_path / "in.pdf"), "replace the record"),
        (sign_file(signed, "--no-attachments"), "would void"),
        (sign_file(record, "--pkcs11", tmp_path / "none.so"), "token cannot be used"),
    ]:
        assert (outcome.exit_code, written) == (2, None) and words in outcome.output


def test_a_timestamp_from_an_authority(record, sign_file, authority, tmp_path):
    with timestamp_server(authority) as (address, _):
        _, stamped = sign_file(record, "--timestamp", f"{address}/stamp")
        for path in ("/down", "/garbled"):
            outcome, written = sign_file(record, "--timestamp", address + path)
            assert (outcome.exit_code, written) == (2, None) and "gave no timestamp" in outcome.output
    found = verify(stamped, trust=[authority.pem])
    assert found.is_intact and found.signatures[0].timestamped
    assert not verify(stamped).signatures[0].timestamped
    assert "Signature is Valid" in pdfsig(stamped, authority, tmp_path)


def test_a_trusted_timestamp_outlasts_the_certificate(record, authority):
    lapsed = issue("Engineer Name", authority, days=(-90, -30), elliptic=True)
    stranger = issue("Another Authority", elliptic=True)
    for clock, days, verdict in (
        (authority, -60, "intact"),
        (authority, -9, "untrusted"),
        (stranger, -60, "untrusted"),
    ):
        data = signed_elsewhere(record, lapsed, stamper=time_stamper(clock, days_from_now(days)))
        assert verify(data, trust=[authority.pem]).verdict == verdict


def test_a_document_timestamp_added_later_leaves_a_record_intact(signed, authority):
    writer = IncrementalPdfFileWriter(io.BytesIO(signed))
    stamped = signers.PdfTimeStamper(time_stamper(authority)).timestamp_pdf(writer, "sha256").getvalue()
    assert verify(stamped, trust=[authority.pem]).is_intact


def test_nothing_is_fetched_from_the_addresses_in_a_certificate(record, authority):
    with timestamp_server(authority) as (address, asked):
        there, kinds = x509.UniformResourceIdentifier(f"{address}/fetched"), AuthorityInformationAccessOID
        extensions = [
            x509.AuthorityInformationAccess([x509.AccessDescription(k, there) for k in (kinds.OCSP, kinds.CA_ISSUERS)]),
            x509.CRLDistributionPoints([x509.DistributionPoint([there], None, None, None)]),
        ]
        data = signed_by(issue("Engineer Name", authority, elliptic=True, extensions=extensions), record)
        assert verify(data, trust=[authority.pem]).is_intact
        assert verify(data).verdict == "untrusted"
    assert asked == []


def test_the_commands_print_no_library_noise(signed, tmp_path):
    (tmp_path / "in.pdf").write_bytes(signed)
    done = subprocess.run([sys.executable, "-m", "calcreport", "verify", tmp_path / "in.pdf"], capture_output=True)
    assert (done.returncode, done.stderr) == (1, b"")
