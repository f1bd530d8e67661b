"""The engineer's own working, evaluated and set as the program's is."""

from pathlib import Path

from calcreport.methods.common.method import Method
from calcreport.methods.custom.keys import CustomKeys
from calcreport.methods.custom.working import work_out

METHODS = [
    Method(
        type="custom",
        name="custom",
        title="The engineer's own working",
        caveat="The givens, formulas and sources are the engineer's. The program only works them and checks units.",
        documents=(),
        inputs=CustomKeys,
        starter=Path(__file__).with_name("starter.toml"),
        work_out=work_out,
    )
]
