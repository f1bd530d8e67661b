"""The stock fasteners to try in a joint, and how its spec names each.

Bolts are 1/4, 5/16, 3/8, 1/2, 5/8, 3/4, 7/8 and 1 in, and the calc's own size. They are 8 to 24 mm if the calc's bolt
is metric, or if it names none and the units are SI. Inch sizes follow if the method lacks a value for those. Lag screws
add 7/16 in, and are 1 to 6 in long by halves, then up to 12 in by inches. The point stays inside the main member,
unless the length is the calc's own. Nails are common nails or the calc's own kind, and wood screws are 1 to 6 in long.
Anchors are 1/2 in and up.
"""

from collections.abc import Sequence

from calcreport.sizing.changes import Changes
from calcreport.sizing.joints.joint import Joint
from calcreport.sizing.sizes import FastenerSize, decimal_inches, inch_diameters, inches, including, millimeters
from calcreport.spec.quantities import Quantity
from calcreport.standards.aci_318.bolts import SIZES
from calcreport.standards.nds.fastener_sizes import standard_size
from calcreport.units import MM_PER_INCH, at_most, same


def diameter_series(joint: Joint) -> list[list[Quantity]]:
    """Return the lists of diameters to search, in order.

    Metric bolts come first if the spec suggests them. Inch sizes follow, since the sources cover them better.
    """
    given = joint.diameter
    if joint.named_sizes:
        return [including([decimal_inches(size.diameter) for size in joint.named_sizes], given)]
    # A smaller anchor would pass only because it is not checked.
    minimum = SIZES[0].diameter if "fastener.anchor" in joint.entries else 0
    inch = inch_diameters([size for size in joint.fastener_type.STOCK_DIAMETERS if size >= minimum], given)
    is_metric = given is not None and "m" in given.typed and not standard_size(given.magnitude)
    suggests_metric = is_metric if given else joint.system == "si"
    metric = [millimeters(size) for size in joint.fastener_type.METRIC_DIAMETERS if size >= minimum * MM_PER_INCH]
    return [including(metric, given), inch] if suggests_metric and metric else [inch]


def lengths(joint: Joint, diameter: Quantity) -> Sequence[Quantity | None]:
    """Return the lengths to try, shortest first. A stock screw's or nail's point stays inside the last member."""
    standard = joint.fastener_type.stock_lengths(diameter.magnitude)
    if standard is None:
        return [joint.bolt_length(diameter)]
    named = [size.length for size in joint.named_sizes if size.length and same(size.diameter, diameter.magnitude)]
    stock = [inches(length) for length in named or standard]
    inside = [length for length in stock if at_most(length.magnitude, joint.max_screw_length)]
    return including(inside, joint.length if joint.has_diameter(diameter) else None)


def strongest_sizes(joint: Joint, diameters: Sequence[Quantity]) -> list[FastenerSize]:
    """Return the sizes that show whether a diameter can pass: its longest in stock, and the calc's own.

    A longer screw is never weaker, unless the calc gives its own a longer thread.
    """
    sizes = []
    for diameter in diameters:
        options = [FastenerSize(diameter, length) for length in lengths(joint, diameter)]
        own = [size for size in options if joint.length and joint.has_size(size)]
        sizes += own + [size for size in options if size not in own][-1:]
    return sizes


def size_name(joint: Joint, fastener: FastenerSize) -> str:
    """Return the name of a fastener that is sold by name, such as 16d common. Any other has an empty name."""
    for size in joint.named_sizes:
        if fastener.length and same(size.diameter, fastener.diameter.magnitude):
            if size.length is None:
                return f"{size.name} x {fastener.length.typed}"
            if same(size.length, fastener.length.magnitude):
                return size.name
    return ""


def fastener_changes(joint: Joint, fastener: FastenerSize) -> Changes:
    """Return the changes that specify this fastener in the spec's own notation, and remove the old size."""
    if joint.is_proprietary:
        return {}
    typed, (diameter, length) = joint.table.get("fastener") or {}, fastener
    sizes = {"diameter": diameter.typed} | ({"length": length.typed} if length else {})
    if name := size_name(joint, fastener):
        sizes = {"size": name}
    elif "size" in typed and not joint.named_sizes:
        sizes = {"size": " x ".join(sizes.values())}
    replaced = [f"fastener.{key}" for key in ("size", "diameter", "length") if key in typed]
    return dict.fromkeys(replaced + joint.keys_marked("with_length")) | {
        f"fastener.{key}": size for key, size in sizes.items()
    }
