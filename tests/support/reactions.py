"""Calcs with made-up reactions, so that a taker can be tested apart from any beam's analysis."""

from dataclasses import replace
from unittest.mock import patch

from calcreport import pipeline
from calcreport.engine.reactions import Reaction, ReactionPart
from tests.support.specs import report_of

_PASSES = {"type": "custom", "step": [{"given": "L = 12 ft"}, {"check": "L <= 14 ft", "source": "Span table"}]}
JOISTS = {
    "ABOVE": [
        Reaction(1, (ReactionPart("D", 80), ReactionPart("L", 240), ReactionPart("W", -400)), "7-22", 16, 192),
        Reaction(2, (ReactionPart("D", 120), ReactionPart("L", 360)), "7-22", 16),
    ],
    "BESIDE": [Reaction(1, (ReactionPart("D", 50), ReactionPart("S", 200)), "7-22", 24)],
}


def report_below(providers, *calcs, **project):
    """Return the report of these calcs, followed by a passing calc for each id that has these reactions."""
    calculate = pipeline.calculate

    def with_reactions(calc, *others):
        done = calculate(calc, *others)
        return replace(done, reactions=tuple(providers[calc.id])) if calc.id in providers else done

    with patch.object(pipeline, "calculate", with_reactions):
        return report_of(*calcs, *(_PASSES | {"id": name} for name in providers), **project)


def worked_below(calc, providers=JOISTS, **project):
    return report_below(providers, calc, **project).calculations[0]
