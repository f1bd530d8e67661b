"""From a spec's bytes to its validated tables."""

import json
import warnings
from collections.abc import Mapping
from typing import TypeVar

from pydantic import BaseModel, ValidationError

from calcreport.errors import Problem, SpecError, SpecWarning
from calcreport.spec import limits
from calcreport.spec.document import Document, KeyPath, Table, add_problem, dotted, key_parts, unreadable, with_value
from calcreport.spec.entries import Entry, write_out
from calcreport.spec.inheritance import doubts_in
from calcreport.spec.links import links_in
from calcreport.spec.messages import faults_in
from calcreport.spec.plausibility import outliers_in
from calcreport.spec.products import fill_products
from calcreport.spec.readers import read_document, read_schedule
from calcreport.spec.shapes import Shape, Vocabulary, shape_of
from calcreport.spec.sharing import count_values, merged
from calcreport.spec.source import SpecSource
from calcreport.spec.tables.calc import Calc
from calcreport.spec.tables.enclosures import Appendix
from calcreport.spec.tables.project import Project
from calcreport.spec.tables.spec import FORMAT, Spec
from calcreport.spec.templates import Template, as_named, template_model
from calcreport.spec.tidying import Tidied

_Model = TypeVar("_Model", bound=BaseModel)
_Place = tuple[Tidied, KeyPath]
_MOST_WARNINGS = 20  # of each kind; the sheets have them all


def load_table(model: type[_Model], name: str, data: bytes) -> _Model:
    """A file that holds one table, such as the firm's, read and faulted as a spec is."""
    shape = shape_of(model)
    file = Tidied(read_document(name, data, Shape()), shape)
    problems = [file.explained(problem, ()) for problem in file.problems]
    try:
        table = model.model_validate(merged({}, file.tables))
    except ValidationError as error:
        found = faults_in(error, shape)
        faults = [file.problem(path, fault.message) for path, fault in found.items() if path not in file.faulty]
        raise SpecError([*problems, *faults]) from error
    if problems:
        raise SpecError(problems)
    return table


class LoadedSpec:
    """As much of a spec as is sound, and the faults in the rest. A file that cannot be parsed raises SpecError."""

    def __init__(self, source: SpecSource, vocabulary: Vocabulary) -> None:
        self._source, self._vocabulary, calc = source, vocabulary, vocabulary.calc
        self._templates: dict[str, Template | None] = {}
        self._problems: list[Problem] = []
        self._told: set[tuple[Tidied, KeyPath, str]] = set()
        self._calcs_left, self._values_left = limits.CALCS, limits.VALUES
        self._files = [self._tidied(read_document(source.name, source.data, calc))]
        self._read_schedules(source)
        self._check_top()
        self._project_table, self.project = self._project()
        self._entries = write_out(self._files, calc, self._problems)
        for entry in self._entries:
            self._name_own_method(entry)
        self._as_typed = [entry.table for entry in self._entries]
        firm = self.project.firm if self.project else ""
        self._problems += fill_products(source, firm, self._entries, calc, self.refuse)
        self._appendices = self._read_appendices()
        for entry in self._entries:
            entry.links = links_in(entry.table, calc)
        self._explain_unknown_keys()
        self._screen_outliers([entry for entry in self._entries if not entry.links])
        self._doubt_shared_values()
        self.calcs = {entry: None if entry.links else self._calc(entry) for entry in self._entries}

    def settle(self, entry: Entry, values: Mapping[KeyPath, object]) -> None:
        """Put the values of a calc's links in their places. Until then it cannot be validated."""
        for key, value in values.items():
            entry.table = with_value(entry.table, key, value)
        self._screen_outliers([entry])
        self.calcs[entry] = self._calc(entry)

    def spec(self) -> Spec:
        """Raises SpecError if there are faults, with those of each calc together."""
        if self._problems or self.project is None:
            order = {entry.name: index for index, entry in reversed(list(enumerate(self._entries)))}
            raise SpecError(sorted(self._problems, key=lambda problem: order.get(problem.calc, -1)))
        return Spec.model_construct(project=self.project, calc=tuple(self.calcs.values()), appendix=self._appendices)

    def tables(self) -> Table:
        """The spec as JSON would hold it, with each calc written out in full and its values as typed."""
        tables = {"project": self._project_table, "calc": self._as_typed}
        if appendices := self._files[0].tables.get("appendix"):
            tables["appendix"] = [merged({}, each or {}) for each in appendices]
        copy: Table = json.loads(json.dumps(tables))
        return copy

    def refuse(self, entry: Entry, key: KeyPath, message: str, is_missing: bool = False) -> None:
        """Record a fault. One in a value that several calcs share is told once."""
        file, path = entry.origin(key)
        if (file, path, message) in self._told or any(path[:n] in file.faulty for n in range(1, len(path) + 1)):
            return
        self._told.add((file, path, message))
        if (link := entry.links.get(key)) and link.typed not in message:
            message = f"with {link.typed}, {message}"
        add_problem(self._problems, entry.problem(key, message)._replace(id="missing" if is_missing else "invalid"))

    def _tidied(self, document: Document) -> Tidied:
        for key, value in document.tables.items() if isinstance(document.tables, dict) else ():
            if isinstance(value, list) and key_parts(str(key)) == ("calc",):
                self._calcs_left -= len(value)
        if self._calcs_left < 0:
            raise unreadable(document.name, limits.TOO_MANY_CALCS)
        tidied = Tidied(document, self._vocabulary.spec)
        for problem in tidied.problems:
            add_problem(self._problems, problem)
        return tidied

    def _read_schedules(self, source: SpecSource) -> None:
        main = self._files[0]
        names = main.tables.get("schedule") or []
        if len(names) > limits.SCHEDULES:
            raise unreadable(source.name, f"names more than {limits.SCHEDULES} schedules, the limit for a spec.")
        for index, name in enumerate(names):
            path = ("schedule", index)
            if not isinstance(name, str) or name in names[:index]:
                add_problem(self._problems, main.problem(path, 'must name a schedule once, such as "joints.csv".'))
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
                raise unreadable(source.name, limits.TOO_MANY_VALUES)
            self._files.append(self._tidied(document))

    def _check_top(self) -> None:
        main = self._files[0]
        version = main.tables.get("format")
        if version is not None and (version != FORMAT or isinstance(version, bool)):
            message = f"is not {FORMAT}, the only format that this release reads. A later release may read it."
            raise SpecError([main.problem(("format",), message)])
        if not self._problems and not any(file.tables.get("calc") for file in self._files):
            message = "is missing. Add a [[calc]], or name a schedule; `calcreport new` writes an example."
            self._problems.append(main.problem(("calc",), message))

    def _project(self) -> tuple[Table, Project | None]:
        """The spec's own project keys, over any that its schedules give."""
        entry = None
        for file in reversed(self._files):
            entry = Entry(file, ("project",), file.tables.get("project") or {}, entry)
            entry.table = merged(entry.base.table if entry.base else {}, entry.own)
        assert entry is not None
        return entry.table, self._validated(Project, entry, self._vocabulary.spec.keys["project"])

    def _read_appendices(self) -> tuple[Appendix, ...]:
        main, shape = self._files[0], self._vocabulary.spec
        tables = main.tables.get("appendix") or []
        if len(tables) > limits.APPENDICES:
            raise unreadable(main.document.name, f"has more than {limits.APPENDICES} appendices, the limit for a spec.")
        entries = [
            Entry(main, ("appendix", at), own or {}, table=merged({}, own or {})) for at, own in enumerate(tables)
        ]
        read = (self._validated(Appendix, entry, shape.at(entry.path) or shape) for entry in entries)
        return tuple(filter(None, read))

    def _name_own_method(self, entry: Entry) -> None:
        """Such a calc is no joint, so of the defaults it takes only the keys that it has."""
        kind = entry.table.get("type")
        if not isinstance(kind, str) or kind not in self._vocabulary.own_methods:
            return
        own = {key.partition(".")[0] for key in self._vocabulary.keys_of({"type": kind, "method": kind})} - {"method"}
        kept = {name: value for name, value in entry.table.items() if name in own or entry.giver((name,)).name}
        entry.table = kept | {"method": kept.get("method", kind)}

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
            return as_named(load_table(model, name, self._source.read(name, "template")), name)
        except SpecError as error:
            for problem in error.problems:
                is_unread = problem.file == self._source.name
                add_problem(self._problems, entry.problem(("template",), problem.message) if is_unread else problem)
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
            for key, fault in faults_in(error, shape).items():
                if entry.is_whole or not fault.is_missing:
                    self.refuse(entry, key, fault.message, fault.is_missing)
            return None
        return validated if entry.is_whole and not entry.is_faulty else None

    def _screen_outliers(self, entries: list[Entry]) -> None:
        outliers: dict[_Place, str] = {}  # so that a shared value is asked about once
        for entry in entries:
            of_a_joint = {name: value for name, value in entry.table.items() if name not in ("step", "givens")}
            for key, outlier in outliers_in(of_a_joint, self._vocabulary.calc):
                if outlier.is_possible:
                    note = f"{dotted(key)} = {outlier.typed} is far outside practice. Confirm the number and its unit."
                    entry.warnings.append((dotted(key), note))
                    outliers[entry.origin(key)] = outlier.message
                else:
                    self.refuse(entry, key, outlier.message)
                    entry.is_faulty = True
        _warn(list(outliers.items()), "values are far outside practice")

    def _doubt_shared_values(self) -> None:
        doubts = list(doubts_in(self._entries, self._vocabulary.calc))
        for entry, key, message in doubts:
            entry.doubts.append((dotted(key), message))
        _warn([((entry.file, entry.path), message) for entry, _, message in doubts], "shared values are in doubt")


def _warn(messages: list[tuple[_Place, str]], of_the_rest: str) -> None:
    for (file, path), message in messages[:_MOST_WARNINGS]:
        warnings.warn(SpecWarning(file.problem(path, message)), stacklevel=1)
    if len(messages) > _MOST_WARNINGS:
        warnings.warn(f"{len(messages) - _MOST_WARNINGS:,} more {of_the_rest}.", SpecWarning, stacklevel=1)
