"""Set partitions and mosaics."""

from collections.abc import Iterable
from typing import Any

from ._flags import Flags, flags_of, integers, is_collection, unusual
from ._object import Fact, OnClock

Blocks = str | Iterable[int] | Iterable[Iterable[int]]


def _written(blocks: Any) -> str:
    if isinstance(blocks, str):
        return blocks
    items: list[Any] = list(blocks.blocks if isinstance(blocks, Partition | Mosaic) else blocks)
    if items and is_collection(items[0]):
        # The comma after each block keeps a lone 10 from being read as 1 and 0.
        return " | ".join(integers(block) + "," for block in items)
    return integers(items, " ")


class Partition(OnClock):
    """A division of the numbers below n into blocks.

    >>> Partition([[0, 2], [1]]).growth
    [0, 1, 0]

    blocks: a text such as "014|235", lists of integers, or the number of each item's block in order.
    n: the number of items, where the text does not tell it.
    """

    __slots__ = ()
    _FAMILY = "partition"
    _KEY = ("n", "blocks")
    _SETTINGS = ("n",)

    n = Fact[int]()
    blocks = Fact[list[list[int]]]()
    growth = Fact[list[int]]()
    maxima = Fact[list[int]]()
    size = Fact[int]()

    def __init__(self, blocks: "Blocks | Partition | Mosaic", n: int | None = None) -> None:
        self._read(_written(blocks), flags_of(n=n))

    def _settings(self) -> Flags:
        return {}


class Mosaic(OnClock):
    """The class of a partition of Zn. Its facts are those of its least member.

    >>> Mosaic("014|235") == Mosaic("125|340")
    True

    blocks, n: as for a `Partition`.
    group: what counts as the same: "T", "TI", "affine", or generators such as "T3,I".
    """

    __slots__ = ()
    _FAMILY = "mosaic"
    _KEY = ("n", "blocks")
    _SETTINGS = ("n", "group")

    n = Fact[int]()
    blocks = Fact[list[list[int]]]()
    growth = Fact[list[int]]()
    type = Fact[list[int]]()
    block_classes = Fact[list[str]]()
    class_size = Fact[int]()
    symmetries = Fact[list[str]]()

    def __init__(
        self, blocks: "Blocks | Partition | Mosaic", n: int | None = None, *, group: str | None = None
    ) -> None:
        self._read(_written(blocks), flags_of(n=n, group=group))

    def _settings(self) -> Flags:
        return unusual(flags_of(group=self._flags.get("group")), group="TI")
