"""Chords, scales and rhythms."""

from collections.abc import Iterable
from typing import Any, Protocol

from . import _music21
from ._errors import warn
from ._flags import Flags, flags_of, integers, is_collection, unusual
from ._object import Fact, OfNotes
from ._table import Record


class HasPitches(Protocol):
    """A chord, a note or a row of music21."""

    @property
    def pitches(self) -> Any: ...


Notes = str | Iterable[Any] | HasPitches


def written(notes: Any) -> str:
    """A text as it is, or integers or names as a text."""
    if isinstance(notes, str):
        return notes
    if not is_collection(notes):
        raise TypeError(f"expected a text, integers, names or music21's pitches, not {type(notes).__name__}")
    notes = list(notes)
    if notes and isinstance(notes[0], str):
        return " ".join(notes)
    return f"pcs:{{{integers(notes)}}}"


def written_set(notes: Any, n: str | None = None) -> str:
    """Any set as a text that is refused in a scale that lacks its notes."""
    if not isinstance(notes, PcSet) and _music21.pitches_of(notes) is not None:
        notes = PcSet(notes, n=None if n is None else int(n))
    if not isinstance(notes, PcSet):
        return written(notes)
    if notes._studied().period:
        return str(notes._studied().spelling)
    return " ".join(f"{pc}\\{notes.n}" for pc in notes) or "{}"


class PcSet(OfNotes):
    """A set of pitch classes among n equal steps.

    >>> PcSet("C E G Bb").forte_name
    '4-27B'
    >>> PcSet([0, 10, 18], n=31).steps
    [10, 8, 13]

    notes: a text in any of Orbitone's notations, integers, note names, or music21's chord, notes or pitches.
    n: the steps in the period. By default it is what the notes imply, or 12.
    group: what counts as the same class: "T", "TI", "affine", or generators such as "T3,I".
    period: the interval that n divides, such as "3/1" or 1901.955. By default it is the octave.

    Two are equal if their notes, n and period are. `report` takes `compare`, `budget` and `z_budget`.
    """

    __slots__ = ()
    _FAMILY = "set"
    _KEY = ("n", "period_cents", "pcs")
    _SETTINGS = ("n", "group", "period")
    _QUESTIONS = ("compare", "budget", "z-budget")

    n = Fact[int]()
    group = Fact[str]()
    pcs = Fact[list[int]]()
    read_as = Fact[str]()
    remarks = Fact[list[str]]()
    other_readings = Fact[list[str]]()
    normal_order = Fact[list[int]]()
    prime_rahn = Fact[list[int]]()
    prime_forte = Fact[list[int]]()
    prime_forte_group = Fact[str]()
    prime_collins = Fact[list[int]]()
    forte_name = Fact[str | None]()
    catalogue_number = Fact[int | None]()
    names = Fact[list[str]]()
    rhythm_names = Fact[list[str]]()
    collins_code = Fact[int]()
    ring_number = Fact[int]()
    steps = Fact[list[int]]()
    interval_vector = Fact[list[int]]()
    z_related_complete = Fact[bool]()
    class_size = Fact[int]()
    members = Fact[list[list[int]]]()
    symmetries = Fact[list[str]]()
    complement = Fact[list[int]]()
    self_complementary = Fact[bool]()
    subset_classes = Fact[list[list[int]]]()
    superset_classes = Fact[list[list[int]]]()
    modes = Fact[list[list[int]]]()
    period_cents = Fact[float]()
    note_cents = Fact[list[float]]()
    step_cents = Fact[list[float]]()
    properties = Fact[list[str]]()
    lacking_properties = Fact[dict[str, str]]()
    max_variety = Fact[int]()
    fourier = Fact[list[float]]()
    fourier_phases = Fact[list[float | None]]()

    def __init__(
        self,
        notes: Notes,
        n: int | None = None,
        *,
        group: str | None = None,
        period: str | float | None = None,
    ) -> None:
        flags = flags_of(n=n, group=group, period=period)
        if isinstance(notes, PcSet):
            self._read(written_set(notes), notes._settings() | flags)
        elif (pitches := _music21.pitches_of(notes)) is not None:
            n, pcs = _music21.steps(pitches, flags_of(n=n, period=period))
            self._read(written(pcs), flags | {"n": str(n)})
        else:
            self._read(written(notes), flags)

    def _settings(self) -> Flags:
        flags = flags_of(n=self.n, group=self._flags.get("group"), period=self._studied().period)
        return unusual(flags, n="12", group="TI")

    def _spelled(self, name: str, value: Any) -> str:
        return written_set(value, str(self.n)) if name == "compare" else str(value)

    @property
    def z_related(self) -> list[list[int]]:
        """The other classes with the same interval vector. A search that runs out of budget warns."""
        if not self.z_related_complete:
            warn(["the list of Z-related classes is incomplete; report(z_budget=...) searches on"])
        found: list[list[int]] = self._studied().fact("z_related")
        return found

    def compare(self, other: Notes) -> Record:
        """How it is related to another set: by operations, common tones, similarity and voice leading."""
        comparison: Record = self._asked({"compare": self._spelled("compare", other)}).fact("comparison")
        return comparison

    def to_music21(self) -> Any:
        """A `music21.chord.Chord` from middle C up, with microtones if it has any."""
        period, n = self.period_cents, self.n
        return _music21.chord(pc * period / n for pc in self)
