"""Immutable values to JSON and back, checked against their annotations."""

import math
from dataclasses import fields, is_dataclass
from functools import cache
from types import UnionType
from typing import Any, get_args, get_origin, get_type_hints

_WORDS = {str: "text", int: "a whole number", float: "an ordinary number", bool: "true or false"}
_hints = cache(get_type_hints)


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
    """A field that is left out takes its default. One that is unknown is damage, since it would be lost."""
    if kind in _WORDS:
        return _plain(kind, value, where)
    if isinstance(kind, UnionType):
        return None if value is None else from_json(get_args(kind)[0], value, where)
    if isinstance(kind, type) and is_dataclass(kind):
        if not isinstance(value, dict):
            raise DamageError(f"{where} should be an object")
        hints, prefix = _hints(kind), f"{where}." if where else ""
        if unknown := [key for key in value if key not in hints]:
            raise DamageError(f"{prefix}{unknown[0]} is not a known field")
        return kind(**{key: from_json(hints[key], each, prefix + key) for key, each in value.items()})
    if not isinstance(value, list):
        raise DamageError(f"{where} should be a list")
    container = get_origin(kind)
    kinds = get_args(kind) if container else tuple(_hints(kind).values())
    if container is frozenset or kinds[-1] is Ellipsis:
        kinds = kinds[:1] * len(value)
    if len(kinds) != len(value):
        raise DamageError(f"{where} should have {len(kinds)} items")
    items = [from_json(kinds[at], each, f"{where}[{at}]") for at, each in enumerate(value)]
    return container(items) if container else kind(*items)


def _plain(kind: type, value: Any, where: str) -> Any:
    if kind in (int, float) and type(value) in (int, float):
        try:
            if math.isfinite(value) and (kind is float or value == int(value)):
                return kind(value)
        except OverflowError:
            pass
    elif type(value) is kind or (kind is bool and type(value) is int and value in (0, 1)):
        return kind(value)
    raise DamageError(f"{where} should be {_WORDS[kind]}")
