"""Rows built from numpy's or pandas's values are equal to rows built from Python's own."""

from functools import cache
from typing import Any, get_type_hints

_PLAIN = (str, int, float, bool, type(None))


class PlainValues:
    """A frozen data class that turns numpy scalars into Python's, lists into tuples, and 30.0 beds into 30."""

    def __post_init__(self) -> None:
        row_type: type = type(self)
        held, whole = vars(self), _whole_fields(row_type)
        for name, value in held.items():
            plain = value if type(value) in _PLAIN else _plain(value)
            held[name] = int(plain) if type(plain) is float and name in whole and plain.is_integer() else plain


@cache
def _whole_fields(row_type: type) -> frozenset[str]:
    return frozenset(name for name, hint in get_type_hints(row_type).items() if hint in (int, int | None))


def _plain(value: Any) -> Any:
    if type(value) in (tuple, list):
        if len(value) and isinstance(value[0], PlainValues):
            return tuple(value)
        return tuple([each if type(each) in _PLAIN else _plain(each) for each in value])
    return _plain(value.tolist()) if hasattr(value, "tolist") else value
