"""Converting a load per length or per area to the force on one pattern of fasteners."""

import math

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Inputs, Key
from calcreport.methods.joint.keys.loads import COMPONENTS, LoadingKeys, RepeatKeys
from calcreport.units import FOOT, FORCE, LINE_LOAD, PLF, PSF, SQUARE_FOOT, STRESS

ON_THE_PATTERN = Formula("P = q*b_trib*s_oc", "Load on one pattern", STATICS, optional={"b_trib": 1})
ON_THE_AREA = Formula("P = q*A_trib", "Load on one joint", STATICS)
_WIDTH = LoadingKeys.tributary.named(label="Tributary width").shown_in(FOOT)
_AREA = LoadingKeys.tributary.named("A_trib", "Tributary area").shown_in(SQUARE_FOOT)
_LETTERS = {LINE_LOAD: "w", STRESS: "q"}


def is_spread(load: Inputs, key: Key[Value | None]) -> bool:
    """Return whether a component is a nonzero load per length or per area."""
    typed = load.as_given(key)
    return bool(typed and typed.magnitude and typed.dimension in _LETTERS)


def has_spread_component(load: Inputs) -> bool:
    return any(is_spread(load, key) for key in COMPONENTS.values())


def uses_tributary_area(calc: LoadingKeys) -> bool:
    """Return whether a load per area acts on a tributary area, which does not follow the spacing on center."""
    typed = (load.as_given(key) for load in calc.load for key in COMPONENTS.values() if is_spread(load, key))
    return calc.has_tributary_area and any(each.dimension == STRESS for each in typed)


def live_per_area(calc: LoadingKeys) -> float:
    """Return the live load in psi, as far as its units, the tributary width and the spacing on center tell it."""
    width, every = (
        getattr(typed, "magnitude", 0)
        for typed in (calc.as_given(LoadingKeys.tributary), calc.layout.as_given(RepeatKeys.every))
    )
    area = width * every
    if calc.has_tributary_area:
        area, width = width, width / every if every else 0
    divisors, totals = {STRESS: 1, LINE_LOAD: width, FORCE: area}, []
    for key in COMPONENTS.values():
        typed = [given for load in calc.load if load.kind == "L" and (given := load.as_given(key))]
        totals.append(sum(abs(each.magnitude) / by for each in typed if (by := divisors.get(each.dimension))))
    return math.hypot(*totals)


def on_the_pattern(
    work: Worksheet, calc: LoadingKeys, load: Inputs, key: Key[Value | None], tag: str = "", label: str = ""
) -> Value | None:
    """Return one signed component of a load on one pattern, or None if it is absent or zero.

    `tag` and `label` replace the load's subscript and the key's label.
    """
    typed = load.as_given(key)
    if typed is None:
        return None
    symbol = key.symbol.format(tag or load.tag).rstrip("_")
    if not is_spread(load, key):
        return load.read(key.named(symbol, label))
    is_area, every, path = typed.dimension == STRESS, calc.layout.every, load.dotted(key)
    cause = f'{path} is "{typed.typed}", a load per {"area" if is_area else "length"}'
    q, name = key.named(f"{_LETTERS[typed.dimension]}_{symbol}", label).shown_in(PSF, PLF), label or key.label
    if is_area and calc.has_tributary_area:
        return work.solve(ON_THE_AREA.named(symbol, f"{name}, on one joint"), q=load.read(q), A_trib=calc.read(_AREA))
    if not every:
        advice = f'{cause}, so give the distance at which the fasteners repeat, such as "16 in".'
        advice += ' For one joint, give tributary as an area, such as "20 ft^2".' * is_area
        raise calc.layout.omission(RepeatKeys.every, advice, keys=[path])
    if is_area and not calc.gives(LoadingKeys.tributary):
        raise calc.omission(
            LoadingKeys.tributary, f'{cause}, so give the tributary width, such as "6 ft".', keys=[path]
        )
    width = calc.read(_WIDTH) if is_area else None
    return work.solve(ON_THE_PATTERN.named(symbol, f"{name}, on one pattern"), q=load.read(q), b_trib=width, s_oc=every)
