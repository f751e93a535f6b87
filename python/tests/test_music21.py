import subprocess
import sys

import pytest
from music21 import chord, converter, note, pitch, serial

import orbitone
from orbitone import PcSet, Row


def test_neither_music21_nor_pandas_is_imported():
    program = "import sys, orbitone; orbitone.PcSet([0, 4]).report(); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert {"orbitone", "music21", "pandas", "numpy"} & set(modules) == {"orbitone"}


def test_every_class_of_z12_goes_there_and_back():
    for one in orbitone.sets(n=12, group="T", skip=1):
        theirs = one.to_music21()
        assert (theirs.orderedPitchClasses, theirs.intervalVector) == (one.pcs, one.interval_vector)
        assert PcSet(theirs) == one


def test_notes_pitches_and_chords_are_taken():
    assert PcSet(chord.Chord("C2 E4 G5 B-3 C6")).forte_name == "4-27B"
    assert PcSet([pitch.Pitch("C"), note.Note("E-")]) == PcSet([0, 3])
    assert PcSet(note.Note("B#3")) == PcSet([0])
    assert PcSet(chord.Chord()) == PcSet([])
    assert PcSet(chord.Chord("C E G"), n=24).pcs == [0, 8, 14]
    assert orbitone.sets(24, 4, contains=chord.Chord("C E G")) == orbitone.sets(24, 4, contains=[0, 8, 14])


def test_microtones_are_kept():
    assert PcSet(chord.Chord("C4 E`4 G4")) == PcSet([0, 7, 14], 24)
    # These are steps of Z8 too, and as cents they would add up to an octave.
    assert PcSet(chord.Chord("E-4 E`4 F~4")) == PcSet([6, 7, 11], 24)
    assert PcSet(chord.Chord("C4 D`4 E-4")) == PcSet([0, 3, 6], 24)
    for n in (5, 19, 22, 31, 53, 72):
        assert PcSet(PcSet([0, 1, n - 2], n).to_music21()) == PcSet([0, 1, n - 2], n)
    for one in (PcSet([0, 1, 700], 1200), PcSet([0, 6, 10], 13, period="3/1")):
        assert PcSet(one.to_music21(), one.n, period=one.period_cents).pcs == one.pcs
    assert [round(each.ps, 2) for each in PcSet([0, 10, 18], 31).to_music21().pitches] == [60, 63.87, 66.97]


def test_rounding_is_told():
    just = chord.Chord("C4 E4 G4")
    just.pitches[1].microtone = -14
    with pytest.warns(orbitone.Remark, match="63.86 is step 4 -14"):
        assert PcSet(just).pcs == [0, 4, 7]


def test_rows_go_there_and_back():
    theirs = serial.getHistoricalRowByName("BergViolinConcerto")
    row = Row(theirs)
    assert row.pcs == theirs.pitchClasses() == row.to_music21().pitchClasses()
    assert row.to_music21().isTwelveToneRow()
    for row in orbitone.dils(n=24, find=2, seed=1), orbitone.rows(n=19, sample=2, seed=1):
        assert [Row(one.to_music21()) for one in row] == list(row)


def test_a_stream_is_a_score():
    stream = converter.parse("tinyNotation: 4/4 c4 d- e f#")
    assert [one["pitch"] for one in orbitone.Score(stream).notes()] == [60, 61, 64, 66]
    assert len(orbitone.Score(stream).find(chord.Chord("D E- F# G#"))) == 1
