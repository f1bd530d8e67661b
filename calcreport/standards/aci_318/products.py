"""Post-installed anchors, as their evaluation reports describe them: ACI 318 17.1.2 and 17.6.5.2.1."""

from collections.abc import Mapping
from dataclasses import dataclass

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318 import ACI
from calcreport.units import PSI, same

KINDS = ("adhesive", "expansion", "screw", "undercut")
BOND_STRESS = Formula(
    "tau = tau_0*(f_c/2500)**n", "Bond stress", ACI.at("17.6.5.2.1"), {"tau": PSI, "tau_0": PSI, "f_c": PSI}
)
_ALWAYS = ("report_date", "anchor_category", "min_edge_distance", "min_spacing")
_FOR_ADHESIVE = ("min_depth_beyond", "min_embedment", "max_embedment", "bond_uncracked")


@dataclass(frozen=True, eq=False)
class Product:
    """One size and steel of a post-installed anchor. Its strengths are nominal, and are for one anchor."""

    kind: str  # one of KINDS
    source: Source
    values: Mapping[str, Value | None]  # those that are given, by name; None for one that has no number
    keys: Mapping[str, str]  # the caller's key for each name
    is_ductile: bool = False
    callout: str = ""  # its name and its report, for the drawings

    def __getitem__(self, name: str) -> Value:
        value = self.values[name]
        assert value
        return value

    @property
    def is_adhesive(self) -> bool:
        return self.kind == "adhesive"

    @property
    def exponent(self) -> Value | None:
        """The power of the concrete's strength that bond and pullout rise with, or None if they do not."""
        n = self.values.get("strength_exponent")
        return n if n and n.magnitude else None

    def bond_stress(self, work: Worksheet, name: str, f_c: Value) -> Value:
        """Return the bond stress of this name, in concrete of this strength."""
        given, n = self[name], self.exponent
        if not n or same(f_c.magnitude, 2500):
            return given
        label = f"Bond stress in this concrete, {name.removeprefix('bond_')}"
        formula = BOND_STRESS.named(f"{given.symbol}_prime", label, self.source)
        return work.once((self, name), lambda: work.solve(formula, tau_0=given, f_c=f_c, n=n))

    def names_for_concrete(self, is_cracked: bool, is_seismic: bool) -> list[str]:
        """Name the values that every check of the concrete needs."""
        names = [*_ALWAYS, for_cracking("k", is_cracked)]
        if not self.is_adhesive:
            return [*names, "min_depth"]
        return [*names, *_FOR_ADHESIVE, for_cracking("bond", is_cracked), *["bond_seismic_factor"] * is_seismic]

    def names_for_tension(self, is_cracked: bool, is_seismic: bool) -> list[str]:
        return ["nominal_tension"] if self.is_adhesive else ["nominal_tension", pullout_name(is_cracked, is_seismic)]


def for_cracking(name: str, is_cracked: bool) -> str:
    return f"{name}_cracked" if is_cracked else f"{name}_uncracked"


def pullout_name(is_cracked: bool, is_seismic: bool) -> str:
    return "pullout_seismic" if is_seismic else for_cracking("pullout", is_cracked)


def shear_name(is_seismic: bool) -> str:
    return "nominal_shear_seismic" if is_seismic else "nominal_shear"
