"""Custom calcs: the engineer's own givens, formulas and checks, evaluated and typeset like the built-in methods."""

from pathlib import Path

from calcreport.methods.common.method import Deferred, Method
from calcreport.methods.custom.keys import CustomKeys

METHODS = [
    Method(
        type="custom",
        name="custom",
        title="The engineer's own calculation",
        caveat="The givens, formulas and sources are the engineer's. The program only evaluates them and checks units.",
        documents=(),
        inputs=CustomKeys,
        starter=Path(__file__).with_name("starter.toml"),
        work_out=Deferred("calcreport.methods.custom.steps:run_steps"),
    )
]
