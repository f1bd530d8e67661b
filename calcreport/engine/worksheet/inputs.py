"""A worksheet's list of inputs, and the warnings about those that override a source."""

from functools import lru_cache

from calcreport.engine.calculation import Input, Topic, Value
from calcreport.engine.prose import in_words, input_name
from calcreport.engine.sources import Basis, Source
from calcreport.engine.substitution import in_office_unit, make_value, with_rules
from calcreport.engine.worksheet.notes import NoteRecorder
from calcreport.units import Dimension, System, Unit

_TABLE_ROUNDING = 0.005  # an override that repeats a table's rounded value claims no more than the table


class InputRecorder(NoteRecorder):
    def __init__(self, system: System = "us") -> None:
        super().__init__(system)
        self._inputs: dict[str, Input] = {}
        self._printed: tuple[str, ...] = ()

    def given(
        self,
        key: str,
        symbol: str,
        label: str,
        magnitude: float,
        dimension: Dimension,
        typed: str,
        source: Source | None,
        default: str = "",
        shown_in: Unit | None = None,
    ) -> Value:
        """List a number from the spec among the inputs. A key that is read again keeps its place."""
        place = list(self._inputs).index(key) if key in self._inputs else len(self._inputs)
        origin = "" if self._parent else f"i{place + 1}"
        entry = _number(key, symbol, label, magnitude, dimension, typed, source, default, shown_in, origin, self.system)
        self._inputs[key] = entry
        assert entry.value
        return entry.value

    def describe(self, key: str, label: str, typed: str, source: Source | None = None, default: str = "") -> None:
        """List a choice or a name from the spec among the inputs."""
        self._inputs.setdefault(key, Input(key, label, typed, None, source, default=default))

    def list_input(self, entry: Input) -> None:
        self._inputs[entry.key] = entry

    def prints_itself(self, *keys: str) -> None:
        """Mark keys, and all keys under them, as printed in the body of the sheet rather than among the inputs."""
        self._printed += keys

    def has_read(self, key: str) -> bool:
        return key in self._inputs or key.partition(".")[0].partition("[")[0] in self._printed

    def warn_if_above(self, override: Value, usual: float, source: Source) -> None:
        """Warn the checker if an override claims more than the source does. The override still applies."""
        if override.magnitude > usual * (1 + _TABLE_ROUNDING):
            value = make_value("", usual, override.dimension, self.system, Basis.INPUT)
            usually = in_words(value._replace(shown_unit=override.shown_unit))
            self.warn_of_override(override, f"is above the {usually} of the {source.document.name}", source)

    def warn_of_override(self, override: Value, difference: str, source: Source) -> None:
        """Warn that a value from the spec departs from the source. `difference` completes the sentence."""
        (key,) = override.keys
        name = input_name(key, self._label_of(key))
        finding = f"{name} = {in_words(override)} {difference} for this calc."
        self.note(Topic.WARNING, finding, source, advice=f"Check {key}.")

    def _label_of(self, key: str) -> str:
        if key in self._inputs:
            return self._inputs[key].label
        return self._parent._label_of(key) if self._parent else ""


@lru_cache(maxsize=1 << 12, typed=True)
def _number(
    key: str,
    symbol: str,
    label: str,
    magnitude: float,
    dimension: Dimension,
    typed: str,
    source: Source | None,
    default: str,
    shown_in: Unit | None,
    origin: str,
    system: System,
) -> Input:
    basis = source.basis if source else Basis.INPUT
    value = make_value(symbol, magnitude, dimension, system, basis, origin, True, keys=frozenset((key,)))
    value = in_office_unit(value, shown_in, system)
    value = with_rules(value, source, f"{magnitude:.6g}") if source else value
    return Input(key, label, typed, value, source, default=default)
