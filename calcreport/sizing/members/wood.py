"""Size one beam or column: its lightest sections, or what stands in their way."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from calcreport.errors import Message
from calcreport.methods.common.lumber.member_keys import CONTINUOUS
from calcreport.sizing.changes import Changes
from calcreport.sizing.members.candidates import PLIES_JOINED, SIZE, SPACING, Candidate, Candidates
from calcreport.sizing.members.search import Search
from calcreport.sizing.members.trial import Subject, Trial
from calcreport.sizing.outcome import Proposal, Sizing
from calcreport.sizing.sizes import inches, millimeters

_BEARING = "bearing_length"
_BEARINGS = {
    "us": [inches(size) for size in (3.5, 5.5, 7.5, 11.5)],
    "si": [millimeters(size) for size in (90, 140, 190, 290)],
}
_LARGEST_TRIED = 3
_Found = tuple[Candidate, Trial]


def size_wood(sizing: Sizing, subject: Subject, count: int, is_counted: bool) -> Sizing:
    """Return the sizing with up to `count` proposals. Raises SpecError if the method refuses every size."""
    candidates = Candidates(subject, is_counted)
    search, every = Search(candidates), list(candidates.series())
    messages = [*subject.verdict_as_given(candidates.describe(Candidate(candidates.own)))] if candidates.own else []
    messages += candidates.restrictions()
    for series in every:
        if found := list(islice(search.passing(series), count)):
            break
    else:
        return _explain(replace(sizing, messages=(*sizing.messages, *messages)), candidates, search, every)
    if series is not every[0]:
        messages.append(Message("Nothing passes within the wall's thickness, so these need a thicker wall.", (SIZE,)))
    found, remarks = _with_own_spacing(candidates, search, series, found, count)
    lighter = [each for each in series if each.weight < found[0][0].weight]
    messages += [
        *remarks,
        *_remedies(candidates, search, lighter, "is lighter, and passes"),
        *subject.unchecked_sizes(),
    ]
    if candidates.is_composite:
        messages.append(Message("These are the usual sizes of such a product. Confirm that its maker supplies them."))
    proposals = tuple(_propose(candidates, *each) for each in found)
    return replace(sizing, status="found", messages=(*sizing.messages, *messages), proposals=proposals)


def _with_own_spacing(
    candidates: Candidates, search: Search, series: list[Candidate], found: list[_Found], count: int
) -> tuple[list[_Found], list[Message]]:
    """Give the last place to the lightest at the calc's own spacing, if none is listed."""
    own = candidates.own_spacing
    if not (own and candidates.spacings) or any(each.spacing == own for each, _ in found):
        return found, []
    lightest = next(search.passing(series, lambda each: each.spacing == own), None)
    if lightest is None:
        return found, [Message("Nothing passes at the calc's own spacing.", (SPACING,))]
    if count == 1:
        return found, [Message(f"The lightest at the calc's own spacing is {lightest[1].description}.")]
    return sorted([*found[: count - 1], lightest], key=lambda each: series.index(each[0])), []


def _propose(candidates: Candidates, candidate: Candidate, trial: Trial) -> Proposal:
    notes, own, new = [], candidates.own_spacing, candidate.spacing
    if new and new != own:
        text = f"Changes spacing from {own.typed} to {new.typed}." if own else f"Adds spacing, {new.typed}."
        is_wider = not own or new.magnitude > own.magnitude
        notes.append(Message(text + " Confirm that the sheathing or decking spans it." * is_wider, (SPACING,)))
    if PLIES_JOINED in trial.changes:
        notes.append(Message(f"Adds {PLIES_JOINED}, {trial.changes[PLIES_JOINED]}.", (PLIES_JOINED,)))
    return candidates.subject.propose(trial, *notes, every=new or own)


def _explain(sizing: Sizing, candidates: Candidates, search: Search, every: list[list[Candidate]]) -> Sizing:
    series = [candidate for each in every for candidate in each]
    # The search skips what cannot pass, but the figures reported should be those of the strongest.
    for power in (-1, 1):  # by breadth, then by section modulus
        by_strength = sorted(series, key=lambda each: -each.weight * each.section.depth**power)
        list(islice(filter(None, map(search.attempt, by_strength)), _LARGEST_TRIED))
    advice = _remedies(candidates, search, series, "passes", try_all=True)
    return candidates.subject.explain(sizing, list(filter(None, search.trials.values())), *advice)


def _remedies(
    candidates: Candidates, search: Search, series: list[Candidate], outcome: str, try_all: bool = False
) -> Iterator[Message]:
    """Name the lightest of `series` that would pass with a longer bearing, or with continuous bracing."""
    subject, failed = candidates.subject, [trial for each in series if (trial := search.trials.get(each))]
    bearings: list[Changes] = []
    if any(trial.fails("bearing") for trial in failed):
        own = subject.entries.get(_BEARING)
        longer = [each for each in _BEARINGS[subject.system] if not own or each.magnitude > 1.02 * own.magnitude]
        bearings = [{_BEARING: each.typed} for each in (longer if try_all else longer[:1])]
    keys = (key for trial in failed for check in trial.failures for key in check.keys if key.startswith("braced."))
    is_open = try_all or candidates.is_beam  # a free post is seldom meant to be braced
    bracing: Changes = {key: CONTINUOUS.typed for key in keys if is_open and _may_be_braced(subject, key)}

    def first_that_helps(options: list[Changes]) -> Iterator[Message]:
        for extra in options:
            if found := next(Search(candidates, extra).passing(series), None):
                changes = " and ".join(f'{key} = "{value}"' for key, value in extra.items())
                yield Message(f"With {changes}, {found[1].description} {outcome}.", tuple(extra))
                return

    alone = [*first_that_helps(bearings), *first_that_helps([bracing] if bracing else [])]
    yield from alone
    if try_all and bracing and not alone:
        yield from first_that_helps([each | bracing for each in bearings])


def _may_be_braced(subject: Subject, key: str) -> bool:
    is_sheathed = key == "braced.top" and subject.entries.get("use", "beam") not in ("beam", "header")
    return subject.entries.get(key, CONTINUOUS if is_sheathed else None) is not CONTINUOUS
