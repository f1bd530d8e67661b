"""Unfactored loads by kind and their ASCE 7 combinations, for any member, joint or material.

The caller names the components of a load, such as a shear and a moment, and supplies any rule for load duration:

    effects = LoadCollector(work, components).collect(loads)
    combinations = drop_dominated(combine(effects, "7-16", is_lrfd=False))
"""

from calcreport.loads.collector import LoadCollector, LoadEffect, LoadEffects
from calcreport.loads.combinations import Combination, DurationRule, combine, drop_dominated
from calcreport.loads.load import Component, Load, Seismic, has_net_load, load_tag

__all__ = [
    "Combination",
    "Component",
    "DurationRule",
    "Load",
    "LoadCollector",
    "LoadEffect",
    "LoadEffects",
    "Seismic",
    "combine",
    "drop_dominated",
    "has_net_load",
    "load_tag",
]
