"""Whatever is typed into a form, its messages are in the form's words and lead to its fields."""

import json
import random
import re

import pytest

from calcreport.errors import Message
from calcreport.methods.registry import all_methods, find_method
from calcreport.service.jobs import preview
from calcreport.service.jobs.cards import cards
from calcreport.service.jobs.form_fields import FormFields, shape_at
from calcreport.service.jobs.page import design
from calcreport.service.jobs.wording import plain_text
from calcreport.spec.document import undotted, value_at, with_value
from tests.service.forms.asking import previewed, upload_of
from tests.support.specs import changed

EXAMPLES = {
    f"{card['name']}, {each['label']}": each["filled"]
    for card in cards()
    for each in card["choices"]
    if "filled" in each
}
CALCS = [*EXAMPLES.values(), *(method.starter_calc for method in all_methods())]
TYPED = [None, None, "x", "3", "0.5", "1 in", "3 in", "-1 in", "40 ft", "500 lb", "90000 lb", "50 psf", "900 plf"]
TYPED += ["45 deg", "100 psi", "2x4 DF #2", "V from X9"]
# Headings, flags, commands, line numbers, assignments, and keys as a file spells them
OF_A_FILE = re.compile(
    r'\[\[|\[\w|`|--[a-z]|TOML|JSON|\b[Ll]ine \d|[a-z]{3} = (?:"|true|false)|in quotes|spec\.json|calcreport'
    r"|\b[a-z]{2,}_[a-z]{3,}|\b[a-z]{3,}\.[a-z]{3,}|[Tt]he the\b"
)
ROUNDS = 60


@pytest.fixture(autouse=True)
def no_sheet(monkeypatch):
    monkeypatch.setattr(preview, "_sheet", lambda *arguments: None)


def mistyped(calc, chance):
    """The calc with one field changed to something that its control allows."""
    keys = [
        re.sub(r"^(load|step)\.", r"\1[1].", key)
        for key in find_method(calc["type"], calc.get("method", "custom")).keys
    ]
    keys = [key for key in keys if not shape_at(undotted(key)).values]
    filled = [key for key in keys if value_at(calc, undotted(key)) is not None]
    path = undotted(chance.choice(filled if filled and chance.random() < 0.5 else keys))
    if len(path) == 3 and isinstance(path[1], int) and not calc.get(path[0]):
        calc = calc | {path[0]: [{}]}
    shape = shape_at(path)
    choices = [True, False] if bool in shape.scalars else [] if shape.scalars else list(shape.choices.values())
    typed = json.dumps(with_value(calc, path, chance.choice(choices or TYPED)))
    return json.loads(typed, object_hook=lambda table: {key: each for key, each in table.items() if each is not None})


def findings_of(answer):
    return [each for calc in answer["calcs"] for part in ("failed", "incomplete", "restsOn") for each in calc[part]]


def words_of(message):
    return " ".join([message.get("where", ""), "".join(piece["text"] for piece in message["pieces"])])


@pytest.mark.parametrize("kind", sorted({method.type for method in all_methods()}))
def test_no_message_speaks_of_a_file_and_every_finding_leads_to_a_field(kind):
    chance, count = random.Random(kind), 0
    for _ in range(ROUNDS):
        calc = mistyped(chance.choice([each for each in CALCS if each["type"] == kind]), chance)
        answer = previewed(calc)
        messages = [*answer["errors"], *answer["warnings"], *findings_of(answer)]
        count += bool(messages)
        assert [words for words in map(words_of, messages) if OF_A_FILE.search(words)] == [], calc
        assert [
            each for each in findings_of(answer) if not any("key" in run for run in each["pieces"] + each["fields"])
        ] == []
    assert count > ROUNDS / 3


def test_nor_does_a_message_about_the_job_as_a_whole():
    joist = EXAMPLES["joist, Floor"]
    answers = [
        previewed(joist, joist),
        previewed(changed(joist, id=None)),
        previewed(joist, status="final"),
        previewed(joist, date="soon"),
        previewed(joist | {"project": {"name": "Deck"}, "spanz": "1 ft"}),
        previewed(changed(joist, member__load="5 psf")),
        previewed(joist | {"load": [{"reaction": "J1", "support": 1}]}),
        previewed({"id": "C1", "type": "custom"}),
        previewed({"id": "C1", "type": "custom", "step": [{"label": "Span"}]}),
    ]
    for answer in answers:
        assert answer["errors"]
        assert [words for words in map(words_of, answer["errors"]) if OF_A_FILE.search(words)] == []


@pytest.mark.parametrize("name", ["joist, Floor", "footing, Start", "splice, Bolts", "anchor, Start"])
def test_nor_does_sizing_with_no_load(name):
    answer = json.loads(design(upload_of(changed(EXAMPLES[name], load=None))).body)
    (message,) = answer["messages"]
    assert "no load" in message and not OF_A_FILE.search(message)


def test_advice_that_sets_a_key_names_its_field():
    advice = Message('For studs, give joint = "ledger-on-studs". Or confirm it with main.angle = "90 deg".')
    assert plain_text(advice, fields=FormFields(EXAMPLES["ledger, Bolts"])).startswith(
        'For studs, give the joint as "ledger-on-studs". Or confirm it with the main member\'s angle'
    )


def test_a_failure_leads_to_the_size_that_was_typed_and_not_to_its_parts():
    (verdict,) = previewed(changed(EXAMPLES["joist, Floor"], spans="22 ft"))["calcs"]
    bending = next(each for each in verdict["failed"] if each["name"].startswith("Bending"))
    given = {each["key"]: each["text"] for each in bending["fields"] if each["given"]}
    assert {"member.size", "spans", "spacing"} < set(given) and given["load[2].uniform"] == "live load"
    assert not {"member.depth", "member.species"} & {each["key"] for each in bending["fields"]}
