"""Motives, and passages in two voices."""

from collections.abc import Iterable

from . import _core
from ._flags import flags_of, integers
from ._object import Fact, Object

Pairs = str | Iterable[Iterable[int]]


def _written(pairs: Pairs) -> str:
    return pairs if isinstance(pairs, str) else " ".join(integers(pair, ":") for pair in pairs) or "{}"


class Motive(Object):
    """A set of notes, each a beat and a pitch.

    >>> Motive("0:C 1:E 2:G").representative()
    Motive([[0, 0], [0, 1], [1, 0]], n=12)

    notes: a text such as "0:C 1:E", or pairs of integers.
    n: the steps in the octave.
    beats: the beats in the bar. By default they are n.
    """

    __slots__ = ()
    _FAMILY = "motive"
    _KEY = ("n", "beats", "notes")
    _SETTINGS = ("n", "beats")

    n = Fact[int]()
    beats = Fact[int]()
    notes = Fact[list[list[int]]]()
    class_size = Fact[int]()

    def __init__(self, notes: Pairs, n: int = 12, *, beats: int | None = None) -> None:
        self._read(_written(notes), flags_of(n=n, beats=beats))

    @staticmethod
    def _unmistakable(line: str) -> str:
        return line or "{}"

    def representative(self) -> "Motive":
        """The member of its class that `orbitone.motives` lists."""
        return self._listed(_core.classify("motives", self._text, self._flags), self._flags)


class Passage(Object):
    """A sequence of pairs of pitches, one from each voice.

    >>> Passage("C:E D:F E:G").pairs
    [[0, 4], [2, 5], [4, 7]]

    pairs: a text such as "C:E D:F", or pairs of integers.
    n: the steps in the octave.
    """

    __slots__ = ()
    _FAMILY = "passage"
    _KEY = ("n", "pairs")
    _SETTINGS = ("n",)

    n = Fact[int]()
    pairs = Fact[list[list[int]]]()
    class_size = Fact[int]()

    def __init__(self, pairs: Pairs, n: int = 12) -> None:
        self._read(_written(pairs), flags_of(n=n))

    def representative(self) -> "Passage":
        """The member of its class that `orbitone.voices` lists."""
        return self._listed(_core.classify("voices", self._text, self._flags), self._flags)
