"""Count, list and explain the essentially different chords, scales, rhythms and rows of any equal division.

>>> import orbitone
>>> orbitone.PcSet("C E G Bb").forte_name
'4-27B'
>>> orbitone.sets(n=31, k=7).count()
42640

One object is a `PcSet`, `Row`, `Partition`, `Mosaic`, `Motive`, `Passage`, `Temperament` or `Score`.
A list is a `Query`, made by `sets`, `dils`, `rows`, `partitions`, `mosaics`, `motives`, `voices` or
`from_link`.
"""

from . import _core
from ._errors import Error, LimitError, Remark, TextError, UnsupportedError
from ._lists import dils, from_link, mosaics, motives, partitions, rows, sets, voices
from ._motives import Motive, Passage
from ._partitions import Mosaic, Partition
from ._query import Query
from ._rows import Row
from ._scores import Score
from ._sets import PcSet
from ._table import Table
from ._temperament import Temperament

__version__: str = _core.VERSION

__all__ = [
    "Error",
    "LimitError",
    "Mosaic",
    "Motive",
    "Partition",
    "Passage",
    "PcSet",
    "Query",
    "Remark",
    "Row",
    "Score",
    "Table",
    "Temperament",
    "TextError",
    "UnsupportedError",
    "dils",
    "from_link",
    "mosaics",
    "motives",
    "partitions",
    "rows",
    "sets",
    "voices",
]

# Pickles and tracebacks then name no private module.
for _name in __all__:
    globals()[_name].__module__ = __name__
