"""The modulus of elasticity of normal-weight concrete: ACI 318 19.2.2.1."""

from calcreport.engine.formula import Formula
from calcreport.standards.aci_318 import ACI
from calcreport.units import PSI

MODULUS = Formula("E_c = 57000*sqrt(f_c)", "Modulus of the concrete", ACI.at("19.2.2.1"), {"E_c": PSI, "f_c": PSI})
