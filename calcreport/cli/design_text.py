"""Format the output of `design` as text."""

import click

from calcreport.cli.terminal import printable
from calcreport.engine.digits import utilization_text
from calcreport.shortfall import check_name
from calcreport.sizing.outcome import Design, Proposal, Sizing

_VERDICTS = {
    "incomplete": click.style("cannot be sized yet", fg="yellow"),
    "skipped": "has nothing to size",
}


def design_text(design: Design) -> str:
    paragraphs = [_format_sizing(sizing) for sizing in design.sizings]
    if any(sizing.proposals for sizing in design.sizings):
        paragraphs.append("\n".join([design.order, *design.how_to_paste]))
    return "\n\n".join(paragraphs)


def _format_sizing(sizing: Sizing) -> str:
    heading = click.style(printable(f"{sizing.id}: {sizing.title}" if sizing.title else sizing.id), bold=True)
    lines = [f"{heading} ({sizing.method})" + ("" if sizing.proposals else f": {_verdict(sizing)}")]
    lines += [f"  {printable(message.text)}" for message in sizing.messages]
    for number, proposal in enumerate(sizing.proposals, 1):
        lines += ["", *_format_proposal(number, proposal)]
    return "\n".join(lines)


def _verdict(sizing: Sizing) -> str:
    if sizing.status == "none":
        return click.style("no layout passes" if sizing.is_joint else "nothing passes", fg="red")
    return _VERDICTS[sizing.status]


def _format_proposal(number: int, proposal: Proposal) -> list[str]:
    governing, ratio = proposal.calculation.governing, proposal.calculation.utilization
    assert governing is not None and ratio is not None, "a passing calc has a load"
    verdict = f"utilization {utilization_text(ratio, passes=True)}, {printable(check_name(governing))}"
    verdict += ". CONDITIONAL PASS" * proposal.calculation.is_conditional
    return [
        f"  {number}. {click.style(printable(proposal.description), fg='green')}: {verdict}",
        *(f"     Condition: {printable(each.text)}" for each in proposal.calculation.conditions),
        *(f"     {printable(note.text)}" for note in proposal.notes),
        *(f"       {printable(line)}" for line in proposal.lines.splitlines()),
    ]
