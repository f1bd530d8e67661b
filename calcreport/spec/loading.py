"""Loading a spec from its bytes into validated tables."""

import json
import warnings
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import TypeVar

from pydantic import BaseModel, ValidationError

from calcreport.errors import MISSING, Problem, SpecError, SpecWarning, file_error
from calcreport.spec import limits
from calcreport.spec.document import (
    Document,
    KeyPath,
    Table,
    add_problem,
    dotted,
    holds,
    key_parts,
    undotted,
    with_value,
)
from calcreport.spec.entries import Entry, expand_calcs
from calcreport.spec.inheritance import doubts_in
from calcreport.spec.links import BROKEN_LINK, REACTION, links_in
from calcreport.spec.load_kinds import NO_LOAD, bare_key
from calcreport.spec.merging import count_values, merged
from calcreport.spec.messages import SEE_AN_EXAMPLE, suggestion, validation_problems
from calcreport.spec.normalizing import NormalizedFile
from calcreport.spec.plausibility import outliers_in
from calcreport.spec.products import fill_products
from calcreport.spec.readers import read_document, read_schedule
from calcreport.spec.shapes import Shape, Vocabulary, shape_of
from calcreport.spec.source import SpecSource
from calcreport.spec.tables.calc import Calc
from calcreport.spec.tables.comment import Comment
from calcreport.spec.tables.enclosures import Appendix
from calcreport.spec.tables.project import Project
from calcreport.spec.tables.spec import FORMAT, Spec
from calcreport.spec.templates import Template, template_model, with_file_name
from calcreport.units import FORCE

_Model = TypeVar("_Model", bound=BaseModel)
_Place = tuple[NormalizedFile, KeyPath]
_MAX_WARNINGS = 20  # of each kind; the sheets have them all


def load_table(model: type[_Model], name: str, data: bytes) -> _Model:
    """Read and validate a file that holds one table, such as the firm's. Raises SpecError."""
    shape = shape_of(model)
    file = NormalizedFile(read_document(name, data, Shape()), shape)
    problems = [file.explained(problem, ()) for problem in file.problems]
    try:
        table = model.model_validate(merged({}, file.tables))
    except ValidationError as error:
        found = validation_problems(error, shape)
        faults = [file.locate(path, fault) for path, fault in found.items() if path not in file.invalid]
        raise SpecError([*problems, *faults]) from error
    if problems:
        raise SpecError(problems)
    return table


class LoadedSpec:
    """The valid parts of a spec, and the problems in the rest. A file that cannot be parsed raises SpecError."""

    def __init__(self, source: SpecSource, vocabulary: Vocabulary) -> None:
        self._source, self._vocabulary, calc = source, vocabulary, vocabulary.calc
        self._templates: dict[str, Template | None] = {}
        self._problems: list[Problem] = []
        self._reported: set[tuple[NormalizedFile, KeyPath, Problem]] = set()
        self._calcs_left, self._values_left = limits.CALCS, limits.VALUES
        self._files = [self._normalize(read_document(source.name, source.data, calc))]
        self._read_schedules(source)
        self._check_top()
        self._project_table, self.project = self._project()
        self._entries = expand_calcs(self._files, calc, self._problems)
        for entry in self._entries:
            self._set_implied_method(entry)
            self._name_bare_loads(entry)
        self._as_typed = [entry.table for entry in self._entries]
        firm = self.project.firm if self.project else ""
        self._problems += fill_products(source, firm, self._entries, calc, self.refuse)
        self._appendices = self._read_list("appendix", Appendix, limits.APPENDICES, "appendices")
        self._comments = self._read_list("comment", Comment, limits.COMMENTS, "comments")
        self._check_commented_calcs()
        self._warn_of_stale_date()
        for entry in self._entries:
            entry.links = links_in(entry.table, calc)
        self._explain_unknown_keys()
        self._screen_outliers([entry for entry in self._entries if not entry.links])
        self._warn_of_inherited_values()
        self.calcs = {entry: None if entry.links else self._calc(entry) for entry in self._entries}

    def resolve_links(self, entry: Entry, values: Mapping[KeyPath, object]) -> None:
        """Replace a calc's links with their values, and validate it as typed."""
        for key, value in values.items():
            entry.table = with_value(entry.table, key, value)
        self._screen_outliers([entry])
        self.calcs[entry] = self._calc(entry)

    def rewrite(self, entry: Entry, table: Table) -> None:
        """Replace a valid calc with one that the program has written from it."""
        entry.table = table
        self.calcs[entry] = self._calc(entry)

    def spec(self) -> Spec:
        """Return the validated spec. Raises SpecError with every problem, grouped by calc."""
        if self._problems or self.project is None:
            order = {entry.name: index for index, entry in reversed(list(enumerate(self._entries)))}
            raise SpecError(sorted(self._problems, key=lambda problem: order.get(problem.calc, -1)))
        return Spec.model_construct(
            project=self.project, calc=tuple(self.calcs.values()), appendix=self._appendices, comment=self._comments
        )

    def non_ascii_texts(self) -> Iterator[tuple[str, Callable[[Problem], Problem]]]:
        """Yield each text that is not ASCII, with a function that gives a problem its key, calc, file and line."""
        for file in self._files:
            for path, text in file.non_ascii.items():
                yield text, partial(file.locate, path)

    def tables(self) -> Table:
        """Return the spec as JSON data, with each calc expanded and its values as typed."""
        tables = {"project": self._project_table, "calc": self._as_typed}
        for name in ("appendix", "comment"):
            if listed := self._files[0].tables.get(name):
                tables[name] = [merged({}, each or {}) for each in listed]
        copy: Table = json.loads(json.dumps(tables))
        return copy

    def refuse(self, entry: Entry, problem: Problem, key: KeyPath | None = None) -> None:
        """Record a problem at `key`, or else at its own key. One in a value that calcs share is reported once."""
        key = undotted(problem.key) if key is None else key
        file, path = entry.origin(key)
        if (file, path, problem) in self._reported or any(path[:n] in file.invalid for n in range(1, len(path) + 1)):
            return
        self._reported.add((file, path, problem))
        if (link := entry.links.get(key)) and problem.id != BROKEN_LINK and key[-1] != REACTION:
            problem = problem._replace(finding=f"with {link.typed}, {problem.finding}")
        add_problem(self._problems, entry.locate(key, problem))

    def _normalize(self, document: Document) -> NormalizedFile:
        for key, value in document.tables.items() if isinstance(document.tables, dict) else ():
            if isinstance(value, list) and key_parts(str(key)) == ("calc",):
                self._calcs_left -= len(value)
        if self._calcs_left < 0:
            raise limits.exceeded(document.name, limits.TOO_MANY_CALCS)
        normalized = NormalizedFile(document, self._vocabulary.spec)
        for problem in normalized.problems:
            add_problem(self._problems, problem)
        return normalized

    def _read_schedules(self, source: SpecSource) -> None:
        main = self._files[0]
        names = main.tables.get("schedule") or []
        if len(names) > limits.SCHEDULES:
            raise file_error(
                source.name, f"names more than {limits.SCHEDULES} schedules, the limit for a spec.", id="over_limit"
            )
        for index, name in enumerate(names):
            path = ("schedule", index)
            if not isinstance(name, str) or name in names[:index]:
                problem = Problem('must name a schedule once, such as "joints.csv".')
                add_problem(self._problems, main.locate(path, problem))
                continue
            try:
                document = read_schedule(name, source.read(name, "schedule"), self._vocabulary.calc)
            except SpecError as error:
                for problem in error.problems:
                    is_unread = problem.file == source.name
                    add_problem(
                        self._problems, problem._replace(place=main.document.place(path)) if is_unread else problem
                    )
                continue
            self._values_left -= count_values(document.tables)
            if self._values_left < 0:
                raise limits.exceeded(source.name, limits.TOO_MANY_VALUES)
            self._files.append(self._normalize(document))

    def _check_top(self) -> None:
        main = self._files[0]
        version = main.tables.get("format")
        if version is not None and (version != FORMAT or isinstance(version, bool)):
            finding = f"is not {FORMAT}, the only format that this release reads."
            problem = Problem(finding, id="unsupported", advice="A later release may read it.")
            raise SpecError([main.locate(("format",), problem)])
        if not self._problems and not any(file.tables.get("calc") for file in self._files):
            advice = "Add a [[calc]], or name a schedule."
            problem = Problem("is missing.", id=MISSING, advice=advice, command_advice=SEE_AN_EXAMPLE)
            self._problems.append(main.locate(("calc",), problem))

    def _project(self) -> tuple[Table, Project | None]:
        """Return the project's table and its validated model. The spec's keys override those of its schedules."""
        entry = None
        for file in reversed(self._files):
            entry = Entry(file, ("project",), file.tables.get("project") or {}, entry)
            entry.table = merged(entry.base.table if entry.base else {}, entry.own)
        assert entry is not None
        return entry.table, self._validated(Project, entry, self._vocabulary.spec.keys["project"])

    def _warn_of_stale_date(self) -> None:
        project = self.project
        if not (project and project.date):
            return
        if later := [row for row in project.revisions if row.date and row.date > project.date]:
            finding = f"{project.date} is earlier than revision {later[-1].mark}, of {later[-1].date}."
            advice = f"The title block and the seal show {project.issue_date}. Correct the date, or leave it out."
            problem = Problem(finding, id="conflict", advice=advice, other_keys=("project.revisions",))
            file = next(file for file in self._files if holds(file.tables, ("project", "date")))
            warnings.warn(SpecWarning(file.locate(("project", "date"), problem)), stacklevel=1)

    def _read_list(self, name: str, model: type[_Model], limit: int, plural: str) -> tuple[_Model, ...]:
        """Validate a top-level list of tables, and return the valid ones."""
        main, shape = self._files[0], self._vocabulary.spec
        tables = main.tables.get(name) or []
        if len(tables) > limit:
            finding = f"has more than {limit} {plural}, the limit for a spec."
            raise file_error(main.document.name, finding, id="over_limit")
        entries = [Entry(main, (name, at), own or {}, table=merged({}, own or {})) for at, own in enumerate(tables)]
        read = (self._validated(model, entry, shape.find(entry.path) or shape) for entry in entries)
        return tuple(filter(None, read))

    def _check_commented_calcs(self) -> None:
        main, ids = self._files[0], [entry.name for entry in self._entries]
        known = {name.casefold() for name in ids}
        for at, comment in enumerate(main.tables.get("comment") or []):
            for index, name in enumerate((comment or {}).get("calcs") or []):
                if name is not None and str(name).casefold() not in known:
                    advice = suggestion(str(name), ids) or "Give a calc's id, or remove it from the list."
                    problem = Problem(f'"{name}" is not the id of any calc.', id="unknown_name", advice=advice)
                    add_problem(self._problems, main.locate(("comment", at, "calcs", index), problem))

    def _set_implied_method(self, entry: Entry) -> None:
        """Set the method of a calc whose type implies it, and drop the defaults that do not apply to it."""
        kind = entry.table.get("type")
        if not isinstance(kind, str) or not (method := self._vocabulary.implied_methods.get(kind)):
            return
        own = {key.partition(".")[0] for key in self._vocabulary.keys_of({"type": kind, "method": method})} - {"method"}
        kept = {name: value for name, value in entry.table.items() if name in own or entry.provider((name,)).name}
        # A reaction brings these from its own calc instead.
        has_reaction = any(load and REACTION in load for load in kept.get("load") or ())
        implied = {} if has_reaction else self._vocabulary.implied_keys.get(str(entry.defaults.table.get("method")), {})
        missing = {name: value for name, value in implied.items() if name in own and name not in kept}
        entry.table = kept | {"method": kept.get("method", method)} | missing

    def _name_bare_loads(self, entry: Entry) -> None:
        """Move each load that a schedule gives under a kind alone to the main load key of the calc's type."""
        main, calc = self._vocabulary.main_loads.get(str(entry.table.get("type"))), self._vocabulary.calc
        if not main:
            return
        row, bare, shape = entry.provider(("load",)), bare_key(calc), calc.find(("load", 0, main))
        for index, load in enumerate(entry.table.get("load") or ()):
            if (*row.path, "load", index) not in row.file.document.bare_loads or bare not in (load or ()):
                continue
            value, rest = load[bare], {name: each for name, each in load.items() if name != bare}
            if main in rest:
                problem = Problem("is given under the kind alone too.", id="duplicate", advice="Keep one of them.")
                self.refuse(entry, problem, ("load", index, main))
            if value == NO_LOAD and shape and FORCE not in shape.dimensions:
                value = "0 plf"
            entry.table = with_value(entry.table, ("load", index), {main: value} | rest)

    def _calc(self, entry: Entry) -> Calc | None:
        calc = self._validated(self._vocabulary.calc_model, entry, self._vocabulary.calc)
        name = getattr(calc, "template", None)
        if not (calc and name and calc.type in self._vocabulary.own_methods):
            return calc
        if name not in self._templates:
            self._templates[name] = self._read_template(entry, name)
        if (template := self._templates[name]) is None:
            return None
        return calc.model_copy(update={"template": template, "title": calc.title or template.title})

    def _read_template(self, entry: Entry, name: str) -> Template | None:
        try:
            model = template_model(self._vocabulary.calc_model)
            return with_file_name(load_table(model, name, self._source.read(name, "template")), name)
        except SpecError as error:
            for problem in error.problems:
                is_unread = problem.file == self._source.name
                add_problem(self._problems, entry.locate(("template",), problem) if is_unread else problem)
            return None

    def _explain_unknown_keys(self) -> None:
        tables = {(entry.file, entry.path): entry.table for entry in self._entries}
        for index, problem in enumerate(self._problems):
            for file in (file for file in self._files if problem in file.unknown):
                calc = tables.get((file, file.unknown[problem][:2]), {})
                self._problems[index] = file.explained(problem, self._vocabulary.keys_of(calc))

    def _validated(self, model: type[_Model], entry: Entry, shape: Shape) -> _Model | None:
        try:
            validated = model.model_validate(entry.table)
        except ValidationError as error:
            for key, fault in validation_problems(error, shape).items():
                if entry.is_complete or not fault.is_missing:
                    self.refuse(entry, fault, key)
            return None
        return validated if entry.is_complete and not entry.has_errors else None

    def _screen_outliers(self, entries: list[Entry]) -> None:
        outliers: dict[_Place, Problem] = {}  # by origin, so that a shared value gets one warning
        for entry in entries:
            of_a_joint = {name: value for name, value in entry.table.items() if name not in ("step", "givens")}
            for key, outlier in outliers_in(of_a_joint, self._vocabulary.calc):
                if outlier.is_possible:
                    finding = f"{dotted(key)} = {outlier.typed} is far outside practice."
                    advice = "Confirm the number and its unit."
                    entry.warnings.append(outlier.problem._replace(finding=finding, key=dotted(key), advice=advice))
                    outliers[entry.origin(key)] = outlier.problem
                else:
                    self.refuse(entry, outlier.problem, key)
                    entry.has_errors = True
        _warn(list(outliers.items()), "values are far outside practice")

    def _warn_of_inherited_values(self) -> None:
        found = []
        for entry, doubt in doubts_in(self._entries, self._vocabulary.calc):
            entry.doubts.append(doubt)
            # The key was typed in another calc, so the warning points at this calc as a whole.
            found.append(((entry.file, entry.path), doubt._replace(other_keys=doubt.keys)))
        _warn(found, "shared values are in doubt")


def _warn(found: list[tuple[_Place, Problem]], summary: str) -> None:
    """Issue the first few warnings, then one that counts the rest and ends with `summary`."""
    for (file, path), problem in found[:_MAX_WARNINGS]:
        warnings.warn(SpecWarning(file.locate(path, problem)), stacklevel=1)
    if len(found) > _MAX_WARNINGS:
        rest = Problem(f"{len(found) - _MAX_WARNINGS:,} more {summary}.", id=found[-1][1].id)
        warnings.warn(SpecWarning(rest), stacklevel=1)
