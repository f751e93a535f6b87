"""The functions that ask for lists. Their keywords and their help follow from the library's parameters."""

import inspect
from collections.abc import Callable
from typing import Any, TypeVar

from . import _core
from ._errors import warn
from ._flags import Flags, given, is_collection, keyword, spelled, spelled_range
from ._motives import Motive, Passage
from ._partitions import Mosaic, Partition
from ._query import Query, fresh_seed
from ._rows import Row
from ._sets import PcSet, written_set

F = TypeVar("F", bound=Callable[..., Any])

#: The flags that every list has.
_PART = {
    "skip": "Leave out so many at the start",
    "limit": "Stop after so many",
    "shard": 'Only part I of M, given as "I/M" or (I, M); the parts in order make the whole',
    "threads": "How many threads to use; the answer is the same for any number (default: all cores)",
}


def _kinds(route: str) -> dict[str, str]:
    return {name: kind for name, kind, _ in _core.parameters(route)} | dict.fromkeys(_PART, "part")


def _is_several_sets(value: Any) -> bool:
    is_list = isinstance(value, list | tuple | set | frozenset)
    return is_list and any(isinstance(item, str) or is_collection(item) for item in value)


def _spelled(kind: str, value: Any, n: str | None) -> str:
    if kind == "sets" and _is_several_sets(value):
        return "|".join(written_set(item, n) for item in value)
    if kind in ("set", "sets"):
        return written_set(value, n)
    if kind == "part" and is_collection(value):
        return "/".join(map(str, value))
    return spelled_range(value) if kind == "range" else spelled(value)


def _query(route: str, keywords: dict[str, Any]) -> Query[Any]:
    kinds = _kinds(route)
    values = given(keywords, kinds)
    n = str(values.get("n", 12))
    flags: Flags = {name: _spelled(kinds[name], value, n) for name, value in values.items()}
    part = {name: flags.pop(name) for name in _PART if name in flags}
    if "sample" in flags or "find" in flags:
        flags.setdefault("seed", str(fresh_seed()))
    elif "seed" in flags:
        raise TypeError("a seed needs `sample`")
    query = _core.Query(route, flags)
    warn(query.remarks)
    return Query(query, part)


def _documented(function: F) -> F:
    """Adds the list's parameters to the docstring."""
    helps = {name: help for name, _, help in _core.parameters(function.__name__)} | _PART
    lines = [f"{keyword(name)}: {help}." for name, help in helps.items()]
    function.__doc__ = "\n".join([inspect.getdoc(function) or "", "", *lines])
    return function


@_documented
def sets(n: int | None = None, k: int | None = None, **flags: Any) -> Query[PcSet]:
    """The set classes of Zn. A class passes a search if one of its members does.

    >>> sets(n=12, k=7, group="T", step_range=(1, 2)).count()
    3
    """
    return _query("sets", {"n": n, "k": k, **flags})


@_documented
def dils(n: int | None = None, **flags: Any) -> Query[Row]:
    """The all-interval rows of order n.

    >>> dils(n=12).count()
    3856
    """
    return _query("dils", {"n": n, **flags})


@_documented
def rows(n: int | None = None, **flags: Any) -> Query[Row]:
    """The classes of tone rows.

    >>> rows(n=12).count()
    9985920
    """
    return _query("rows", {"n": n, **flags})


@_documented
def partitions(n: int | None = None, **flags: Any) -> Query[Partition]:
    """The partitions of n items.

    >>> partitions(n=4).count()
    15
    """
    return _query("partitions", {"n": n, **flags})


@_documented
def mosaics(n: int | None = None, **flags: Any) -> Query[Mosaic]:
    """The classes of partitions of Zn.

    >>> mosaics(n=12, type=[6, 6]).count()
    35
    """
    return _query("mosaics", {"n": n, **flags})


@_documented
def motives(n: int | None = None, k: int | None = None, **flags: Any) -> Query[Motive]:
    """The classes of motives.

    >>> motives(n=12, k=3).count()
    26
    """
    return _query("motives", {"n": n, "k": k, **flags})


@_documented
def voices(n: int | None = None, **flags: Any) -> Query[Passage]:
    """The classes of passages in two voices.

    >>> voices(n=12, length=1).count()
    1
    """
    return _query("voices", {"n": n, **flags})


def from_link(link: str) -> Query[Any]:
    """The list of one of the page's links, with or without its address.

    >>> from_link("#/sets?n=12&k=3").count()
    12
    """
    return Query(_core.Query.from_link(link), {})
