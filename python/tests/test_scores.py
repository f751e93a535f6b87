import pickle
from pathlib import Path

import pandas
import pytest

import orbitone
from orbitone import PcSet, Row, Score

PRELUDE = "examples/prelude.krn"
ROW = "E F G# A# D C# B G Eb C F# A"


def test_the_tables_are_the_commands(command):
    score = Score(PRELUDE)
    for table, flags in [
        (score.slices(), ""),
        (score.slices(slice="bar", part=1, bars=(1, 3)), "--slice bar --part 1 --bars 1..3"),
        (score.notes(quantize=True), "--notes --quantize"),
        (score.summary(group="T"), "--summary --group T"),
        (score.find("4-Z15"), "--find 4-Z15"),
        (score.find(PcSet([0, 1, 4, 6])), "--find 4-Z15"),
        (score.row(Row(ROW), zero="first"), f"--row '{ROW}' --zero first"),
    ]:
        assert table == command.json(f"score {PRELUDE} {flags}") != []
        assert table.to_pandas().equals(pandas.DataFrame(table))
    assert list(score.find(range(12)).to_pandas().columns[:2]) == ["onset", "duration"]


def test_a_set_of_z12_keeps_its_pitches_among_quarter_tones():
    score = Score(PRELUDE)
    with pytest.warns(orbitone.Remark, match="in Z12"):
        hits = score.find(PcSet("4-Z15"), n=24)
    assert [hit["onset"] for hit in hits] == [hit["onset"] for hit in score.find("4-Z15")] != []


def test_a_score_compares_and_pickles():
    score = Score(Path(PRELUDE).read_bytes())
    twin = pickle.loads(pickle.dumps(Score(Path(PRELUDE))))
    assert (twin, hash(twin), twin.parts) == (score, hash(score), ["Right hand", "Left hand"])
    assert pickle.loads(pickle.dumps(score.summary())).columns == score.summary().columns


def test_a_bad_file_is_named(tmp_path):
    path = tmp_path / "broken.mid"
    with pytest.raises(FileNotFoundError):
        Score(path)
    path.write_bytes(b"MThd\0")
    with pytest.raises(orbitone.TextError, match="broken.mid: "):
        Score(path)
    with pytest.raises(orbitone.Error, match="Viola"):
        Score(PRELUDE).notes(part="Viola")
