"""The result of `verify`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

from calcreport.record.manifest import Manifest


class Reason(StrEnum):
    """Why a certificate is not trusted."""

    EXPIRED = "expired"
    NOT_YET_VALID = "not yet valid"
    NO_PATH = "no path"
    WRONG_USE = "wrong use"
    WEAK = "weak algorithm"


class Doubt(NamedTuple):
    reason: Reason
    words: str  # to follow "The certificate"


class Signature(NamedTuple):
    field: str
    signer: str
    issuer: str
    certificate: str  # its SHA-256, by which to confirm it with the signer
    time: str | None
    timestamped: bool  # the time is a trusted authority's, not the signer's own
    intact: bool
    trusted: bool
    certifies: bool
    is_timestamp: bool  # of the whole document, by an authority: nobody's signature
    signed_bytes: int
    doubt: Doubt | None = None  # why its certificate is not trusted
    clock_doubt: Doubt | None = None  # why its timestamp's certificate is not trusted

    def to_json(self) -> dict[str, Any]:
        reported = {key: value for key, value in self._asdict().items() if key not in ("doubt", "clock_doubt")}
        return reported | {"reason": self.doubt.reason.value if self.doubt else None}


class Verdict(StrEnum):
    """The verdicts, from worst to best. A record gets the worst that applies."""

    ALTERED = "altered"
    ANNOTATED = "annotated"
    UNTRUSTED = "untrusted"
    OTHER_VERSION = "other-version"
    INTACT = "intact"


class Outcome(StrEnum):
    SAME = "same"
    DIFFERENT = "different"
    NOT_COMPARED = "not compared"


@dataclass
class Verification:
    manifest: Manifest | None = None  # None if the attachments cannot be trusted
    status: str | None = None  # of the calcs, as calculated now
    results: Outcome = Outcome.NOT_COMPARED
    pages: Outcome = Outcome.NOT_COMPARED
    signatures: tuple[Signature, ...] = ()
    findings: list[tuple[Verdict, str]] = field(default_factory=list)
    differences: list[str] = field(default_factory=list)  # the findings in which the results differ
    conditions: list[str] = field(default_factory=list)  # a line for each conditional pass, as calculated now
    additions: list[str] = field(default_factory=list)  # checks, results and conditions that the record's maker lacked

    def add(self, verdict: Verdict, finding: str) -> None:
        if (verdict, finding) not in self.findings:
            self.findings.append((verdict, finding))

    def found(self, verdict: Verdict) -> list[str]:
        return [finding for kind, finding in self.findings if kind is verdict]

    @property
    def worst_first(self) -> list[str]:
        return [finding for verdict in Verdict for finding in self.found(verdict)]

    @property
    def verdict(self) -> Verdict:
        return next((verdict for verdict in Verdict if self.found(verdict)), Verdict.INTACT)

    @property
    def is_intact(self) -> bool:
        return self.verdict is Verdict.INTACT

    @property
    def is_signed(self) -> bool:
        return any(not signature.is_timestamp for signature in self.signatures)

    @property
    def is_vouched_for(self) -> bool:
        """Whether the record has an intact signature from a trusted signer."""
        return any(each.trusted and each.intact and not each.is_timestamp for each in self.signatures)

    @property
    def summary(self) -> str:
        if self.verdict is Verdict.OTHER_VERSION and self.results is not Outcome.SAME:
            return "Made by another version, and this one does not give its results"
        return {
            Verdict.ALTERED: "Altered",
            Verdict.ANNOTATED: "Annotated since signing" if self.is_signed else "Annotated since it was made",
            Verdict.UNTRUSTED: "Signer not trusted",
            Verdict.OTHER_VERSION: "Made by another version",
            Verdict.INTACT: "Intact",
        }[self.verdict]

    @property
    def notes(self) -> list[str]:
        """Cautions and details that the verdict does not cover."""
        if self.verdict is Verdict.ALTERED:
            return []
        notes = [
            "Whether a certificate has been revoked was not checked, as that needs the network."
            if self.is_signed
            else "It is not signed. Without a signature this shows consistency, not authorship."
        ]
        notes += [
            f"The timestamp on the signature of {each.signer} does not count: "
            f"its authority's certificate {each.clock_doubt.words} (--trust-time)."
            for each in self.signatures
            if each.clock_doubt
        ]
        if self.pages is Outcome.NOT_COMPARED:
            notes.append(
                "The pages were not made again: the trusted signature answers for them."
                if self.is_vouched_for
                else "The pages could show something other than the spec. To see what it gives, extract and render it."
            )
        if self.status in ("fail", "incomplete"):
            notes.append(f"By this version, a calc in it {'fails' if self.status == 'fail' else 'is incomplete'}.")
        return notes + self.conditions + self.additions

    def to_json(self) -> dict[str, Any]:
        return {
            "format": 1,
            "verdict": self.verdict.value,
            "summary": self.summary,
            "fingerprint": self.manifest.fingerprint if self.manifest else None,
            "made_by": self.manifest.maker.version if self.manifest else None,
            "status": self.status,
            "results": self.results.value,
            "pages": self.pages.value,
            "signatures": [signature.to_json() for signature in self.signatures],
            "findings": self.worst_first,
            "notes": self.notes,
        }


def describe_page_difference(pages: Sequence[str], proper: Sequence[str], standard: str) -> str:
    """Describe how the page digests differ from the `proper` ones. `standard` says where those came from."""
    if len(pages) != len(proper):
        return f"It has {len(pages)} page{'s' * (len(pages) != 1)}, where {standard} {len(proper)}."
    numbers = [index + 1 for index in range(len(pages)) if pages[index] != proper[index]]
    return f"What is on {page_list(numbers)} is not what {standard}."


def page_list(numbers: Iterable[int]) -> str:
    listed = sorted(set(numbers))
    more = f" and {len(listed) - 10} more" if len(listed) > 10 else ""
    return f"page{'s' * (len(listed) > 1)} {', '.join(map(str, listed[:10]))}{more}"
