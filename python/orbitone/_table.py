"""Facts as Python's values, and tables of them."""

import json
from collections.abc import Iterable
from typing import Any

Record = dict[str, Any]

# JSON has these integers as strings, since other readers would round them.
_LONG_INTEGERS = frozenset(
    ("atomic_number", "catalogue_number", "class_size", "code", "collins_code", "ring_number")
    + ("canonical", "comma_basis", "factor_left", "greatest_factor", "hermite", "method_result", "wedgie")
)


def exact(name: str, value: Any) -> Any:
    """The value of a fact, with its long integers as integers."""
    if name not in _LONG_INTEGERS or value is None:
        return value
    return [exact(name, item) for item in value] if isinstance(value, list) else int(value)


def records(lines: str | bytes) -> list[Record]:
    """Reads lines of JSON."""
    # A text can hold other line breaks, which `splitlines` would split at.
    text = lines.decode() if isinstance(lines, bytes) else lines
    rows: list[Record] = json.loads("[" + text.rstrip("\n").replace("\n", ",") + "]")
    for row in rows:
        for name in _LONG_INTEGERS.intersection(row):
            row[name] = exact(name, row[name])
    return rows


class Table(list[Record]):
    """A list of dicts with the same keys, which are its `columns`."""

    def __init__(self, rows: Iterable[Record] = (), columns: Iterable[str] = ()) -> None:
        super().__init__(rows)
        self.columns: list[str] = list(self[0] if self else columns)

    def to_pandas(self) -> Any:
        """The table as a `pandas.DataFrame`."""
        import pandas

        return pandas.DataFrame(list(self), columns=self.columns)
