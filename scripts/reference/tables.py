"""The page of the program's built-in tables, from the data that it calculates with."""

from collections import defaultdict

from calcreport.methods.beam.uses import USES
from calcreport.methods.common.named_joints import JOINTS, usual_parts
from calcreport.methods.custom import notation
from calcreport.methods.custom.errors import MAX_EXPONENT
from calcreport.methods.custom.keys import MAX_STEPS
from calcreport.methods.registry import all_methods
from calcreport.spec import limits, stock
from calcreport.spec.files import photos
from calcreport.spec.notation.unit_names import UNITS
from calcreport.spec.quantities import KINDS
from calcreport.standards.asce_7.combinations import equations
from calcreport.standards.nds.lumber import tables as lumber
from scripts.reference.markdown import codes, page, section, table

_MB = 2**20


def tables_page() -> str:
    sections = (_methods, _joints, _uses, _combinations, _grades, _gauges, _units, _limits)
    return page("Built-in tables", *(each() for each in sections))


def _methods() -> str:
    types = defaultdict(list)
    for method in all_methods():
        types[method.name, method.short_title].append(method.type)
    rows = [(f"`{name}`", source, codes(each)) for (name, source), each in sorted(types.items())]
    return section("Methods", table(("Method", "Source", "Types"), rows))


def _joints() -> str:
    rows = []
    for joint in JOINTS:
        parts = [usual_parts(joint)[name] for name in ("side", "main")]
        premises = " ".join(dict.fromkeys(part.premise for part in parts))
        rows.append((f"`{joint}`", *(f"{part.role}, {part.angle:g}°" for part in parts), premises))
    lead = "Each member has its usual name, and the angle of the load to its grain."
    return section("Named joints", lead, table(("`joint`", "`side`", "`main`", "Premise"), rows))


def _uses() -> str:
    rows = [
        (
            f"`{name}`",
            f"{use.top:g} in" if isinstance(use.top, float) else use.top.typed,
            f"L/{use.live}",
            f"L/{use.total}",
        )
        for name, use in USES.items()
    ]
    return section("Uses of a beam", table(("`use`", "Top edge braced", "Live deflection", "Total deflection"), rows))


def _combinations() -> str:
    rows = [
        (f"{design} {old.number}", *(each.formula.text.removeprefix("P = ").replace("*", " × ") for each in (old, new)))
        for design in ("ASD", "LRFD")
        for old, new in zip(*(equations(edition, design == "LRFD") for edition in ("7-16", "7-22")), strict=True)
    ]
    lead = "Lr, S and R act one at a time, as do L and W in LRFD 3. The factor f_L is 1, or 0.5 with `half_live_load`."
    return section("Load combinations", lead, table(("Number", "ASCE 7-16", "ASCE 7-22"), rows))


def _grades() -> str:
    grades = defaultdict(list)
    for row in lumber.rows():
        grades[row.species, row.size_class, row.table].append(row.grade)
    rows = [(*place, ", ".join(each)) for place, each in sorted(grades.items())]
    lead = "The values are in [design_values.csv](../../calcreport/standards/nds/lumber/design_values.csv)."
    return section("Lumber grades", lead, table(("Species", "Size class", "Supplement table", "Grades"), rows))


def _gauges() -> str:
    names = [*(f"{gauge} ga" for gauge in stock.GAUGES), *(f"{mils} mil" for mils in stock.MILS)]
    rows = [
        (f"`{name}`", stock.gauge_thickness(name).magnitude, "yes" * stock.is_unverified_gauge(name)) for name in names
    ]
    return section("Steel gauges", table(("Written as", "Inches", "Listed to confirm"), rows))


def _units() -> str:
    names = defaultdict(dict)
    for name, unit in UNITS.items():
        kind = KINDS[unit.dimension][0].partition(" ")[2] if unit.dimension in KINDS else "others, for custom calcs"
        names[kind].setdefault((unit.dimension, unit.size, unit.offset), name)
    rows = [(kind, codes(each.values())) for kind, each in sorted(names.items())]
    lead = "Units may also be spelled out, multiplied, divided and raised to a power: `kip-ft`, `N/mm²`, `sq ft`."
    return section("Units", lead, table(("Kind", "Units"), rows))


def _limits() -> str:
    rows = {
        "A spec, schedule, font or SVG": f"{limits.FILE_BYTES // _MB} MB",
        "A PNG, JPEG or PDF": f"{limits.ENCLOSURE_BYTES // _MB} MB",
        "All the files that a spec names": f"{limits.ATTACHED_BYTES // _MB} MB",
        "A workbook, unpacked": f"{limits.UNPACKED_BYTES // _MB} MB",
        "Calcs in a spec, with its schedules": f"{limits.CALCS:,}",
        "Schedules in a spec": limits.SCHEDULES,
        "Comments": limits.COMMENTS,
        "Appendices": limits.APPENDICES,
        "Pages of all appendices": limits.APPENDIX_PAGES,
        "Fasteners in a joint": limits.FASTENERS,
        "Side or main members in a joint": limits.MEMBERS,
        "Loads in a calc": limits.LOADS,
        "Levels of nesting": limits.DEPTH,
        "Values, with aliases, defaults and `like` written out": f"{limits.VALUES:,}",
        "Different keys in a large TOML file": f"{limits.DIFFERENT_KEYS:,}",
        "Characters in a value": f"{limits.TEXT_LENGTH:,}",
        "Steps in a custom calc": MAX_STEPS,
        "Characters in a formula": notation.MAX_LENGTH,
        "Characters in a symbol": notation.MAX_SYMBOL_LENGTH,
        "Nested brackets in a formula": notation.MAX_NESTING,
        "An exponent": MAX_EXPONENT,
        "Pixels in a JPEG": f"{photos.MAX_JPEG_PIXELS:,}",
        "Pixels in a PNG": f"{photos.MAX_PNG_PIXELS:,}",
        "Errors reported at once": f"{limits.PROBLEMS:,}",
    }
    return section("Limits", table(("Of", "Maximum"), rows.items()))
