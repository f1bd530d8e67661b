"""A load per length or per area, as the force on one pattern of fasteners."""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import omission
from calcreport.keys.declaring import Inputs, Key
from calcreport.methods.joint.keys.connection import Connection
from calcreport.units import LINE_LOAD, STRESS

ON_THE_PATTERN = Formula("P = q*b_trib*s_oc", "Load on one pattern", STATICS, optional={"b_trib": 1})
_LETTERS = {LINE_LOAD: "w", STRESS: "q"}


def is_spread(load: Inputs, key: Key[Value | None]) -> bool:
    typed = load.as_given(key)
    return bool(typed and typed.magnitude and typed.dimension in _LETTERS)


def on_the_pattern(
    work: Worksheet, calc: Connection, load: Inputs, key: Key[Value | None], tag: str = "", label: str = ""
) -> Value | None:
    """One part of a load, with its sign; None if it is absent or zero. `tag` and `label` stand for the load's own."""
    typed = load.as_given(key)
    if typed is None:
        return None
    symbol = key.symbol.format(tag or load.tag).rstrip("_")
    if not is_spread(load, key):
        return load.read(key.named(symbol, label))
    is_area, every = typed.dimension == STRESS, calc.layout.every
    it_is = f'{load.dotted(key)} is "{typed.typed}", a load per {"area" if is_area else "length"}, so give'
    if not every:
        raise omission("layout.every", f'{it_is} the distance at which the fasteners repeat, such as "16 in".')
    if is_area and not calc.tributary:
        raise omission("tributary", f'{it_is} the width that it is gathered from, such as "6 ft".')
    q = load.read(key.named(f"{_LETTERS[typed.dimension]}_{symbol}", label))
    formula = ON_THE_PATTERN.named(symbol, f"{label or key.label}, on one pattern")
    return work.solve(formula, q=q, b_trib=calc.tributary if is_area else None, s_oc=every)
