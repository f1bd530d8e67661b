"""Making, signing and tampering with records."""

import hashlib
import io
import json
import os
import re
import shutil

import pikepdf
import pytest
from PIL import Image
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers

from calcreport.pipeline import calculate_spec
from calcreport.record.digests import Digester
from calcreport.record.manifest import MANIFEST, Manifest
from calcreport.record.pdf import render_pdf
from calcreport.record.sign.keys import file_key
from calcreport.record.sign.plan import plan_signing
from calcreport.record.sign.signature import sign
from calcreport.sheet.options import RenderOptions
from calcreport.spec.source import SpecSource
from tests.support.specs import SAMPLES

SEAL = (SAMPLES / "sample-seal.svg").read_bytes()
SPEC = """# A comment, which only the exact spec has: ½\r
[project]
name = "Sample project"
date = 2026-12-21
revision = "A"
status = "final"

[project.engineer]
name = "Engineer Name"
seal = "seal.svg"

[[calc]]
id = "B1"
type = "bearing"
method = "fpl-1203"
parallel = "6000 lb"
perpendicular = "2000 lb"
angle = "40 deg"
load = [{ name = "D + S", lateral = "3000 lb" }]
"""


def record_of(spec=SPEC, files=None, name="joint.toml", **options):
    source = SpecSource.from_memory(name, spec.encode(), {"seal.svg": SEAL, **(files or {})})
    return render_pdf(calculate_spec(source), RenderOptions(**options))


def picture(kind):
    Image.radial_gradient("L").convert("RGB").save(file := io.BytesIO(), kind, dpi=(150, 150))
    return file.getvalue()


def key_of(holder):
    return file_key(holder.pkcs12(None), "key.p12", None)


def signed_by(holder, data, **options):
    return sign(plan_signing(data, **options), key_of(holder))


def signed_elsewhere(data, holder, box=None, stamper=None):
    """As another program would sign it."""
    field = fields.SigFieldSpec("Other", box=box)
    metadata = signers.PdfSignatureMetadata(field_name="Other")
    signer = signers.PdfSigner(metadata, key_of(holder), timestamper=stamper, new_field_spec=field)
    return signer.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(data))).getvalue()


def require(is_present, what):
    """CI installs every tool, so there a missing one is a failure."""
    if not is_present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")


def require_program(name):
    require(shutil.which(name), name)


def rewritten(data, change):
    """The whole file saved anew, after `change(pdf)`."""
    with pikepdf.open(io.BytesIO(data)) as pdf:
        change(pdf)
        pdf.save(file := io.BytesIO(), fix_metadata_version=False)
    return file.getvalue()


def appended(data, change):
    """The file with a revision added by `change(writer)`, which leaves any signed bytes as they are."""
    writer = IncrementalPdfFileWriter(io.BytesIO(data))
    change(writer)
    writer.write(file := io.BytesIO())
    return file.getvalue()


def marked_up(data, opaque=False):
    """With a rectangle drawn on the first page; if opaque, in white over the verdict and its numbers."""

    def add_note(writer):
        name, number = generic.NameObject, generic.NumberObject
        note = {"/Subtype": name("/Square"), "/Rect": generic.ArrayObject(map(number, (50, 500, 400, 700)))}
        if opaque:
            note |= {key: generic.ArrayObject(map(number, (1, 1, 1))) for key in ("/C", "/IC")}
        annotation = generic.DictionaryObject({name(key): value for key, value in note.items()})
        writer.register_annotation(writer.find_page_for_modification(0)[0], writer.add_object(annotation))

    return appended(data, add_note)


def marked_up_as_pypdf_does(data):
    """In an update whose cross-reference stream lists neither itself nor the document's /Info."""
    with pikepdf.open(io.BytesIO(data)) as pdf:
        page, root, free = pdf.pages[0].obj, pdf.Root.unparse(), int(pdf.trailer.Size)
        note = pikepdf.Dictionary(Subtype=pikepdf.Name.Square, Rect=[50, 500, 400, 700])
        page.Annots = [*page.get("/Annots", ()), note]
        number, changed = page.objgen[0], page.unparse(resolved=True)
    previous = re.findall(rb"startxref\s+(\d+)", data)[-1]
    entry = b"\1" + len(data).to_bytes(4) + b"\0"
    data += b"%d 0 obj\n%s\nendobj\n" % (number, changed)
    listing = b"/Type /XRef /Size %d /Root %s /Prev %s /Index [%d 1]" % (free + 1, root, previous, number)
    stream = b"%d 0 obj\n<< %s /W [1 4 1] /Length 6 >>\nstream\n%s\nendstream\nendobj\n" % (free, listing, entry)
    return data + stream + b"startxref\n%d\n%%%%EOF\n" % len(data)


def attachment(pdf, name):
    return pdf.attachments[name].obj.EF.F


def manifest_of(pdf):
    return json.loads(attachment(pdf, MANIFEST).read_bytes())


def cover_tracks(pdf, change=lambda manifest: None):
    """Makes the manifest agree with whatever the file now holds, as a careful forger would."""
    manifest, digester = manifest_of(pdf), Digester(pdf)
    change(manifest)
    manifest |= {"pages": digester.pages(), "document": digester.document()}
    for file in (manifest["spec"], *manifest["files"], manifest["results"]):
        file["sha256"] = hashlib.sha256(attachment(pdf, file["attachment"]).read_bytes()).hexdigest()
    for seal in list(digester.seals):
        manifest["seal"]["drawn"] = digester.of(seal)
    manifest["fingerprint"] = Manifest.model_validate(manifest).true_fingerprint
    attachment(pdf, MANIFEST).write(json.dumps(manifest).encode())
