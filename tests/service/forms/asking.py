"""Asking the service's jobs directly, as the form does."""

import json

from calcreport.service.jobs.preview import preview
from calcreport.service.messages import Upload


def upload_of(*calcs, files=None, **project):
    return Upload("spec.json", json.dumps({"project": project, "calc": calcs}).encode(), files or {})


def previewed(*calcs, files=None, **project):
    return json.loads(preview(upload_of(*calcs, files=files, **project), 0, from_form=True).body)
