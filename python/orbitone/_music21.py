"""To and from music21, which is imported only to make one of its objects."""

from collections.abc import Iterable
from typing import Any

from . import _core
from ._errors import warn
from ._flags import Flags

MIDDLE_C = 60


def pitches_of(value: Any) -> list[float] | None:
    """The MIDI numbers of a chord, row, note or stream, or of a list of pitches or notes. Otherwise None."""
    if hasattr(value, "ps"):
        return [value.ps]
    if hasattr(value, "pitches"):
        return [pitch.ps for pitch in value.pitches]
    if isinstance(value, list | tuple) and value and not isinstance(value[0], int):
        parts = [pitches_of(item) for item in value]
        if None not in parts:
            return [pitch for part in parts for pitch in part or ()]
    return None


def steps(pitches: list[float], flags: Flags) -> tuple[int, list[int]]:
    """The n that some pitches imply, unless the flags give it, and their pitch classes."""
    n, pcs, remarks = _core.read_pitches(pitches, flags)
    warn(remarks)
    return n, pcs


def _above_middle_c(cents: Iterable[float]) -> list[Any]:
    from music21.pitch import Pitch

    return [Pitch(ps=MIDDLE_C + each / 100) for each in cents]


def chord(cents: Iterable[float]) -> Any:
    from music21.chord import Chord

    return Chord(_above_middle_c(cents))


def row(cents: list[float]) -> Any:
    from music21.note import Note
    from music21.serial import ToneRow, TwelveToneRow

    row = TwelveToneRow() if len(cents) == 12 else ToneRow()
    row.append([Note(pitch) for pitch in _above_middle_c(cents)])
    return row


def musicxml(stream: Any) -> bytes:
    from music21.musicxml.m21ToXml import GeneralObjectExporter

    return bytes(GeneralObjectExporter(stream).parse())
