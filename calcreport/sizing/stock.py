"""The fasteners that are tried in a joint, and how its spec would call each."""

from collections.abc import Sequence

from calcreport.sizing.joint import Changes, Joint
from calcreport.sizing.sizes import Fastener, decimal_inches, inch_diameters, inches, millimeters, with_given
from calcreport.spec.quantities import Quantity
from calcreport.standards.aci_318.anchorage import SIZES
from calcreport.standards.nds.fastener_sizes import standard_size
from calcreport.units import MM_PER_INCH, at_most, same


def diameter_series(joint: Joint) -> list[list[Quantity]]:
    """Metric bolts where the spec suggests them; failing that, inch sizes, of which the sources know more."""
    given = joint.diameter
    if joint.named_sizes:
        return [with_given([decimal_inches(size.diameter) for size in joint.named_sizes], given)]
    # A thinner anchor would pass only by going unchecked.
    least = SIZES[0].diameter if "fastener.anchor" in joint.entries else 0
    inch = inch_diameters([size for size in joint.kind.STOCK_DIAMETERS if size >= least], given)
    is_metric = given is not None and "m" in given.typed and not standard_size(given.magnitude)
    suggests_metric = is_metric if given else joint.system == "si"
    metric = [millimeters(size) for size in joint.kind.METRIC_DIAMETERS if size >= least * MM_PER_INCH]
    return [with_given(metric, given), inch] if suggests_metric and metric else [inch]


def lengths(joint: Joint, diameter: Quantity) -> Sequence[Quantity | None]:
    """Shortest first. A point stays inside the last member."""
    standard = joint.kind.stock_lengths(diameter.magnitude)
    if standard is None:
        return [joint.bolt_length(diameter)]
    named = [size.length for size in joint.named_sizes if size.length and same(size.diameter, diameter.magnitude)]
    stock = [inches(length) for length in named or standard]
    options = with_given(stock, joint.length if joint.has_diameter(diameter) else None)
    return [length for length in options if not stock or at_most(length.magnitude, joint.longest_screw)]


def called(joint: Joint, fastener: Fastener) -> str:
    """By its name, for a kind that has one; otherwise empty."""
    for size in joint.named_sizes:
        if fastener.length and same(size.diameter, fastener.diameter.magnitude):
            if size.length is None:
                return f"{size.name} x {fastener.length.typed}"
            if same(size.length, fastener.length.magnitude):
                return size.name
    return ""


def fastener_changes(joint: Joint, fastener: Fastener) -> Changes:
    """In the notation that the spec uses, and without whatever it replaces."""
    if joint.is_a_product:
        return {}
    typed, (diameter, length) = joint.table.get("fastener") or {}, fastener
    sizes = {"diameter": diameter.typed} | ({"length": length.typed} if length else {})
    if name := called(joint, fastener):
        sizes = {"size": name}
    elif "size" in typed and not joint.named_sizes:
        sizes = {"size": " x ".join(sizes.values())}
    replaced = [f"fastener.{key}" for key in ("size", "diameter", "length") if key in typed]
    return dict.fromkeys(replaced + joint.keys_marked("with_length")) | {
        f"fastener.{key}": size for key, size in sizes.items()
    }
