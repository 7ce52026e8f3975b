from theatre_gui.bundled import bundled
from theatre_gui.files.records.fields import Field
from theatre_gui.files.source import HOSPITAL, RECORDS
from theatre_gui.hospital import limits
from theatre_gui.hospital.schema.tables import TABLES


def page(name):
    return (bundled("docs") / name).read_text(encoding="utf-8")


def test_the_manual_describes_every_column():
    headers = [column.header for table in TABLES.values() for column in table.fixed_columns]
    assert [header for header in headers if f"`{header}`" not in page("workbook.md")] == []
    assert [field for field in Field if f"`{field}`" not in page("your-own-data.md")] == []


def test_the_manual_states_every_limit():
    stated = page("workbook.md").partition("## Limits")[2]
    held = [value for name, value in vars(limits).items() if name.startswith("MAX_") and name != "MAX_SEED"]
    assert [limit for limit in (*held, *HOSPITAL, *RECORDS) if f" {limit:,}" not in stated] == []
