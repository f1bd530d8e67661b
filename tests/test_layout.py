"""The shape of the package, beyond what import-linter holds."""

from collections import Counter

from tests.support.specs import ROOT


def test_no_folder_has_over_twenty_modules():
    counts = Counter(path.parent for path in (ROOT / "calcreport").rglob("*.py"))
    assert len(counts) > 20
    assert {folder.relative_to(ROOT).as_posix(): count for folder, count in counts.items() if count > 20} == {}
