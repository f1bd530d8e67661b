"""The methods on offer: those that the packages beside this file list in their `METHODS`."""

import importlib
import pkgutil
import re
from collections.abc import Iterable
from functools import cache

import calcreport.methods
from calcreport.engine.prose import input_name, with_article
from calcreport.errors import refusal
from calcreport.keys.model import calc_model
from calcreport.methods.common.keys import Bearing, Joint
from calcreport.methods.common.loading.design_basis import ASCE_FOR_NDS
from calcreport.methods.common.method import Method
from calcreport.spec.document import undotted
from calcreport.spec.messages import suggestion
from calcreport.spec.shapes import Vocabulary


@cache
def all_methods() -> tuple[Method, ...]:
    packages = [found.name for found in pkgutil.iter_modules(calcreport.methods.__path__) if found.ispkg]
    modules = [importlib.import_module(f"calcreport.methods.{name}") for name in packages if name != "common"]
    return tuple(sorted((method for module in modules for method in module.METHODS), key=lambda m: (m.type, m.name)))


def methods_for(calc_type: str) -> list[Method]:
    offered = [method for method in all_methods() if method.type == calc_type]
    if not offered:
        types = dict.fromkeys(method.type for method in all_methods())
        raise refusal("type", f'"{calc_type}" is not known.{suggestion(calc_type, types)} Use {", ".join(types)}.')
    return offered


@cache
def find_method(calc_type: str, name: str) -> Method:
    offered = {method.name: method for method in methods_for(calc_type)}
    if name not in offered:
        raise refusal("method", f'"{name}" is not a method for {with_article(calc_type)}. Use {", ".join(offered)}.')
    return offered[name]


@cache
def vocabulary() -> Vocabulary:
    """The keys of every method. The building code describes those that it shares."""
    methods = sorted(all_methods(), key=lambda method: (not method.current, bool(method.prescriptive)))
    model = calc_model([Joint, Bearing, *(method.inputs for method in methods)])
    own_keys = {(method.type, method.name): method.keys for method in methods}
    editions = {f"nds-{year}": {"asce": edition} for year, edition in ASCE_FOR_NDS.items()}
    implied = {each.type: each.name for each in methods if _is_implied(each)}
    main_loads = {each.type: each.main_load for each in methods if each.main_load}
    return Vocabulary(model, own_keys, implied, editions, main_loads)


def _is_implied(method: Method) -> bool:
    """Return whether a calc of this type may leave its method out. A historic document must always be named."""
    return len(methods_for(method.type)) == 1 and (method.current or method.name == method.type)


def label_of(key: str) -> str:
    """Return what the sheet calls a key, such as "Size (main)"."""
    shape = vocabulary().calc.find(undotted(key))
    return input_name(key, shape.label if shape else "")


def with_labels(text: str, keys: Iterable[str]) -> str:
    """Return a message with each of these keys replaced by its label. A key that is a plain word is left alone."""
    names = sorted((key for key in keys if not key.isalpha()), key=len, reverse=True)
    pattern = rf"(?<![\w.])(?:{'|'.join(map(re.escape, names))})(?!\w)"
    return re.sub(pattern, lambda found: label_of(found[0]), text) if names else text
