"""Python's values, spelled as the flags and notations that the library reads."""

import operator
from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches
from keyword import iskeyword
from typing import Any, SupportsIndex

Flags = dict[str, str]


def keyword(flag: str) -> str:
    """`step-range` is `step_range`, and `is` is `is_`."""
    return flag + "_" if iskeyword(flag) else flag.replace("-", "_")


def flag(keyword: str) -> str:
    return keyword.removesuffix("_").replace("_", "-")


def is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def integers(values: Iterable[SupportsIndex], between: str = ",") -> str:
    if isinstance(values, bytes | bytearray):
        raise TypeError("expected a text or integers, not bytes")
    return between.join(str(operator.index(value)) for value in values)


def spelled(value: Any) -> str:
    """A switch, a number, a text, or several of them."""
    if value is True:
        return "1"
    return ",".join(map(str, value)) if is_collection(value) else str(value)


def spelled_range(value: Any) -> str:
    """`(3, 5)`, `range(3, 6)` and `"3..5"` are the same. None leaves an end open."""
    if isinstance(value, range) and value.step == 1:
        return f"{value.start}..{value.stop - 1}"
    if is_collection(value):
        return "..".join("" if end is None else str(end) for end in value)
    return str(value)


def given(keywords: Mapping[str, Any], known: Collection[str]) -> dict[str, Any]:
    """The keywords that say anything, under the names of their flags."""
    for name in keywords:
        if flag(name) not in known:
            offered = [keyword(own) for own in known]
            close = get_close_matches(name, offered, n=1)
            hint = f"did you mean {close[0]!r}?" if close else f"there are: {', '.join(offered) or 'none'}"
            raise TypeError(f"unexpected keyword {name!r}; {hint}")
    return {flag(name): value for name, value in keywords.items() if value is not None and value is not False}


def flags_of(**keywords: Any) -> Flags:
    return {flag(name): spelled(value) for name, value in keywords.items() if value is not None}


def unusual(flags: Flags, **usual: str) -> Flags:
    """The flags that differ from their defaults."""
    return {name: text for name, text in flags.items() if usual.get(name) != text}


def as_keywords(flags: Mapping[str, str]) -> list[str]:
    """The flags as they would be written in a call."""
    return [f"{keyword(name)}={text if text.isdecimal() else repr(text)}" for name, text in flags.items()]
