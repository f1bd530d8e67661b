"""The jobs that read a PDF, which is untrusted, like a posted spec."""

from calcreport.record import verify as verifying
from calcreport.record.reading import load_record
from calcreport.service.jobs.common import replying
from calcreport.service.jobs.opening import form_reply
from calcreport.service.messages import Reply, Upload, json_reply


@replying
def verify(upload: Upload) -> Reply:
    """Verify a record. Any files that came with it are certificates to trust."""
    return json_reply(verifying.verify(upload.data, upload.name, list(upload.files.values())).to_json())


@replying
def open_record(upload: Upload) -> Reply:
    record = load_record(upload.data, upload.name)
    held = {file.name: record.attachments[file.attachment] for file in record.manifest.files}
    return form_reply(record.source(), held)
