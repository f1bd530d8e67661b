"""A spec submitted by the form, from which invalid calcs and missing files can be dropped."""

import json
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from calcreport.errors import MISSING, Problem, SpecError
from calcreport.methods.common.callouts.sizes import includes_size
from calcreport.methods.registry import all_methods, vocabulary
from calcreport.service.jobs.common import source_of
from calcreport.service.jobs.expanded_spec import fits_form
from calcreport.service.jobs.form_fields import KEYS_IN_SIZE, FormFields
from calcreport.service.jobs.offers import Templates, products
from calcreport.service.messages import Upload
from calcreport.sizing.job import counts_members
from calcreport.spec.document import Table, undotted, value_at
from calcreport.spec.files.letterhead import logo_path
from calcreport.spec.links import BROKEN_LINK, links_in, provider_has_error
from calcreport.spec.loading import load_table
from calcreport.spec.tables.project import Firm

_SIDE_HAS_NO_SIZE = ("bracket", "plies")
_BLANK_IMAGE = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>'
_SIDES = ("breadth", "depth", "thickness", "width")


class SubmittedForm:
    def __init__(self, upload: Upload) -> None:
        self._upload, self._tables = upload, _form_tables(upload)
        self._whole = _form_tables(upload)
        self._calcs = [(_id_of(calc, index), calc) for index, calc in enumerate(self._tables["calc"])]
        self.ids = [name for name, _ in self._calcs]
        self._typed = dict(reversed(self._calcs))
        self._templates = Templates(source_of(upload))

    def fields_of(self, name: str) -> FormFields:
        return FormFields(self._typed.get(name))

    def offers(self) -> dict[str, Any]:
        """Return the firm's `products`; and by calc, its template's `givens` and the `sources` that it links to."""
        givens = {name: self._templates.givens_of(calc) for name, calc in self._typed.items()}
        return {
            "products": products(source_of(self._upload), self._whole.get("project", {}).get("firm")),
            "givens": {name: each for name, each in givens.items() if each},
            "sources": {name: sorted(each) for name, calc in self._typed.items() if (each := _sources(calc))},
        }

    def upload(self) -> Upload:
        tables = self._tables | {"calc": [calc for _, calc in self._calcs]}
        if len(self._calcs) < len(self.ids):
            tables.pop("comment", None)  # they may name a calc that was dropped
        return self._upload._replace(data=json.dumps(tables).encode())

    @property
    def has_links(self) -> bool:
        return any(_sources(calc) for _, calc in self._calcs)

    def counted_ids(self) -> list[str]:
        """Return the calcs whose members another calc counts, even one that is unfinished."""
        return [
            link.calc
            for calc in self._typed.values()
            for key, link in links_in(calc, vocabulary().calc).items()
            if counts_members(calc, key)
        ]

    def joints_with_member_of(self, name: str) -> list[str]:
        """Return the joints that give a member the same size as this calc's, and so may be joints of that member."""
        size = _size_in(self._typed.get(name, {}), "member")
        joints = self._typed.items() if size else ()
        return [other for other, calc in joints if size in (_size_in(calc, "main"), _size_in(calc, "side"))]

    def upload_for(self, shown: int) -> Upload:
        """Return the upload with only the calc `shown` and the calcs that it links to."""
        wanted = {name.casefold() for name in self.ids[shown : shown + 1]}
        while (
            more := {each for name, calc in self._calcs if name.casefold() in wanted for each in _sources(calc)}
            - wanted
        ):
            wanted |= more
        self._calcs = [(name, calc) for name, calc in self._calcs if name.casefold() in wanted]
        return self.upload()

    def unused_files(self) -> list[str]:
        """Return the uploaded files that the spec does not name, with or without a folder."""
        named = {_bare(text) for text in _texts(self._whole)}
        return [name for name in self._upload.files if _bare(name) not in named]

    def _explain_dropped_link(self, problem: Problem) -> Problem:
        """Return the problem, or its true cause if it is a link to a calc that was dropped for its errors."""
        calcs = dict(self._calcs)
        if problem.id != BROKEN_LINK or problem.calc not in calcs:
            return problem
        link = links_in(calcs[problem.calc], vocabulary().calc).get(undotted(problem.key))
        dropped = {name.casefold() for name in self.ids if name not in calcs}
        if not link or link.calc.casefold().removeprefix("calc ") not in dropped:
            return problem
        cause = provider_has_error(link)
        return problem._replace(finding=cause.finding, advice=cause.advice)

    def map_to_fields(self, problems: Sequence[Problem]) -> list[Problem]:
        """Move each problem to the field that shows it, and ask for all of an unfinished named joint's sizes."""
        problems = [self._explain_dropped_link(problem) for problem in problems]
        unfinished = {problem.calc for problem in problems if problem.is_missing}
        sizes = [
            _size_needed(table, name)
            for name, calc in self._calcs
            if name in unfinished and calc.get("joint")
            for table in ("main", "side", "fastener")
            if not calc.get(table) and not (table == "side" and calc["joint"] in _SIDE_HAS_NO_SIZE)
            if table != "fastener" or _takes_a_size(calc)
        ]
        mapped = [each for problem in problems for each in self._blank_givens(problem) or [self._map_to_field(problem)]]
        by_field = {(each.calc, each.key, each.is_missing or each): each for each in reversed([*mapped, *sizes])}
        return list(reversed(by_field.values()))  # a field is asked for once

    def _blank_givens(self, problem: Problem) -> list[Problem]:
        """If the problem is that a template lacks a given, return one for each that it lacks."""
        if not (problem.key == "givens" and problem.is_missing and (calc := self._typed.get(problem.calc))):
            return []
        own = calc.get("givens") or {}
        blank = [
            each["name"] for each in self._templates.givens_of(calc) if not (each["value"] or own.get(each["name"]))
        ]
        return [Problem("is missing.", f"givens.{name}", problem.calc, id=MISSING) for name in blank]

    def _map_to_field(self, problem: Problem) -> Problem:
        """Move a problem with part of a size, such as the thickness, to `size` if the form shows only that."""
        calc = self._typed.get(problem.calc, {})
        table, _, name = problem.key.partition(".")
        given = calc.get(table) or {}
        shows_a_size = calc.get("joint") or table in ("member", "plate")
        if not (shows_a_size and name in KEYS_IN_SIZE.get(table, ()) and isinstance(given, dict)):
            return problem
        if given.keys() & {*KEYS_IN_SIZE[table], "material"} or (table == "fastener" and not _takes_a_size(calc)):
            return problem
        key = f"{table}.size"
        if not given.get("size"):
            return _size_needed(table, problem.calc)
        if name == "species" and problem.is_missing:
            return Problem("has no wood.", key, problem.calc, advice="Add its species and grade, as in 2x10 DF #2.")
        if problem.is_missing and table != "fastener" and name in _SIDES and not includes_size(str(given["size"])):
            return Problem("has no dimensions.", key, problem.calc, id=MISSING, advice="Add them, as in 2x10 DF #2.")
        return problem if problem.is_missing else problem._replace(key=key, other_keys=problem.keys)

    def drop_file(self, key: str) -> bool:
        """Drop the project file that `key` names, which no result depends on. Return whether there was one."""
        project = self._tables.get("project", {})
        if key.startswith("appendix"):
            return bool(self._tables.pop("appendix", None))
        if key == "project.engineer.seal":
            return bool(project.get("engineer", {}).pop("seal", None))
        if key == "logo":
            return self._blank_the_logo(project["firm"])
        if key == "project.firm":
            return bool(project.pop("firm", None))
        return key.startswith("project.fonts") and bool(project.pop("fonts", None))

    def _blank_the_logo(self, firm_file: str) -> bool:
        """Put a blank in place of the missing logo, since the calcs may need the products in the firm's file."""
        files = self._upload.files
        path = logo_path(firm_file, load_table(Firm, firm_file, files[firm_file]))
        self._upload = self._upload._replace(files={**files, path: _BLANK_IMAGE})
        return path not in files

    def drop_calcs(self, problems: Sequence[Problem]) -> bool:
        """Drop the calcs that have these problems. Return whether the remaining ones can be calculated."""
        invalid = {problem.calc for problem in problems}
        self._calcs = [(name, calc) for name, calc in self._calcs if name not in invalid]
        return "" not in invalid and bool(self._calcs) and not any("like" in calc for _, calc in self._calcs)


def _takes_a_size(calc: Table) -> bool:
    return any(method.type == calc.get("type") and "fastener.size" in method.keys for method in all_methods())


def _size_in(calc: Table, table: str) -> str:
    return "".join(str(value_at(calc, (table, "size")) or "").casefold().split())


def _size_needed(table: str, calc: str) -> Problem:
    return Problem("is missing.", f"{table}.size", calc, id=MISSING, advice="Give it as a drawing does.")


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for entry in value.values() if isinstance(value, dict) else value:
            yield from _texts(entry)


def _bare(name: str) -> str:
    return name.strip().replace("\\", "/").rpartition("/")[2]


def _sources(calc: Table) -> set[str]:
    return {link.calc.strip().casefold() for link in links_in(calc, vocabulary().calc).values()}


def _form_tables(upload: Upload) -> Table:
    with suppress(ValueError, RecursionError):
        if fits_form(tables := json.loads(upload.data)):
            return dict(tables)
    raise SpecError([Problem("This is not a spec as the form sends it.", id="bad_request")])


def _id_of(calc: Table, index: int) -> str:
    """Return a calc's name as errors give it."""
    return str(calc.get("id") or "").strip() or f"number {index + 1}"
