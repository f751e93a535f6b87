import copy
import pickle
import types
import typing
from xml.etree import ElementTree

import numpy
import pytest

import orbitone
from orbitone import Mosaic, Motive, Partition, Passage, PcSet, Row, Temperament
from orbitone._object import Fact

BERG = "7 10 2 6 9 0 4 8 11 1 3 5"
OBJECTS = [
    (PcSet("C E G Bb"), "set C E G Bb"),
    (PcSet("0 10 18", n=31, group="T"), "set 0 10 18 -n 31 --group T"),
    (PcSet("0 6 10", 13, period="3/1"), "set 0 6 10 -n 13 --period 3/1"),
    (PcSet("{}"), "set {}"),
    (Row(BERG, zero="first", symmetry="T,I"), f"row {BERG} --zero first --symmetry T,I"),
    (Partition("014|235"), "partitions 014|235"),
    (Mosaic("125|034", group="T"), "mosaics 125|034 --group T"),
    (Motive("1:G 2:G 4:Eb", beats=8).representative(), "motives -n 12 --beats 8 1:G 2:G 4:Eb"),
    (Passage("C:E D:F").representative(), "voices -n 12 C:E D:F"),
    (Temperament("12 & 19", subgroup=7), "temperament '12 & 19' --subgroup 7"),
]
each_object = pytest.mark.parametrize("one", [one for one, _ in OBJECTS], ids=repr)


@pytest.mark.parametrize(("one", "line"), OBJECTS, ids=[line for _, line in OBJECTS])
def test_a_report_is_the_commands_json(one, line, command):
    assert [one.report()] == command.json(line)


def test_further_questions_are_the_commands_flags(command):
    major = PcSet("C E G")
    [expected] = command.json("set C E G --compare 'A C# E'")
    for other in ("A C# E", [9, 1, 4], PcSet([1, 4, 9])):
        assert major.compare(other) == major.report(compare=other)["comparison"] == expected["comparison"]
    assert expected["comparison"]["operations"] == ["T9"]
    assert major.describe() == command.text("set C E G")
    asked = Row(BERG).report(locate=[2, 7, 10], unordered=True, arrays=True, overlap=4)
    assert [asked] == command.json(f"row {BERG} --locate 2,7,10 --unordered --arrays --overlap 4")
    asked = Temperament("81/80").report(compare=Temperament("250/243"))
    assert asked["comparison"] == command.json("temperament 81/80 --compare 250/243")[0]["comparison"]


def is_of_type(value, hint):
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if origin in (types.UnionType, typing.Union):
        return any(is_of_type(value, one) for one in arguments)
    if origin in (list, dict):
        items = value.values() if isinstance(value, dict) else value
        return isinstance(value, origin) and all(is_of_type(item, arguments[-1]) for item in items)
    return hint is typing.Any or type(value) is hint


@each_object
def test_each_fact_has_its_declared_type_and_an_explanation(one):
    declared = {name: fact for name, fact in vars(type(one)).items() if isinstance(fact, Fact)}
    assert len(declared) >= 3
    for name, fact in declared.items():
        assert is_of_type(getattr(one, name), *typing.get_args(fact.__orig_class__)), name
        assert fact.__doc__.endswith(".") and fact.__doc__ != Fact.__doc__, name
    assert all(hasattr(one, name) for name in one.report()) and not hasattr(one, "colour")


@each_object
def test_copies_are_equal_and_nothing_can_be_changed(one):
    pickles = [pickle.loads(pickle.dumps(one, protocol)) for protocol in range(pickle.HIGHEST_PROTOCOL + 1)]
    for twin in [copy.deepcopy(one), *pickles]:
        assert (twin, hash(twin), twin.report()) == (one, hash(one), one.report())
    assert eval(repr(one), vars(orbitone)) == one
    assert [other for other, _ in OBJECTS if other == one] == [one]
    with pytest.raises(AttributeError):
        one.n = 5


def test_stored_pickles_open():
    stored = b"\x80\x04corbitone\nPcSet\n)\x81\x8c\x070 10 18}\x8c\x01n\x8c\x0231s\x86b."
    assert pickle.loads(stored) == PcSet([0, 10, 18], n=31)
    stored = b"\x80\x02corbitone\nQuery\n)\x81X\x0f\x00\x00\x00#/sets?n=12&k=3}\x86b."
    assert pickle.loads(stored) == orbitone.sets(12, 3)


def test_integers_and_names_are_taken_in_any_collection():
    for notes in (
        [7, 0, 4],
        (0, 4, 7, 4),
        {0, 4, 7},
        iter([0, 4, 7]),
        numpy.array([0, 4, 7]),
        ["C", "E", "G"],
    ):
        assert PcSet(notes) == PcSet("C E G")
    assert PcSet([10]).pcs == [10]
    assert (len(PcSet([])), list(PcSet(range(3))), 4 in PcSet("C E G")) == (0, [0, 1, 2], True)
    assert Row(range(11, -1, -1)).pcs == list(range(11, -1, -1))
    assert Partition([[10], range(10)]).blocks == [list(range(10)), [10]]
    assert Partition([0, 1, 0]) == Partition([[1], [0, 2]])
    assert Motive([(1, 4), (0, 0)]) == Motive("0:C 1:E")
    assert Temperament(numpy.array([[12, 19, 28], [19, 30, 44]])) == Temperament("meantone")
    for one in (PcSet([0, 6], 13, period="3/1"), PcSet([0, 6], 31, group="T"), PcSet([], 5)):
        assert (PcSet(one), PcSet(one).group) == (one, one.group)


def test_operations_keep_the_scale():
    assert PcSet([0, 10, 18], 31).transpose(-11).invert() == PcSet([11, 1, 24], 31)
    assert (
        PcSet([0, 6], 13, period="3/1").transpose(1) == PcSet([1, 7], 13, period="3/1") != PcSet([1, 7], 13)
    )
    assert Row([0, 1, 3, 2]).transpose(1).invert().retrograde() == Row([1, 0, 2, 3])
    assert sorted([PcSet([0, 5]), PcSet([0], 24), PcSet([0, 4])]) == [
        PcSet([0, 4]),
        PcSet([0, 5]),
        PcSet([0], 24),
    ]


def test_long_integers_are_exact():
    assert PcSet([0, 99], 100).ring_number == 2**99 + 1
    assert Temperament([[1, 10**30, 3]]).canonical == [[1, 10**30, 3]]


def test_a_notebook_shows_the_commands_clock(command):
    assert PcSet("C E G")._repr_svg_() == command.text("set C E G --format svg")
    assert Row(BERG).svg("note") == command.text(f"row {BERG} --format svg --labels note")
    assert ElementTree.fromstring(Mosaic("014|235")._repr_svg_()).tag.endswith("svg")


def test_errors_have_the_librarys_words_and_places(command):
    with pytest.raises(orbitone.TextError) as caught:
        PcSet("C E Q")
    assert command.output("set C E Q").stderr.decode() == f"error: {caught.value}\n"
    assert isinstance(caught.value, ValueError)
    assert pickle.loads(pickle.dumps(caught.value)).column == caught.value.column == 5
    with pytest.raises(orbitone.LimitError, match="1,200") as caught:
        PcSet([1300], n=5000)
    assert caught.value.parameter == "n"


@pytest.mark.parametrize(
    ("make", "error", "words"),
    [
        (lambda: PcSet(5), TypeError, "not int"),
        (lambda: PcSet(None), TypeError, "not NoneType"),
        (lambda: PcSet(b"047"), TypeError, "not bytes"),
        (lambda: PcSet([0, 4.5]), TypeError, "float"),
        (lambda: PcSet([0], n=0), orbitone.Error, '"n"'),
        (lambda: PcSet([0], n=False), orbitone.Error, '"n"'),
        (lambda: PcSet([0], group="X"), orbitone.Error, "group"),
        (lambda: PcSet([0]).report(compar=[1]), TypeError, "did you mean 'compare'"),
        (lambda: PcSet([0]).compare(PcSet([1], 31)), orbitone.Error, "31"),
        (lambda: PcSet([0]).svg("colours"), orbitone.Error, "colours"),
        (lambda: Row([0, 1, 1]), orbitone.Error, "twice|more than once|repeat"),
        (lambda: Partition([[0], [2]]), orbitone.Error, "1"),
        (lambda: Motive([(20, 0)]), orbitone.Error, "20"),
        (lambda: Temperament([[1, 2], [3]]), orbitone.Error, "row|map"),
    ],
)
def test_bad_input_is_named(make, error, words):
    with pytest.raises(error, match=words):
        make()


def test_rounding_and_other_readings_warn_at_the_callers_line():
    with pytest.warns(orbitone.Remark, match="reduced mod 12") as caught:
        assert PcSet([60, 64, 67]).pcs == [0, 4, 7]
    assert caught[0].filename == __file__
    with pytest.warns(orbitone.Remark, match="could also be"):
        PcSet("2741")
