from tests.files.timetable.rotas import held, read_rota

BY_DAY = "|Mon 1|Mon 2|Tue 1|Tue 2\nT1|ENT|Urology|Oral|Oral"


def test_numbers_within_each_day_are_its_morning_and_afternoon(tmp_path):
    expected = {"T1 Mon AM": "ENT", "T1 Mon PM": "Urology", "T1 Tue AM": "Oral", "T1 Tue PM": "Oral"}
    assert held(read_rota(tmp_path, BY_DAY)) == expected


def test_numbers_that_change_after_all_the_days_are_weeks(tmp_path):
    found = held(read_rota(tmp_path, "|Mon 1|Tue 1|Mon 2|Tue 2\nT1|ENT|Oral|Urology|Oral"))
    assert (found["T1 Mon AM"], found["T1 Tue PM"]) == ("ENT / Urology", "Oral")


def test_the_user_can_say_that_they_are_weeks(tmp_path):
    assert held(read_rota(tmp_path, BY_DAY, switches=(("numbered-weeks", True),)))["T1 Mon PM"] == "ENT / Urology"
