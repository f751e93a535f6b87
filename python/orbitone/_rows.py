"""Tone rows."""

from typing import Any

from . import _music21
from ._flags import Flags, flags_of, spelled, unusual
from ._object import Fact, OfNotes
from ._sets import Notes, written
from ._table import Record


def written_in_order(notes: Any, n: int | None = None) -> str:
    """Any sequence of notes as a text. Pitches are steps of Zn, or else of a scale with one step for each."""
    pitches = _music21.pitches_of(notes)
    if pitches is None:
        return written(notes)
    flags = flags_of(n=n or len(pitches))
    return written([_music21.steps([pitch], flags)[1][0] for pitch in pitches])


class Row(OfNotes):
    """An ordering of all n pitch classes.

    >>> Row("F E C A G D Ab Db Eb Gb Bb Cb").all_interval
    True

    notes: a text in any of Orbitone's notations, integers, note names, or music21's row, notes or pitches.
    n: its length, where the notes do not tell it.
    symmetry: what counts as the same class: any of T, I, R, S, M and Q. By default it is "T,I,R".
    zero: which form is P0: "c", which begins on C, or "first", the row as given.

    Two are equal if their notes are. `report` takes `overlap`, `locate`, `unordered`, `wrap` and `arrays`.
    """

    __slots__ = ()
    _FAMILY = "row"
    _KEY = ("n", "row")
    _SETTINGS = ("n", "symmetry", "zero")
    _QUESTIONS = ("overlap", "locate", "unordered", "wrap", "arrays")

    n = Fact[int]()
    row = Fact[list[int]]()
    read_as = Fact[str]()
    remarks = Fact[list[str]]()
    other_readings = Fact[list[str]]()
    intervals = Fact[list[int]]()
    all_interval = Fact[bool]()
    atomic_number = Fact[int]()
    class_size = Fact[int]()
    symmetries = Fact[list[str]]()
    symmetry = Fact[str]()
    representative = Fact[list[int]]()
    matrix = Fact[list[list[int]]]()
    convention = Fact[str]()
    labels = Fact[dict[str, list[str]]]()
    discrete_segments = Fact[list[list[Record]]]()
    overlapping_segments = Fact[list[Record]]()
    combinatorial_forms = Fact[list[str]]()
    trope = Fact[list[list[int]] | None]()
    derived_from = Fact[list[Record]]()

    def __init__(
        self, notes: Notes, n: int | None = None, *, symmetry: str | None = None, zero: str | None = None
    ) -> None:
        self._read(written_in_order(notes, n), flags_of(n=n, symmetry=symmetry, zero=zero))

    def _settings(self) -> Flags:
        return unusual(self._flags, n=str(self.n))

    def _spelled(self, name: str, value: Any) -> str:
        return written_in_order(value, self.n) if name == "locate" else spelled(value)

    @property
    def pcs(self) -> list[int]:
        """Its notes, in order."""
        return self.row

    def retrograde(self) -> "Row":
        """The notes from last to first."""
        return self._image("retrograde")

    def to_music21(self) -> Any:
        """A `music21.serial.TwelveToneRow`, or for another n a `ToneRow`, with microtones if it has any."""
        n = self.n
        return _music21.row([pc * 1200 / n for pc in self])
