"""Warming up a new worker, so that no request waits for imports, templates or font metrics."""

import importlib

from calcreport.methods.registry import all_methods
from calcreport.service.jobs import preview, reports
from calcreport.service.messages import Upload
from calcreport.starters import starter_spec


def for_checks() -> None:
    for method in all_methods():
        upload = Upload("starter.toml", starter_spec(method.type, method.name).encode(), {})
        reports.check(upload)
    preview.preview(upload, 0)


def for_renders() -> None:
    for_checks()
    for module in ("calcreport.record.pdf", "calcreport.service.jobs.records", "weasyprint"):
        importlib.import_module(module)
