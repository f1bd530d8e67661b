"""The manual names every flag, every public name and every field of the JSON."""

import json
import re

import click
import pytest

import calcreport
from calcreport.cli import main
from tests.support.manual import DOCS
from tests.support.specs import SAMPLES, run


def page(name):
    return (DOCS / name).read_text("utf-8")


@pytest.mark.parametrize("name", main.list_commands(click.Context(main)))
def test_each_command_is_listed_with_just_its_flags(name):
    command, text = main.get_command(click.Context(main), name), page("reference/commands.md")
    section = text.partition(f"\n## {name}\n")[2].partition("\n## ")[0]
    listed = " ".join(re.findall(r"^\| (`-.*?) \|", section, re.MULTILINE))
    flags = {flag for option in command.params if isinstance(option, click.Option) for flag in option.opts}
    assert section
    assert set(re.findall(r"`(-[\w-]+)", listed)) == flags


def test_each_public_name_is_listed():
    assert [name for name in calcreport.__all__ if f"- `{name}" not in page("how-to/run-it-from-a-script.md")] == []


def keys_of(value):
    """At every depth, but for names that are data."""
    if isinstance(value, list):
        return {key for entry in value for key in keys_of(entry)}
    if not isinstance(value, dict):
        return set()
    return set(value) | keys_of([entry for key, entry in value.items() if key not in ("results", "set")])


@pytest.mark.parametrize("command", ["check", "design"])
def test_each_key_of_the_json_is_listed(command):
    printed = json.loads(run(command, SAMPLES / "deck-ledger.toml", "--json").stdout)
    assert keys_of(printed) <= set(re.findall(r"(\w+)` \|", page("reference/json-fields.md")))
