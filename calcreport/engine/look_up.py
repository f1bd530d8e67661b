"""Reading a table as a step, which shows the rows used and any interpolation."""

from calcreport.engine.calculation import Value
from calcreport.engine.dimensions import DimensionError
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.substitution import make_value
from calcreport.engine.table import Row, Table
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import refusal
from calcreport.units import same

INTERPOLATION = Formula("y = y_1 + (y_2 - y_1)*((x - x_1)/(x_2 - x_1))", "Between two rows", GEOMETRY)


def look_up(work: Worksheet, table: Table, x: Value) -> Value:
    """Read a table at `x` as the next step, interpolating between rows. Refuse an `x` outside the table."""
    if x.dimension != table.argument:
        raise DimensionError(f"{table.label} is not read by {x.symbol}")
    if not table.covers(x.magnitude):
        low = work.words(table.points[0].x, table.argument)
        high = work.words(table.points[-1].x, table.argument)
        finding = f"{table.source} runs from {low} to {high}, and this calc needs {in_words(x)}."
        raise refusal("", finding, id="out_of_range")
    rows = table.rows_for(x.magnitude)
    if len(rows) == 1:
        return _one_row(work, table, x, rows[0])
    x_1, y_1 = _cells(work, table, rows[0], 1)
    x_2, y_2 = _cells(work, table, rows[1], 2)
    reason = f"Between the rows {in_words(x_1)} → {in_words(y_1)} and {in_words(x_2)} → {in_words(y_2)}."
    formula = INTERPOLATION.named(table.symbol, table.label, table.source)
    return work.solve(formula, reason, x=x, x_1=x_1, x_2=x_2, y_1=y_1, y_2=y_2)


def _one_row(work: Worksheet, table: Table, x: Value, row: Row) -> Value:
    heading = work.words(row.x, table.argument)
    if not same(x.magnitude, row.x):
        heading += " and up" if x.magnitude > row.x else " and below"
    source = table.row_sources.get(row.x, table.source)
    return work.constant(
        Constant(table.symbol, row.y_text, table.label, source, table.dimension), f"Row for {heading}.", x.keys
    )


def _cells(work: Worksheet, table: Table, row: Row, number: int) -> tuple[Value, Value]:
    basis = table.source.basis
    x = make_value(f"x_{number}", row.x, table.argument, work.system, basis, exact=True)
    y = make_value(f"y_{number}", row.y, table.dimension, work.system, basis, exact=True, text=row.y_text)
    return x, y
