"""Regular temperaments."""

from collections.abc import Iterable
from typing import Any

from ._flags import Flags, flags_of, integers, spelled
from ._object import Fact, Object
from ._table import Record


def _written(mapping: Any) -> str:
    if isinstance(mapping, str):
        return mapping
    rows = mapping.canonical if isinstance(mapping, Temperament) else mapping
    return " ".join(f"<{integers(row, ' ')}]" for row in rows)


class Temperament(Object):
    """A regular temperament.

    >>> Temperament("12 & 19").canonical
    [[1, 0, -4], [0, 1, 4]]

    mapping: a name, maps, commas, equal temperaments or a wedgie as a text, or the rows of a matrix.
    subgroup: a prime limit such as 7, or ratios such as "2.3.7". By default it is the limit that is implied.
    method: how to defactor, as the command's `--method`.

    Two are equal if their subgroups and canonical forms are. `report` takes `steps` and `compare`.
    """

    __slots__ = ()
    _FAMILY = "temperament"
    _KEY = ("subgroup", "canonical")
    _SETTINGS = ("subgroup", "method")
    _QUESTIONS = ("steps", "compare")

    name = Fact[str | None]()
    subgroup = Fact[list[str]]()
    rank = Fact[int]()
    read_as = Fact[str]()
    remarks = Fact[list[str]]()
    other_readings = Fact[list[str]]()
    summary = Fact[str | None]()
    canonical = Fact[list[list[int]]]()
    hermite = Fact[list[list[int]]]()
    comma_basis = Fact[list[list[int]]]()
    commas = Fact[list[str]]()
    wedgie = Fact[list[int] | None]()
    greatest_factor = Fact[int]()
    reasons = Fact[list[str]]()
    method_result = Fact[list[list[int]] | None]()
    factor_left = Fact[int]()
    generator_cents = Fact[list[float] | None]()
    error_cents = Fact[list[float] | None]()
    equal_divisions = Fact[list[int]]()
    scales = Fact[list[Record]]()
    tuned_scales = Fact[list[Record]]()

    def __init__(
        self,
        mapping: str | Iterable[Iterable[int]],
        *,
        subgroup: str | int | None = None,
        method: str | None = None,
    ) -> None:
        self._read(_written(mapping), flags_of(subgroup=subgroup, method=method))

    def _settings(self) -> Flags:
        return flags_of(subgroup=".".join(self.subgroup))

    def _spelled(self, name: str, value: Any) -> str:
        return _written(value) if name == "compare" else spelled(value)
