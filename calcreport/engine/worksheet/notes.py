"""A worksheet's notes, premises and conditions."""

from collections.abc import Iterable

from calcreport.engine.calculation import Condition, Note, Topic
from calcreport.engine.sources import Source
from calcreport.engine.worksheet.base import BaseWorksheet
from calcreport.units import System


class NoteRecorder(BaseWorksheet):
    def __init__(self, system: System = "us") -> None:
        super().__init__(system)
        self._premises: dict[str, list[str]] = {}
        self._conditions: dict[Condition, None] = {}
        self._notes: dict[Note, None] = {}

    def note(self, topic: Topic, text: str, source: Source | None = None, *, advice: str = "") -> None:
        if topic is Topic.CONFIRM and not (source and source.rules):
            raise ValueError(f"a note to confirm needs a source with a rule: {text}")
        self._notes[Note(topic, text, source and self.cite(source), advice)] = None

    def specify(self, subject: str, text: str, source: Source | None = None) -> None:
        """List a sentence to be shown on the drawings. Those with the same subject make one entry."""
        subject, text = subject[:1].upper() + subject[1:], text if text.endswith(".") else f"{text}."
        self._notes[Note(Topic.REQUIREMENT, text, source and self.cite(source), subject=subject)] = None

    def premise(self, label: str, *texts: str) -> None:
        """Add sentences to one row of the premises on page 1."""
        for text in filter(None, texts):
            self._premises.setdefault(label, []).append(text)

    def rely_on(self, source: Source, advice: str = "") -> None:
        """List a source's rules in the basis of calculation, where no step shows them."""
        for rule in source.rules:
            self.note(Topic.CONFIRM, rule.text, source, advice=advice)

    def condition(self, finding: str, *keys: str, id: str, advice: str = "") -> None:
        """State beside the verdict something unchecked that could overturn a pass. `keys` would settle it."""
        self._conditions[Condition(id, finding, advice, tuple(dict.fromkeys(keys)))] = None

    def keep_notes(self, draft: "NoteRecorder", topics: Iterable[Topic] = Topic) -> None:
        """Copy a draft's conditions, and its notes on these topics."""
        topics = set(topics)
        self._conditions |= draft._conditions
        self._notes |= {note: None for note in draft._notes if note.topic in topics}
