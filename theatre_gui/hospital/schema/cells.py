"""Cells as people type them, turned into values, and values turned back into text."""

import csv
import math
import re
from collections.abc import Iterable
from datetime import date

from theatre_gui.hospital.calendar import DAYS, read_time
from theatre_gui.hospital.schema.columns import NUMERIC, Column, Kind, Value
from theatre_gui.hospital.text.wording import did_you_mean, fold, listed

_YES = {"yes", "y", "true", "t", "1", "x", "✓"}
_NO = {"no", "n", "false", "f", "0"}
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII)
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_CONTINENTAL = re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+,\d+")
_DASHES = ("-", "–", "—")
_EDGES = re.compile(r"^[\s\u200b\u200e\u200f\ufeff]+|[\s\u200b\u200e\u200f\ufeff]+$")
_SAME_CHOICE = {"icu": "criticalcare", "ccu": "criticalcare", "itu": "criticalcare", "hdu": "criticalcare"}


class CellError(ValueError):
    """A cell that cannot be read. The message says what is wrong and what to do, but not where."""


def read_cell(column: Column, raw: object) -> Value:
    """The value of a cell from a file, an editor or the clipboard. A blank is None."""
    text = cell_text(raw)
    if not text or (text in _DASHES and column.kind not in (Kind.TEXT, Kind.LIST)):
        return None
    if column.kind in NUMERIC:
        return _read_figure(column, text, typed=isinstance(raw, str))
    match column.kind:
        case Kind.YES_NO:
            return read_yes_no(text)
        case Kind.CHOICE:
            return _read_choice(text, column.choices)
        case Kind.LIST | Kind.TIMES:
            # A name may hold a semicolon, so lists of names wait until the names are known.
            return split_list(text if column.refers_to or '"' in text else text.replace(";", ","))
        case Kind.DAYS:
            return _read_days(text)
        case Kind.DATE:
            if day := iso_date(raw.isoformat()[:10] if isinstance(raw, date) else text):
                return day.isoformat()
            raise CellError(f'"{text}" is not a date. Write one with its year, such as 3 Apr 2026.')
    return text


def show_cell(column: Column, value: Value) -> str:
    """Text that `read_cell` turns back into the same value."""
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, tuple):
        run = DAYS[DAYS.index(value[0]) :][: len(value)] if column.kind is Kind.DAYS and value else ()
        return f"{run[0]}-{run[-1]}" if value == run and len(run) > 2 else join_list(value)
    return cell_text(value)


def cell_text(raw: object) -> str:
    """What a cell shows, trimmed. A spreadsheet's 7.0 is '7'."""
    if isinstance(raw, float) and raw.is_integer() and abs(raw) < 1e15:
        return str(int(raw))
    text = "" if raw is None else str(raw).strip()
    return text if text.isascii() else _EDGES.sub("", text)


def read_number(text: str, high: float = math.inf, example: str = "3 or 2.5") -> float:
    """A number with a decimal point or comma, or a percentage. '1,250' is refused if both readings fit."""
    plain = fold(text).replace("−", "-").removeprefix("'")
    digits = plain.removesuffix("%")
    if digits.lstrip("+-") in ("inf", "infinity", "∞"):
        raise CellError(f'"{text}" is infinite. Enter an ordinary number.')
    if digits == "nan":
        raise CellError(f'"{text}" (not a number) is what a failed sum leaves. Enter a number.')
    if _THOUSANDS.fullmatch(digits):
        whole = digits.replace(",", "")
        if digits.count(",") > 1 or "." in digits:
            digits = whole
        elif float(whole) <= high:
            raise CellError(f'"{text}" could be {whole} or {digits.replace(",", ".")}. Write one of those.')
    digits = (digits.replace(".", "") if _CONTINENTAL.fullmatch(digits) else digits).replace(",", ".")
    if not _NUMBER.fullmatch(digits) or re.search(r"\d\s+(?!\d{3}\b)\d", text):
        raise CellError(f'"{text}" is not a number. Enter one, such as {example}.')
    number = float(digits)
    if math.isinf(number):
        raise CellError(f'"{text}" is infinite. Enter an ordinary number.')
    # Rounding makes 14.1% the very same number as 0.141.
    return round(number / 100, 14) if plain.endswith("%") else number


def iso_date(text: str) -> date | None:
    """The date, if it is written exactly as 2026-04-03."""
    try:
        day = date.fromisoformat(text)
    except ValueError:
        return None
    return day if day.isoformat() == text else None


def read_yes_no(text: str) -> bool:
    """Y, TRUE, 1 and a tick are all Yes."""
    if fold(text) not in _YES | _NO:
        raise CellError(f'"{text}" is neither Yes nor No. Enter one of those.')
    return fold(text) in _YES


def split_list(text: str, separator: str = ",") -> tuple[str, ...]:
    """The names in a list. One that holds the separator stands in double quotes, as in CSV."""
    try:
        lines = list(csv.reader(text.splitlines(keepends=True), delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise CellError("the list cannot be read. Separate its names with commas.") from error
    return tuple(name.strip() for line in lines for name in line if name.strip())


def join_list(names: Iterable[str], separator: str = ",") -> str:
    """The text that `split_list` turns back into these names."""

    def quoted(name: str) -> str:
        plain = not any(mark in name for mark in (separator, '"', "\n", "\r"))
        return name if plain else '"' + name.replace('"', '""') + '"'

    return (", " if separator == "," else f" {separator} ").join(map(quoted, names))


def _read_figure(column: Column, text: str, *, typed: bool) -> int | float:
    if column.kind is Kind.SHARE:
        return read_number(text, column.high, "0.25 or 25%")
    if column.kind is Kind.NUMBER:
        return read_number(text, column.high)
    # A count has no decimals, so the comma in 1,000 can only mark thousands.
    number = read_number(text.replace(",", "") if typed and _THOUSANDS.fullmatch(text) else text, example="3")
    if abs(number - round(number)) > 1e-9:
        raise CellError(f"{text} is not a whole number. Round it.")
    return round(number)


def _read_choice(text: str, choices: tuple[str, ...]) -> str:
    def letters(word: str) -> str:
        return re.sub(r"[\W_]", "", fold(word))

    wanted = _SAME_CHOICE.get(letters(text), letters(text))
    for choice in choices:
        if letters(choice) == wanted:
            return choice
    raise CellError(f'"{text}" must be {listed(choices, last="or")}.{did_you_mean(text, choices)}')


def _read_days(text: str) -> tuple[str, ...]:
    weekdays: set[int] = set()
    for item in split_list(text.replace(";", ",")):
        time = read_time(item)
        if time.part or time.week is not None or not time.weekdays:
            raise CellError(f'"{item}" is not a day. Write days as Mon-Fri, or Mon, Wed, Fri.')
        weekdays.update(time.weekdays)
    return tuple(DAYS[weekday] for weekday in sorted(weekdays))
