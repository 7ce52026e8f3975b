"""How the tables of two hospitals differ, in words."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from theatre_gui.hospital.calendar import nights_in_words
from theatre_gui.hospital.edits.stay_scaling import mean_nights
from theatre_gui.hospital.model import Hospital, Stay, Ward
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import show_cell
from theatre_gui.hospital.schema.columns import Column, Row
from theatre_gui.hospital.schema.tables import Table
from theatre_gui.hospital.text.wording import counted, listed

_MOST_SHARES_LISTED = 4


def input_differences(a: Hospital, b: Hospital) -> list[str]:
    """What `b` changes in `a`, such as 'Settings: Weeks in cycle 1 → 2'. The order of rows is no difference."""
    inputs = (table for table in tables.TABLES.values() if table is not tables.OCCUPANCY)  # that changes no forecast
    return [text for table in inputs if table.rows(a) != table.rows(b) for text in _table(table, a, b)]


def bed_changes(before: Ward, after: Ward) -> str:
    """'4 fewer beds on Saturday and Sunday nights (28 → 24)', or nothing."""
    nights = defaultdict(list)
    for night, (had, has) in enumerate(zip(before.weekly_beds, after.weekly_beds, strict=True)):
        if has != had:
            nights[has - had].append(night)
    texts = []
    for by, these in nights.items():
        had, *others = {before.weekly_beds[night] for night in these}
        beds = counted(abs(by), "more bed" if by > 0 else "fewer bed")
        texts.append(f"{beds} {nights_in_words(these)}" + f" ({had} → {had + by})" * (not others))
    return listed(texts)


def _table(table: Table, a: Hospital, b: Hospital) -> Iterator[str]:
    columns = list(dict.fromkeys((*table.columns(a), *table.columns(b))))
    if table is tables.SETTINGS:
        yield from (f"Settings: {change}" for change in _changes(columns, a.settings, b.settings))
        return
    gone, come = Counter(table.rows(a)) - Counter(table.rows(b)), Counter(table.rows(b)) - Counter(table.rows(a))
    earlier = {_name(table, row): row for row in gone}
    for row in come:
        name = _name(table, row)
        if name in earlier:
            yield f"{table.title}, {name}: {'; '.join(_changes(columns, earlier.pop(name), row))}"
        else:
            yield f"{table.title}: added {name}"
    yield from (f"{table.title}: removed {name}" for name in earlier)


def _name(table: Table, row: Row) -> str:
    """A row is known by its name, and a rule or a note by all that it says."""
    columns = [column for column in table.fixed_columns if column.field in table.identity or not table.identity]
    return " / ".join(filter(None, (show_cell(column, column.get(row)) for column in columns))) or "an empty row"


def _changes(columns: list[Column], before: Row, after: Row) -> list[str]:
    def shown(column: Column, row: Row) -> str:
        value = column.get(row)
        return f"{value:.4g}" if isinstance(value, float) and value < 1000 else show_cell(column, value) or "blank"

    def label(column: Column) -> str:
        return f"{column.header} nights" if column.field == "shares" and isinstance(column.key, int) else column.header

    changed = [column for column in columns if column.get(before) != column.get(after)]
    said = []
    if isinstance(before, Ward) and (beds := bed_changes(before, after)):
        said, changed = [beds], [column for column in changed if column.field not in ("beds", "nightly")]
    elif isinstance(before, Stay) and (means := _means(before, after)):
        said, changed = [means], [column for column in changed if column.field not in ("mean", "shares")]
    shares = [column for column in changed if column.field == "shares"]
    many = shares if len(shares) > _MOST_SHARES_LISTED else []
    texts = [f"{label(each)} {shown(each, before)} → {shown(each, after)}" for each in changed if each not in many]
    return [*said, *texts, *[f"{len(many)} shares changed"] * bool(many)]


def _means(before: Stay, after: Stay) -> str:
    had, has = (f"{mean_nights(stay):.4g}" for stay in (before, after))
    return f"mean {had} → {has} nights" if had != has else ""
