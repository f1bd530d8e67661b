"""The keys of a custom calc and of its steps."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from calcreport.keys.declaring import Inputs, Key, number, tables, word
from calcreport.methods.common.keys import CalcInputs
from calcreport.spec.tables.enclosures import PictureFile, TemplateFile
from calcreport.spec.tables.fields import Length, Mark, Text, Traits

MAX_STEPS = 500


def _number_as_text(typed: object) -> object:
    return repr(typed) if type(typed) in (int, float) else typed


_ShortText = Annotated[Text, Field(max_length=200)]
_BySymbol = dict[str, Annotated[str, BeforeValidator(_number_as_text)]]


class StepKeys(Inputs):
    SCHEMA_NAME = "Step"

    given = word(Text, "Given", "A symbol and its value, or a link to another calc", examples=("L = 10 ft",))
    formula = word(Text, "Formula", "A new symbol, from those above it", examples=("w = q*L/3",))
    check = word(Text, "Check", "Two sides, compared by <=, <, >= or >", examples=("w <= 350 plf",))
    text = word(Text, "Text", "Paragraphs, printed as written", harmless=True)
    heading = word(_ShortText, "Heading", "A heading over the steps that follow", harmless=True)
    figure = word(PictureFile, "Figure", "A PNG, JPEG or SVG image, beside the spec", harmless=True)
    label = word(_ShortText, "Label", "What the value or the check is, or a figure's caption", harmless=True)
    source = word(_ShortText, "Source", "Where it comes from; a formula or a check needs one", harmless=True)
    unit = word(Mark, "Shown in", "The unit that the sheet shows the value in, such as plf", harmless=True)
    units: Key[dict[str, str] | None] = Key(
        _BySymbol,
        "Empirical units",
        "For a formula that holds in certain units only: each symbol's unit",
        traits=Traits(harmless=True),
    )
    width = number(Length, "w_figure", "Width of the figure", harmless=True)


class CustomKeys(CalcInputs):
    load = CalcInputs.load.taking()  # its loads are among its givens
    template: Key[Any] = word(TemplateFile, "Template", "A file of steps, which come before the calc's own")
    givens: Key[dict[str, str] | None] = Key(
        _BySymbol,
        "Givens",
        "Values by symbol, for the givens of a template or of a calc that this one is like",
        traits=Traits(examples=({"L": "10 ft"},)),
    )
    step = tables(StepKeys, "Steps", "The engineer's own calculation, in order", tag="{0}")
