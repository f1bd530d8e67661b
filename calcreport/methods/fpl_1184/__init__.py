"""Form Factors and Methods of Calculating the Strength of Wooden Beams, Forest Products Laboratory R1184.

The paper gives no range for Eq. 4, so a depth outside the 1 to 16 in that it mentions gets a warning. It limits a
tapered beam's design diameter to 1.5 times the small end's, and a column beyond that gets a warning. It gives no
minimum span for its shear rules. Under 6 depths, a moving load at 3 depths is past midspan, so rule 3 is used. At 2
depths or less every load would be left out, so no reduction is taken, with a warning.
"""

from pathlib import Path

from calcreport.methods.common.method import Deferred, Method
from calcreport.methods.fpl_1184.keys import BeamKeys, ColumnKeys
from calcreport.methods.fpl_1184.sources import R1184

METHODS = [
    Method(
        type="beam",
        name="fpl-1184",
        title="Form factors and horizontal shear of wooden beams, by FPL R1184 (1938)",
        caveat="Historic method, not a building code. Its results are allowable values on the same basis as the "
        "stresses given; no adjustment for grade, moisture or load duration is applied to them.",
        documents=(R1184,),
        inputs=BeamKeys,
        starter=Path(__file__).with_name("beam_starter.toml"),
        work_out=Deferred("calcreport.methods.fpl_1184.beam:beam"),
    ),
    Method(
        type="column",
        name="fpl-1184",
        title="Round and tapered columns, by FPL R1184 (1938)",
        caveat="Historic method, not a building code. It turns a round timber into a square one; the allowable "
        "stresses, with the effect of slenderness, are the engineer's.",
        documents=(R1184,),
        inputs=ColumnKeys,
        starter=Path(__file__).with_name("column_starter.toml"),
        work_out=Deferred("calcreport.methods.fpl_1184.column:column"),
    ),
]
