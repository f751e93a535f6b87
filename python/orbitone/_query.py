"""A list of any family."""

from __future__ import annotations

import random
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from . import _core
from ._errors import LimitError
from ._flags import Flags, as_keywords, flags_of
from ._motives import Motive, Passage
from ._object import Object
from ._partitions import Mosaic, Partition
from ._rows import Row
from ._sets import PcSet
from ._table import Record, Table, records

if TYPE_CHECKING:
    import numpy
    import numpy.typing

T = TypeVar("T", bound=Object)

_ENTRIES: dict[str, type[Object]] = {
    "sets": PcSet,
    "dils": Row,
    "rows": Row,
    "partitions": Partition,
    "mosaics": Mosaic,
    "motives": Motive,
    "voices": Passage,
}


def fresh_seed() -> int:
    """From `random`, so that `random.seed` fixes it."""
    return random.randrange(10**9)


class Query(Generic[T]):
    """A list, as `orbitone.sets` and the others return it. Nothing is made until it is asked for.

    It can be iterated again and again. It has no `len`, since a count can be long in coming, and longer than
    `len` allows.
    """

    __slots__ = ("_query", "_part")

    def __init__(self, query: _core.Query, part: Flags) -> None:
        self._query = query
        # Which part of the list, and on how many threads.
        self._part = part

    @property
    def link(self) -> str:
        """What to put after the page's address to see the list there. `from_link` reads it."""
        return self._query.link

    def _changed(self, flags: Flags, without: tuple[str, ...] = ()) -> _core.Query:
        kept = {name: text for name, text in self._query.flags if name not in without}
        if not flags and len(kept) == len(self._query.flags):
            return self._query
        return _core.Query(self._query.route, kept | flags)

    def _run(self, format: str, **defaults: str) -> _core.Run:
        query = self._query if format == "json" else self._changed({}, without=("fields",))
        return _core.Run(query, defaults | self._part | {"format": format})

    def count(self) -> int:
        """How many entries there are: by formula if there is one, and otherwise by a search."""
        if "limit" in self._part:
            run = self._run("binary")
            return sum(entries for _, entries in run) if run.total is None else run.total
        whole = _core.Run(self._query, self._part | {"count": "1"}).finish()
        return max(whole - int(self._part.get("skip", 0)), 0)

    def __iter__(self) -> Iterator[T]:
        entry: Any = _ENTRIES[self._query.route]
        flags = {name: text for name, text in self._query.flags if name in entry._SETTINGS}
        for lines, _ in self._run("text", threads="1"):
            for line in lines.decode().splitlines():
                yield entry._listed(line, flags)

    def sample(self, size: int, seed: int | None = None) -> list[T]:
        """So many entries at random, each class equally likely and perhaps more than once.

        A seed gives the same as on the command line and the page, in every release.
        """
        chance = flags_of(sample=size, seed=fresh_seed() if seed is None else seed)
        return list(Query[T](self._changed(chance, without=("find",)), self._part))

    def records(self) -> Iterator[Record]:
        """A dict for each entry, with the columns of the command's JSON, made as they are needed."""
        for lines, _ in self._run("json"):
            yield from records(lines)

    def to_pandas(self) -> Any:
        """All of `records` as a `pandas.DataFrame`. For sets, the keyword `fields` chooses the columns."""
        return Table(self.records(), self._query.csv_header.strip().split(",")).to_pandas()

    def to_numpy(self) -> numpy.typing.NDArray[numpy.uint64]:
        """The code of each entry, as `--format binary` writes it. For a set, bit i is the note i.

        If a code can pass 64 bits, each entry is a row of words, the least significant first.
        """
        import numpy

        run = self._run("binary")
        first, entries = next(run, (b"", 0))
        words = len(first) // 8 // entries if entries else 1
        if run.total is None:
            codes = numpy.frombuffer(bytearray().join([first, *(batch for batch, _ in run)]), "<u8")
        else:
            try:
                codes = numpy.empty(run.total * words, "<u8")
            except (MemoryError, ValueError):
                advice = "take a part with `limit` or `shard`"
                raise LimitError(f"{run.total:,} codes do not fit in memory; {advice}") from None
            filled, batch = 0, first
            while batch:
                codes[filled : filled + len(batch) // 8] = numpy.frombuffer(batch, "<u8")
                filled += len(batch) // 8
                batch, _ = next(run, (b"", 0))
        return (codes if words == 1 else codes.reshape(-1, words)).astype(numpy.uint64, copy=False)

    def _key(self) -> tuple[str | None, ...]:
        return self.link, self._part.get("shard"), self._part.get("skip"), self._part.get("limit")

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Query) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    # Users keep pickles, so this state is a format.
    def __getstate__(self) -> tuple[str, Flags]:
        return self.link, self._part

    def __setstate__(self, state: tuple[str, Flags]) -> None:
        self._query, self._part = _core.Query.from_link(state[0]), state[1]

    def __repr__(self) -> str:
        return f"orbitone.{self._query.route}({', '.join(as_keywords(dict(self._query.flags) | self._part))})"
