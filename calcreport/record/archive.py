"""Attaching a report's inputs and results to its PDF, so that it can be verified and rebuilt."""

import io
import json
import re
from pathlib import PurePosixPath

import pikepdf
from pikepdf import Dictionary, Name

from calcreport.printing.composition import Composition
from calcreport.printing.join import save
from calcreport.record.digests import Digester, sha256
from calcreport.record.maker import this_maker
from calcreport.record.manifest import (
    FORMAT,
    MANIFEST,
    MEDIA_TYPES,
    RESULTS,
    Manifest,
    StoredBox,
    StoredFile,
    StoredSeal,
    fingerprint_of,
)
from calcreport.report import Report
from calcreport.results import results_json
from calcreport.sheet.options import RenderOptions


def fingerprint(report: Report, options: RenderOptions, seal: StoredSeal | None) -> str:
    """Return the fingerprint that the report's footer prints."""
    spec, *files = _sources(report)
    return fingerprint_of(this_maker().version, spec, tuple(files), seal, options.to_json())


def attach(composition: Composition, report: Report, options: RenderOptions, seal: StoredSeal | None) -> None:
    """Attach the spec, its files, the results and the manifest. Call this last, since it takes digests of the pages."""
    if not options.attachments:
        return
    pdf, source = composition.pdf, report.source
    spec, *files = _sources(report)
    results = results_json(report)
    digester = Digester(pdf)
    manifest = Manifest(
        format=FORMAT,
        maker=this_maker(),
        fingerprint=fingerprint(report, options, seal),
        spec=spec,
        files=tuple(files),
        results=StoredFile(name=RESULTS, attachment=RESULTS, sha256=sha256(results)),
        options=options.to_json(),
        seal=seal,
        boxes=stored_boxes(composition),
        pages=digester.pages(),
        document=digester.document(),
    )
    described = json.dumps(manifest.model_dump(mode="json"), indent=1).encode()
    attachments = [
        (spec.attachment, source.data, "Source", "The spec that this report was made from"),
        *(
            (file.attachment, source.loaded_files[file.name], "Source", "A file that the spec draws on")
            for file in files
        ),
        (RESULTS, results, "Data", "Every input, step and check"),
        (MANIFEST, described, "Supplement", "What calcreport verify checks this report against"),
    ]
    # PDF/A asks for a date, and no clock may reach the file.
    date = f"D:{report.project.issue_date:%Y%m%d}000000Z" if report.project.issue_date else "D:19700101000000Z"
    embedded = {attachment[0]: _embed(pdf, *attachment, date) for attachment in attachments}
    listing = [part for name in sorted(embedded) for part in (name, embedded[name])]
    pdf.Root.Names = pdf.Root.get("/Names", Dictionary())
    pdf.Root.Names.EmbeddedFiles = pdf.make_indirect(Dictionary(Names=listing))
    pdf.Root.AF = pikepdf.Array(list(embedded.values()))


def without_attachments(record: bytes) -> bytes:
    """Return a copy of a record with no attachments, for a building department that rejects them."""
    with pikepdf.open(io.BytesIO(record)) as pdf:
        del pdf.Root.Names.EmbeddedFiles
        if "/AF" in pdf.Root:
            del pdf.Root.AF
        return save(pdf)


def stored_boxes(composition: Composition) -> dict[str, StoredBox]:
    return {
        name: StoredBox.model_validate({"page": place.page, "rect": [round(edge, 2) for edge in place.rect]})
        for name, place in sorted(composition.boxes.items())
    }


def _sources(report: Report) -> list[StoredFile]:
    """Return the spec, then the files that it uses. The seal is never included."""
    source, seal = report.source, report.project.engineer.seal
    files = sorted((name, data) for name, data in source.loaded_files.items() if name != seal)
    stored: list[StoredFile] = []
    taken = {MANIFEST, RESULTS}
    for name, data in [(source.name, source.data), *files]:
        attachment = re.sub(r"[^A-Za-z0-9._-]", "_", re.split(r"[/\\]", name)[-1])
        while attachment.lower() in taken:
            attachment = f"{len(taken)}-{attachment}"
        taken.add(attachment.lower())
        stored.append(StoredFile(name=name, attachment=attachment, sha256=sha256(data)))
    return stored


def _embed(pdf: pikepdf.Pdf, name: str, data: bytes, relationship: str, purpose: str, date: str) -> pikepdf.Object:
    stream = pdf.make_stream(
        data,
        Type=Name.EmbeddedFile,
        Subtype=Name("/" + MEDIA_TYPES.get(PurePosixPath(name).suffix.lower(), "application/octet-stream")),
        Params=Dictionary(Size=len(data), ModDate=date),
    )
    return pdf.make_indirect(
        Dictionary(
            Type=Name.Filespec,
            F=name,
            UF=name,
            Desc=purpose,
            AFRelationship=Name(f"/{relationship}"),
            EF=Dictionary(F=stream, UF=stream),
        )
    )
