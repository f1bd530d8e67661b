"""Reads which wood a member is: its species, grade, treatment and specific gravity."""

from collections.abc import Sequence
from difflib import get_close_matches
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import SpecError, refusal
from calcreport.keys.declaring import Inputs, Key
from calcreport.methods.common.callouts.grade_names import FIRE_RETARDANT, TREATED, split_grade, without_grade_remarks
from calcreport.methods.common.callouts.sizes import includes_size
from calcreport.methods.common.callouts.species_names import Callout, read_callout, spelling
from calcreport.methods.common.keys import Member
from calcreport.spec.messages import suggestion
from calcreport.standards.nds.lumber.species import SPECIES, Species, specific_gravity
from calcreport.standards.nds.lumber.tables import glulam_row, is_glulam


class Wood(NamedTuple):
    species: Species | None
    grade: str
    is_treated: bool
    G: Value


def read_wood(work: Worksheet, keys: Member, members: Sequence[Member] = ()) -> Wood:
    """Read a member's wood. If all of the calc's `members` have one tabulated specific gravity, they share its step."""
    is_shared = _have_same_gravity(members)
    name, callout = keys.species, read_member_callout(keys)
    keys.show(Member.grade)
    species, grade, is_treated, rest = callout
    if is_glulam(grade) and species and not (glulam_row(species.name, grade) or keys.specific_gravity):
        key = keys.dotted(Member.specific_gravity)
        finding = f"{grade} is taken as all {species.name}, but it may have a lighter core."
        work.condition(finding, key, id=f"glulam_core.{keys.path}", advice=f"Give {key}.")
    if listed := species_for_gravity(callout):
        constant = specific_gravity(listed)
        reason = f"{listed.name}." if listed is species else f"As for {listed.name}, in {grade}."
        if is_shared:
            species_keys = [member.dotted(Member.species) for member in members]
            G = work.once("specific gravity", lambda: work.constant(constant, reason, species_keys))
        else:
            constant = constant.named(f"G_{keys.tag}", f"Specific gravity, {keys.path}")
            given = keys.read(Member.specific_gravity.overriding())
            G = work.tabulated(constant, given, reason, keys.paths(Member.species))
        return Wood(species, grade, is_treated, G)
    if keys.specific_gravity:
        return Wood(None, grade, is_treated, keys.specific_gravity)
    if name is None or not rest:
        others = keys.paths(Member.specific_gravity, Member.material)
        raise keys.omission(Member.species, "Give a species, a specific_gravity or a material.", keys=others)
    raise unknown_species(keys, name, rest)


def unknown_species(
    keys: Inputs, name: str, rest: str, instead: Key[Value | None] = Member.specific_gravity
) -> SpecError:
    """Return the error for a species that is not recognized. `instead` is the key that describes any other wood."""
    if includes_size(name):
        size = keys.dotted(Member.size)
        return keys.refusal(Member.species, f'"{name}" includes a size.', f"Give all of it as {size}.", keys=[size])
    if FIRE_RETARDANT.search(name):
        finding = f'"{name}" has no listed values. Fire-retardant wood takes its treater\'s factors.'
        advice = "Give the species alone, and apply those in factors and in the strengths."
        return keys.refusal(Member.species, finding, advice, id="unsupported")
    return refusal(
        keys.dotted(Member.species),
        f'"{name}" is not a species combination of the NDS.{_suggest_species(rest)}',
        f"For another wood, add {instead.name}.",
        keys=keys.paths(instead),
        id="unknown_name",
        command_advice="`calcreport methods` lists the species.",
    )


def _have_same_gravity(members: Sequence[Member]) -> bool:
    if any(keys.gives(Member.specific_gravity, Member.material) for keys in members):
        return False
    species = {species_for_gravity(read_member_callout(keys)) for keys in members}
    return len(species) == 1 and None not in species


def read_member_callout(keys: Inputs) -> Callout:
    """Combine the keys `species` and `grade` into one callout."""
    typed = keys.as_given(Member.grade)
    callout = read_callout(keys.as_given(Member.species) or "", is_graded=bool(typed))
    if typed:
        text, treatments = TREATED.subn(" ", without_grade_remarks(typed))
        grade, rest = split_grade(f"#{text}" if text in ("1", "2", "3") else text)
        layup = read_callout(rest).species if is_glulam(grade) else None
        if spelling(rest) and not (layup and callout.species in (None, layup)):
            grade = typed  # with a word such as "dense", it is another grade
        if callout.grade not in ("", grade):
            finding = f'"{typed}" is not the grade in species, "{keys.typed(Member.species)}".'
            others = keys.paths(Member.species)
            raise keys.refusal(Member.grade, finding, "Give it in one place.", keys=others, id="conflict")
        species = callout.species or (None if callout.rest else layup)
        callout = Callout(species, grade, callout.is_treated or bool(treatments), callout.rest)
    if not (callout.species or callout.rest) and (row := is_glulam(callout.grade) and glulam_row(None, callout.grade)):
        return callout._replace(species=SPECIES[row.species])
    return callout


def species_for_gravity(callout: Callout) -> Species | None:
    """Return the species whose specific gravity applies. For a glulam, that is its table row's."""
    row = glulam_row(callout.species.name, callout.grade) if callout.species and is_glulam(callout.grade) else None
    return SPECIES[row.species] if row else callout.species


def _suggest_species(name: str) -> str:
    # By spelling alone, a mistyped "Douglas fir" is nearest to the rarest of its combinations.
    if get_close_matches(spelling(name), ["douglasfir", "df"], cutoff=0.85):
        name = "Douglas Fir"
    return suggestion(name, SPECIES)
