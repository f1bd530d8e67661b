"""The page's jobs for describing the form, reading a watched file, and sizing."""

from contextlib import suppress
from pathlib import Path

from calcreport import sizing
from calcreport.errors import Message, SpecError
from calcreport.keys.model import default_of, description_of
from calcreport.methods.common.method import Method
from calcreport.methods.registry import all_methods
from calcreport.pipeline import calculate_spec
from calcreport.schema import spec_schema
from calcreport.service.jobs.cards import is_historic, start_of
from calcreport.service.jobs.common import collected_warnings, source_of
from calcreport.service.jobs.form_fields import FormFields, keys_and_tables, shape_at
from calcreport.service.jobs.forms import forms
from calcreport.service.jobs.submitted_form import SubmittedForm
from calcreport.service.jobs.wording import page_problem, plain_text
from calcreport.service.messages import Reply, Upload, errors_reply, json_reply
from calcreport.sizing.job import is_member
from calcreport.spec.document import undotted
from calcreport.spec.source import SpecSource
from calcreport.spec.tables.project import Project


def describe() -> Reply:
    schema = spec_schema()
    for entry, method in zip(schema["x-methods"], all_methods(), strict=True):
        entry |= {"caveat": method.caveat, "current": method.current, "historic": is_historic(method)}
        entry |= {"example": method.starter_calc, "filled": method.starter_calc, "start": start_of(method)}
        entry["needsMethod"] = "method" in method.starter_calc
        entry |= {
            "subject": method.title.partition(", by ")[0],
            "document": next((each.name for each in method.documents), method.title),
        }
        entry["sized"] = method.fastener is not None or is_member(method)
        entry["defaults"] = {name: default for name, key in method.keys.items() if (default := default_of(key))}
        entry["wording"] = _own_wording(method)
    for name, field in Project.model_fields.items():
        if isinstance(field.default, str) and field.default:
            schema["$defs"]["Project"]["properties"][name]["default"] = field.default
    return json_reply(schema | {"x-forms": forms()})


def _own_wording(method: Method) -> dict[str, dict[str, str]]:
    """Return the title and description of each key that a method words differently from the shared schema."""
    wording = {}
    for name, key in keys_and_tables(method.inputs.declared()):
        shared = shape_at(undotted(name))
        if shared and (shared.label, shared.description) != (key.label, description_of(key)):
            wording[name] = {"title": key.label, "description": description_of(key)}
    return wording


def gather(path: Path) -> tuple[Upload | str, list[str]]:
    """Return the watched spec with its files, or why it cannot be read; and the name of every file that it needs."""
    try:
        source = SpecSource.from_path(path)
    except SpecError as error:
        return str(error), []
    with suppress(SpecError), collected_warnings():
        calculate_spec(source)
    return Upload(source.name, source.data, source.loaded_files), list(source.requested_files)


def design(upload: Upload, shown: int = 0) -> Reply:
    """Size the calc that the form shows, and reply with the proposals in the form's words."""
    fields = FormFields()
    try:
        with collected_warnings():
            form = SubmittedForm(upload)
            fields = form.fields_of("".join(form.ids[shown : shown + 1]))
            source = source_of(form.upload_for(shown))
            found = sizing.design(source, ids=form.ids[shown : shown + 1], counted=form.counted_ids())
    except SpecError as error:
        return errors_reply(422, (page_problem(each, fields) for each in error.problems))
    (sized,), as_json = found.sizings, sizing.design_json(found)
    proposals = as_json["calcs"][0]["proposals"]
    for entry, proposal in zip(proposals, sized.proposals, strict=True):
        entry["notes"] = plain_text(*proposal.notes, fields=fields)
        conditions = (Message(each.text, each.keys) for each in proposal.calculation.conditions)
        entry["restsOn"] = plain_text(*conditions, fields=fields)
        entry["changes"] = [f"{fields.label(key)} {value}" for key, value in entry["set"].items()]
    messages = [plain_text(message, fields=fields) for message in sized.messages]
    if proposals and (joints := form.joints_with_member_of(form.ids[shown])):
        messages.append(
            f"The present size is also typed in {', '.join(joints)}. If it is this member, change it there too."
        )
    return json_reply({"order": as_json["order"], "proposals": proposals, "messages": messages})
