"""The pages on the commands, their JSON and sizing say what the program does."""

import json
import re

import click
import pytest

import calcreport
from calcreport.cli import main
from tests.support.specs import ROOT, SAMPLES, run


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


@pytest.mark.parametrize("name", main.list_commands(click.Context(main)))
def test_each_command_is_listed_with_just_its_flags(name):
    command, text = main.get_command(click.Context(main), name), page("commands.md")
    section = text.partition(f"\n## {name}\n")[2].partition("\n## ")[0]
    listed = " ".join(re.findall(r"^\| (`-.*?) \|", section, re.MULTILINE))
    flags = {flag for option in command.params if isinstance(option, click.Option) for flag in option.opts}
    assert section or f"`calcreport {name}`" in text
    assert set(re.findall(r"`(-[\w-]+)", listed)) == flags


def test_each_public_name_is_listed():
    assert [name for name in calcreport.__all__ if f"| `{name}" not in page("commands.md")] == []


def keys_of(value):
    """At every depth, but for names that are data."""
    if isinstance(value, list):
        return {key for entry in value for key in keys_of(entry)}
    if not isinstance(value, dict):
        return set()
    return set(value) | keys_of([entry for key, entry in value.items() if key not in ("results", "set")])


@pytest.mark.parametrize("command", ["check", "design"])
def test_each_key_of_the_json_is_described(command):
    printed = json.loads(run(command, SAMPLES / "deck-ledger.toml", "--json").stdout)
    assert [key for key in keys_of(printed) if f"`{key}`" not in page("json.md")] == []


def test_the_sizing_page_shows_what_design_prints():
    blocks = re.findall(r"```\w*\n(.*?)```", page("sizing.md"), re.DOTALL)
    assert blocks
    for spec, found in zip(blocks[::2], blocks[1::2], strict=True):
        assert found.partition("\n")[2] in run("design", "-", "-n", 2, input=spec).stdout
