"""Size limits for a spec. Each is tested before the work that it limits."""

from calcreport.errors import Problem, SpecError

FILE_BYTES = 10 * 2**20
ENCLOSURE_BYTES = 50 * 2**20  # a photo, a scan or a PDF
ATTACHED_BYTES = 150 * 2**20  # all of a spec's files, so that its record can be read
CALCS = 5_000
DEPTH = 32
MEMBERS = 6  # of each kind, side or main, in one joint
FASTENERS = 500
LOADS = 200  # in one calc
TEXT_LENGTH = 10_000
VALUES = 500_000  # in a file, and again once aliases, defaults and `like` are written out
DIFFERENT_KEYS = 5_000  # in TOML, whose parser takes a kilobyte for each new one
UNPACKED_BYTES = 50 * 2**20  # of a workbook
SCHEDULES = 100
COMMENTS = 500
APPENDICES = 26
APPENDIX_PAGES = 100  # in all
APPENDIX_UNPACKED_BYTES = 220 * 2**20  # their redrawn pages, so that the record can be verified
PROBLEMS = 1_000  # reported at once

TOO_LARGE = f"is larger than {FILE_BYTES // 2**20} MB, the limit for a file."
SPLIT_IT = "Split it into several."


def _over_limit(finding: str, advice: str) -> Problem:
    return Problem(finding, id="over_limit", advice=advice)


TOO_MANY_CALCS = _over_limit(f"has more than {CALCS:,} calcs, the limit for a spec.", SPLIT_IT)
TOO_MANY_LOADS = _over_limit(f"has more than {LOADS} loads, the limit for a calc.", "Keep those that govern.")
TOO_DEEP = _over_limit(f"is nested more than {DEPTH} deep, the limit.", "A spec needs only a few levels.")
TOO_MANY_VALUES = _over_limit(f"expands to more than {VALUES:,} values, the limit for a spec.", SPLIT_IT)


def exceeded(file: str, limit: Problem, place: str = "") -> SpecError:
    """Return the error for a file that exceeds one of the limits above."""
    return SpecError([limit._replace(file=file, place=place)])
