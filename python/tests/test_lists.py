import itertools
import math
import pickle
import re

import numpy
import pytest

import orbitone
from orbitone import PcSet

LISTS = [
    (orbitone.sets(n=7), "sets -n 7"),
    (orbitone.sets(22, 7, is_=["proper", "not-chiral"]), "sets -n 22 -k 7 --is proper,not-chiral"),
    (orbitone.sets(12, 7, group="T", step_range=(1, 2)), "sets -n 12 -k 7 --group T --step-range 1..2"),
    (orbitone.sets(12, 7, step_range=range(1, 4)), "sets -n 12 -k 7 --step-range 1..3"),
    (orbitone.sets(steps=[1, 1, 2, 3]), "sets --steps 1,1,2,3"),
    (orbitone.sets(12, 6, z_related=True, form="forte"), "sets -n 12 -k 6 --z-related --form forte"),
    (orbitone.sets(19, 5, contains=PcSet([0, 6, 11], 19)), "sets -n 19 -k 5 --contains 0,6,11"),
    (orbitone.sets(12, 4, sort="forte", skip=3, limit=9), "sets -n 12 -k 4 --sort forte --skip 3 --limit 9"),
    (orbitone.sets(12, 5, contains=[0, 4, 8], skip=2), "sets -n 12 -k 5 --contains 0,4,8 --skip 2"),
    (orbitone.sets(70, 2, shard=(2, 3)), "sets -n 70 -k 2 --shard 2/3"),
    (orbitone.sets(12, 5, shard="1/2", skip=2, limit=5), "sets -n 12 -k 5 --shard 1/2 --skip 2 --limit 5"),
    (orbitone.rows(n=5, skip=3, limit=50), "rows -n 5 --skip 3 --limit 50"),
    (orbitone.sets(64, 32, sample=3, seed=1), "sets -n 64 -k 32 --sample 3 --seed 1"),
    (orbitone.dils(n=8, symmetry="T,I,R"), "dils -n 8 --symmetry T,I,R"),
    (orbitone.dils(n=24, find=2, seed=1), "dils -n 24 --find 2 --seed 1"),
    (orbitone.dils(n=7), "dils -n 7"),
    (orbitone.rows(n=6), "rows -n 6"),
    (orbitone.partitions(n=5, blocks=2, reverse=True), "partitions -n 5 --blocks 2 --reverse"),
    (orbitone.partitions(n=40, skip=10**30, limit=2), f"partitions -n 40 --skip {10**30} --limit 2"),
    (orbitone.mosaics(n=12, type=(6, 6)), "mosaics -n 12 --type 6,6"),
    (orbitone.mosaics(n=6, block_class=[[0, 1], "0,3"]), "mosaics -n 6 --block-class 0,1 --block-class 0,3"),
    (orbitone.motives(n=3), "motives -n 3"),
    (orbitone.voices(n=12, length=2), "voices -n 12 --length 2"),
]


@pytest.mark.parametrize(("query", "line"), LISTS, ids=[line for _, line in LISTS])
def test_a_list_is_the_commands(query, line, command):
    expected = command.json(line)
    assert query.count() == len(expected)
    assert query.to_numpy().tobytes() == command.bytes(line + " --format binary")
    assert len(query.to_numpy()) == len(query.to_pandas()) == len(expected)
    for entry, record, theirs in zip(query, query.records(), expected, strict=True):
        assert {name: str(value) for name, value in record.items()} == {n: str(v) for n, v in theirs.items()}
        # A list names the whole class, and a row has other symmetries than a list of dils.
        shared = (
            record.keys()
            - {"code", "forte_name", "names"}
            - ({"class_size", "symmetries"} if "dils" in line else set())
        )
        assert {name: getattr(entry, name) for name in shared} == {name: record[name] for name in shared}
    for twin in (pickle.loads(pickle.dumps(query)), eval(repr(query))):
        assert (twin, hash(twin)) == (query, hash(query))
    assert [other for other, _ in LISTS if other == query] == [query]


def test_counts_are_integers_of_any_size():
    assert orbitone.sets(n=64, k=32).count() == 14_317_376_406_350_328
    assert orbitone.sets(n=1193, k=600, group="T").count() == math.comb(1193, 600) // 1193
    assert sum(orbitone.dils(n=12, shard=(part, 3)).count() for part in (1, 2, 3)) == 3856


def test_proper_scales_are_those_of_the_definition():
    def is_proper(pcs):
        sizes = [[(pcs[(i + g) % 5] - pcs[i]) % 17 for i in range(5)] for g in range(1, 5)]
        return all(max(small) <= min(large) for small, large in itertools.pairwise(sizes))

    expected = [one for one in orbitone.sets(17, 5) if is_proper(one.pcs)]
    assert list(orbitone.sets(n=17, k=5, is_="proper")) == expected != []


def test_codes_are_masks_in_a_writable_array():
    for query in (orbitone.sets(24, 12), orbitone.sets(16, 8, contains=[0, 1, 5])):
        codes = query.to_numpy()
        assert (codes.dtype, codes.shape, codes.flags.writeable) == (numpy.uint64, (query.count(),), True)
        assert list(codes[:50]) == [sum(1 << pc for pc in one) for one in itertools.islice(query, 50)]
    assert orbitone.sets(130, 2).to_numpy()[-1].tolist() == [1, 2, 0]


def test_iteration_is_lazy_and_can_start_again():
    huge = orbitone.sets(n=64, k=32)
    assert next(iter(huge)).pcs == next(iter(huge)).pcs == list(range(32))
    assert next(huge.records())["code"] == 2**32 - 1
    with pytest.raises(orbitone.LimitError, match="do not fit in memory"):
        huge.to_numpy()


def test_samples_are_the_commands(command):
    drawn = orbitone.rows(n=24).sample(3, seed=1)
    assert [row.pcs for row in drawn] == [
        one["row"] for one in command.json("rows -n 24 --sample 3 --seed 1")
    ]
    assert orbitone.rows(n=24).sample(3) != orbitone.rows(n=24).sample(3)
    unseeded = orbitone.rows(n=24, sample=3)
    assert list(unseeded) == list(unseeded) == list(orbitone.from_link(unseeded.link))


def test_fields_choose_the_columns():
    query = orbitone.sets(12, 4, z_related=True, fields=["forte_name", "proper"])
    assert query.to_pandas().values.tolist() == [["4-Z15", False], ["4-Z29", False]]
    assert [one.pcs for one in query] == [[0, 1, 4, 6], [0, 1, 3, 7]]
    assert list(orbitone.dils(n=7).to_pandas().columns[:2]) == ["n", "row"]


@pytest.mark.parametrize("name", ["sets", "dils", "rows", "partitions", "mosaics", "motives", "voices"])
def test_each_flag_of_a_list_is_a_keyword(name, command):
    flags = set(re.findall(r"^ +(?:-\w, )?--?([a-z-]+)", command.text(f"{name} -h"), re.MULTILINE))
    of_the_command = {"help", "count", "format", "output", "resume", "receipt", "file", "column"}
    of_the_command |= {"algorithm", "stats", "table", "tempo"}
    keywords = re.findall(r"^(\w+): ", getattr(orbitone, name).__doc__, re.MULTILINE)
    assert {word.rstrip("_").replace("_", "-") for word in keywords} == flags - of_the_command


@pytest.mark.parametrize(
    ("make", "error", "words"),
    [
        (lambda: orbitone.sets(n=5000), orbitone.LimitError, "1,200"),
        (lambda: orbitone.sets(n=12, k=13), orbitone.Error, '"k"'),
        (lambda: orbitone.sets(n=12, k=-1), orbitone.Error, '"k"'),
        (lambda: orbitone.sets(n=12.5), orbitone.Error, "12.5"),
        (lambda: orbitone.sets(n=12, is_="propper"), orbitone.Error, "propper"),
        (lambda: orbitone.sets(n=12, steprange=(1, 2)), TypeError, "did you mean 'step_range'"),
        (lambda: orbitone.sets(n=12, seed=1), TypeError, "needs `sample`"),
        (lambda: orbitone.sets(n=31, contains=PcSet("C E G")), orbitone.Error, "31"),
        (lambda: orbitone.sets(n=12, threads=0).count(), orbitone.Error, "threads"),
        (lambda: orbitone.sets(n=12).sample(-1), orbitone.Error, "sample"),
        (lambda: orbitone.dils(n=40).count(), orbitone.LimitError, "26"),
        (lambda: orbitone.from_link("chords?n=12"), orbitone.TextError, "chords"),
    ],
)
def test_a_bad_question_is_named(make, error, words):
    with pytest.raises(error, match=words):
        make()
