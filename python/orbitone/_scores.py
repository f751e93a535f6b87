"""Pieces in MusicXML, MIDI and kern."""

import os
from pathlib import Path
from typing import Any

from . import _core, _music21
from ._errors import Error, warn
from ._flags import Flags, given, spelled, spelled_range
from ._rows import written_in_order
from ._sets import Notes, written_set
from ._table import Table, records

_FLAGS = ("part", "bars", "quantize", "slice", "n", "group", "zero")


class Score:
    """A piece, with its chords and the places of a set or a row in it.

    source: the path of a MusicXML, MIDI or kern file, its bytes, or a music21 stream.

    Times are in quarter notes from its start, and pitches are MIDI numbers. Each table takes these keywords:

    part: only these parts, by name or by number from 1.
    bars: only these bars, such as (1, 8).
    quantize: move each start and end to the nearest multiple of so many quarter notes. True means 0.25.
    slice: cut at each "change" (the default), "beat" or "bar", or every so many quarter notes.
    n: the steps in the octave. By default it is the least of 12, 24, 36, 48 and 72 that holds every pitch.
    group: what counts as the same class.
    zero: which form of a row is P0: "c" or "first".
    """

    __slots__ = ("_content", "_score")

    def __init__(self, source: str | os.PathLike[str] | bytes | Any) -> None:
        if isinstance(source, str | os.PathLike):
            try:
                self.__setstate__((Path(source).read_bytes(),))
            except Error as error:
                error.args = (f"{source}: {error}",)
                raise
        elif isinstance(source, bytes | bytearray):
            self.__setstate__((bytes(source),))
        elif hasattr(source, "isStream"):
            self.__setstate__((_music21.musicxml(source),))
        else:
            raise TypeError(f"expected a path, bytes or a music21 stream, not {type(source).__name__}")

    @property
    def title(self) -> str | None:
        """What the file calls the piece."""
        return self._score.title

    @property
    def parts(self) -> list[str]:
        """The names of its parts."""
        return self._score.parts

    def _table(self, question: Flags, keywords: dict[str, Any]) -> Table:
        values = given(keywords, _FLAGS)
        if values.get("quantize") is True:
            values["quantize"] = 0.25
        flags = {
            name: (spelled_range if name == "bars" else spelled)(value) for name, value in values.items()
        }
        header, lines, remarks = self._score.table(flags | question)
        warn(remarks)
        return Table(records(lines), header.strip().split(","))

    def notes(self, **flags: Any) -> Table:
        """Each note, with tied ones joined."""
        return self._table({"notes": "1"}, flags)

    def slices(self, **flags: Any) -> Table:
        """What sounds together, from moment to moment, and its class."""
        return self._table({}, flags)

    def summary(self, **flags: Any) -> Table:
        """Each class, with how often and how long it sounds."""
        return self._table({"summary": "1"}, flags)

    def find(self, notes: Notes, **flags: Any) -> Table:
        """The slices, and the runs of notes in one voice, that are of this set's class."""
        return self._table({"find": written_set(notes)}, flags)

    def row(self, notes: Notes, **flags: Any) -> Table:
        """The statements of this row's forms."""
        return self._table({"row": written_in_order(notes)}, flags)

    def __eq__(self, other: object) -> bool:
        """Whether both are of the same bytes."""
        return self._content == other._content if isinstance(other, Score) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._content)

    # Users keep pickles, so this state is a format.
    def __getstate__(self) -> tuple[bytes]:
        return (self._content,)

    def __setstate__(self, state: tuple[bytes]) -> None:
        self._content = state[0]
        self._score = _core.Score(self._content)

    def __repr__(self) -> str:
        return f"<orbitone.Score {self.title!r} for {', '.join(self.parts)}>"
