"""List the rules that the engineer has yet to confirm, with the lines that confirm them."""

import textwrap

import click

from calcreport.basis import ListedRule, basis_of, named
from calcreport.cli.terminal import printable
from calcreport.errors import SpecError
from calcreport.report import Report
from calcreport.spec.files.letterhead import read_firm


def open_rules(report: Report) -> list[str]:
    """Return the lines to print after the verdicts. A fault in the firm's file is shown, and changes no verdict."""
    lines = []
    try:
        confirmed = read_firm(report.source, report.project).confirmed
    except SpecError as error:
        confirmed, lines = {}, ["", *(printable(f"No confirmation was read: {each}") for each in error.problems)]
    rules = [rule for rule in basis_of(report.calculations, confirmed) if rule.open]
    if not rules:
        return lines
    file = printable(report.project.firm) or "a firm's file (project.firm)"
    lines += [
        "",
        click.style(f"{len(rules)} rule{'s' * (len(rules) > 1)} not confirmed", bold=True),
        f"  To confirm one, put its lines under [confirmed] in {file}, with your initials and the date.",
    ]
    known = {version.partition("-")[0] for version in confirmed}
    return lines + [printable(line) for rule in rules for line in _described(rule, rule.id in known)]


def _described(rule: ListedRule, was_confirmed: bool) -> list[str]:
    calcs = named([calc for calc in rule.calcs if calc not in rule.confirmed_calcs])
    text = f"[{rule.id}] in {calcs}: {rule.text}"
    if was_confirmed:
        text += " Your confirmation was for other words, or another formula, value or edition."
    lines = textwrap.wrap(text, 118, initial_indent="  ", subsequent_indent="  ")
    for use in rule.open:
        comment = ": ".join(filter(None, (use.citation, use.terms)))
        lines.append(f'    {use.version} = {{ by = "", date = "" }}  # {textwrap.shorten(comment, 100)}')
    return lines
