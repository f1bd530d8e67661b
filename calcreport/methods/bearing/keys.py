"""The keys of an NDS bearing calc."""

from calcreport.methods.common import keys as common
from calcreport.methods.common.loading.keys import DesignKeys, LoadKeys
from calcreport.standards.nds.duration import C_D, DurationFactor
from calcreport.standards.nds.editions import NDS


class BearingForceKeys(common.LoadCase):
    lateral = common.JointLoad.lateral.unless_zero()


class BearingLoadKeys(LoadKeys, BearingForceKeys):
    """One entry in a bearing calc's list of loads."""

    ADDS_CASES = False


class BearingKeys(common.Bearing, DesignKeys):
    IMPACT = DurationFactor(C_D.of("1.6", NDS.at("11.3.2")), "Impact; limited as for a connection.")

    parallel = common.Bearing.parallel.named("F_c", "Design value along the grain")
    perpendicular = common.Bearing.perpendicular.named("F_cp", "Design value across the grain")
    load = DesignKeys.load.each(BearingLoadKeys)
