"""Immutable values to JSON and back, checked against their annotations."""

import math
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from functools import cache, partial
from types import UnionType
from typing import Any, get_args, get_origin, get_type_hints

_WORDS = {str: "text", int: "a whole number", float: "an ordinary number", bool: "true or false"}
_Reader = Callable[[Any], Any]


class DamageError(ValueError):
    """Says where the JSON departs from what is expected."""


def to_json(value: Any) -> Any:
    """One level of a value, as `json.dumps` asks of its `default`: a data class is an object, a set a sorted list."""
    if isinstance(value, frozenset):
        return sorted(value)
    if is_dataclass(value):
        return {field.name: getattr(value, field.name) for field in fields(value)}
    if hasattr(value, "tolist"):  # numpy's
        return value.tolist()
    raise DamageError(f"{value!r} is not text, a number or a row")


def from_json(kind: Any, value: Any, where: str) -> Any:
    """Build a `kind` from JSON. A missing field takes its default, and an unknown one raises DamageError."""
    try:
        return _reader(kind)(value)
    except _Misfit as misfit:
        raise DamageError(f"{where}{misfit}".removeprefix(".")) from None


class _Misfit(Exception):
    """What is wrong with a value. Each enclosing list and object puts the value's place before it."""


@cache
def _reader(kind: Any) -> _Reader:
    """Made once for each annotation, since a document may hold a million values."""
    if kind in _WORDS:
        return partial(_plain, kind)
    if isinstance(kind, UnionType):
        read = _reader(get_args(kind)[0])
        return lambda value: None if value is None else read(value)
    if isinstance(kind, type) and is_dataclass(kind):
        return partial(_object, kind, {key: _reader(hint) for key, hint in get_type_hints(kind).items()})
    if (container := get_origin(kind)) is None:
        return partial(_items, kind._make, list(map(_reader, get_type_hints(kind).values())))
    kinds = get_args(kind)
    is_any_length = container is frozenset or kinds[-1] is Ellipsis
    return partial(_items, container, _reader(kinds[0]) if is_any_length else list(map(_reader, kinds)))


def _object(kind: type, readers: dict[str, _Reader], value: Any) -> Any:
    if not isinstance(value, dict):
        raise _Misfit(" should be an object")
    if unknown := [key for key in value if key not in readers]:
        raise _Misfit(f".{unknown[0]} is not a known field")
    found = {}
    for key, each in value.items():
        try:
            found[key] = readers[key](each)
        except _Misfit as misfit:
            raise _Misfit(f".{key}{misfit}") from None
    return kind(**found)


def _items(make: _Reader, readers: _Reader | list[_Reader], value: Any) -> Any:
    if not isinstance(value, list):
        raise _Misfit(" should be a list")
    if not isinstance(readers, list):
        readers = [readers] * len(value)
    if len(readers) != len(value):
        raise _Misfit(f" should have {len(readers)} items")
    found = []
    try:
        for read, each in zip(readers, value, strict=True):
            found.append(read(each))
    except _Misfit as misfit:
        raise _Misfit(f"[{len(found)}]{misfit}") from None
    return make(found)


def _plain(kind: type, value: Any) -> Any:
    if kind in (int, float) and type(value) in (int, float):
        try:
            if math.isfinite(value) and (kind is float or value == int(value)):
                return kind(value)
        except OverflowError:
            pass
    elif type(value) is kind or (kind is bool and type(value) is int and value in (0, 1)):
        return kind(value)
    raise _Misfit(f" should be {_WORDS[kind]}")
