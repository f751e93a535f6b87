"""What the objects of all families have in common."""

import json
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, ClassVar, Generic, NoReturn, TypeVar, cast

from . import _core
from ._errors import warn
from ._flags import Flags, as_keywords, given, integers, spelled
from ._table import Record, exact

Self = TypeVar("Self", bound="Object")
SetOrRow = TypeVar("SetOrRow", bound="OfNotes")
T = TypeVar("T")


class Fact(Generic[T]):
    """An attribute that is the report's fact of the same name, with the library's explanation as its help."""

    def __set_name__(self, owner: type["Object"], name: str) -> None:
        self._name = name
        self.__doc__ = dict(_core.facts(owner._FAMILY))[name]

    def __get__(self, instance: "Object | None", owner: type | None = None) -> T:
        return cast(T, self if instance is None else exact(self._name, instance._studied().fact(self._name)))

    def __set__(self, instance: "Object", value: NoReturn) -> None:
        raise AttributeError(f"{type(instance).__name__} cannot be changed")


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


class Object:
    """An immutable object. Each fact of its report is an attribute, worked out when it is asked for."""

    __slots__ = ("_text", "_flags", "_study", "_identity")

    _FAMILY: ClassVar[str]
    #: The facts that decide whether two are equal. The last one is what the constructor takes.
    _KEY: ClassVar[tuple[str, ...]]
    #: The flags that the constructor takes, and the further ones of `report`.
    _SETTINGS: ClassVar[tuple[str, ...]]
    _QUESTIONS: ClassVar[tuple[str, ...]] = ()

    _text: str
    _flags: Flags
    _study: _core.Study | None
    _identity: tuple[Any, ...] | None

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            """A fact that no class has given a type."""
            if name not in dict(_core.facts(self._FAMILY)):
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            return exact(name, self._studied().fact(name))

    def _read(self, text: str, flags: Flags) -> None:
        self.__setstate__((text, flags))
        warn(self._studied().remarks)

    @classmethod
    def _listed(cls: type[Self], line: str, flags: Flags) -> Self:
        """The object of a line of a list. It is read only when it is used."""
        listed = object.__new__(cls)
        listed.__setstate__((cls._unmistakable(line), flags))
        return listed

    @staticmethod
    def _unmistakable(line: str) -> str:
        return line

    def _studied(self) -> _core.Study:
        if self._study is None:
            self._study = _core.Study(self._FAMILY, self._text, self._flags)
        return self._study

    def _spelled(self, name: str, value: Any) -> str:
        """The value of one of `_QUESTIONS` as a text."""
        return spelled(value)

    def _asked(self, keywords: dict[str, Any]) -> _core.Study:
        asked = {name: self._spelled(name, value) for name, value in given(keywords, self._QUESTIONS).items()}
        if not asked:
            return self._studied()
        study = _core.Study(self._FAMILY, self._text, self._flags | asked)
        warn(remark for remark in study.remarks if remark not in self._studied().remarks)
        return study

    def report(self, **flags: Any) -> Record:
        """All facts, exactly as the command's JSON has them. There, long integers are strings."""
        report: Record = json.loads(self._asked(flags).json())
        return report

    def describe(self, **flags: Any) -> str:
        """The report as the command prints it."""
        return self._asked(flags).text()

    def _key(self) -> tuple[Any, ...]:
        if self._identity is None:
            self._identity = tuple(_frozen(getattr(self, name)) for name in self._KEY)
        return self._identity

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Object) and other._FAMILY == self._FAMILY:
            return self._key() == other._key()
        return NotImplemented

    def __lt__(self: Self, other: Self) -> bool:
        """Sorts by n, and then as lists of numbers do."""
        if isinstance(other, Object) and other._FAMILY == self._FAMILY:
            return self._key() < other._key()
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    # Users keep pickles, so this state is a format: a text and flags that the library reads.
    def __getstate__(self) -> tuple[str, Flags]:
        return self._text, self._flags

    def __setstate__(self, state: tuple[str, Flags]) -> None:
        self._text, self._flags = state
        self._study = self._identity = None

    def _settings(self) -> Flags:
        """The flags that make an equal object of its last `_KEY`."""
        return self._flags

    def __repr__(self) -> str:
        arguments = [repr(getattr(self, self._KEY[-1])), *as_keywords(self._settings())]
        return f"{type(self).__name__}({', '.join(arguments)})"


class OnClock(Object):
    """An object that a notebook shows as its clock."""

    __slots__ = ()

    def svg(self, labels: str = "number") -> str:
        """Its clock as SVG. The labels are those of the command's `--labels`, such as "note"."""
        return self._studied().clock(labels)

    def _repr_svg_(self) -> str:
        return self.svg()


class OfNotes(OnClock):
    """A set or a row. Its notes are the last fact of its `_KEY`."""

    __slots__ = ()

    @staticmethod
    def _unmistakable(line: str) -> str:
        return f"pcs:{{{line}}}"

    def _image(self: SetOrRow, operation: str, steps: int = 0) -> SetOrRow:
        study = self._studied()
        return self._listed(integers(study.image(operation, steps % study.fact("n"))), self._settings())

    def transpose(self: SetOrRow, steps: int) -> SetOrRow:
        """Each note so many steps higher."""
        return self._image("transpose", steps)

    def invert(self: SetOrRow) -> SetOrRow:
        """Each note x as −x."""
        return self._image("invert")

    def _notes(self) -> list[int]:
        notes: list[int] = getattr(self, self._KEY[-1])
        return notes

    def __iter__(self) -> Iterator[int]:
        return iter(self._notes())

    def __len__(self) -> int:
        return len(self._notes())
