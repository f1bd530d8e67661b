"""The methods on offer: those that the packages beside this file list in their `METHODS`."""

import importlib
import pkgutil
from functools import cache

import calcreport.methods
from calcreport.errors import refusal
from calcreport.keys.model import calc_model
from calcreport.methods.common.keys import Bearing, Joint
from calcreport.methods.common.method import Method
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
        raise refusal("method", f'"{name}" is not a method for a {calc_type}. Use {", ".join(offered)}.')
    return offered[name]


@cache
def vocabulary() -> Vocabulary:
    """The keys of every method. The building code describes those that it shares."""
    methods = sorted(all_methods(), key=lambda method: not method.current)
    model = calc_model([Joint, Bearing, *(method.inputs for method in methods)])
    return Vocabulary(model, {(method.type, method.name): method.keys for method in methods})
