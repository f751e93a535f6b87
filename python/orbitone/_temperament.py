"""Regular temperaments."""

from collections.abc import Iterable
from typing import Any

from ._flags import Flags, flags_of, integers, spelled
from ._object import Object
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

    name: str | None
    subgroup: list[str]
    rank: int
    read_as: str
    remarks: list[str]
    other_readings: list[str]
    summary: str | None
    canonical: list[list[int]]
    hermite: list[list[int]]
    comma_basis: list[list[int]]
    commas: list[str]
    wedgie: list[int] | None
    greatest_factor: int
    reasons: list[str]
    method_result: list[list[int]] | None
    factor_left: int
    generator_cents: list[float] | None
    error_cents: list[float] | None
    equal_divisions: list[int]
    scales: list[Record]
    tuned_scales: list[Record]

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
