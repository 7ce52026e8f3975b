import platform

from theatre_gui.files.in_use import InUseMarker


def test_the_first_to_open_a_document_is_named_to_others_until_they_leave(tmp_path, monkeypatch):
    plan, first, second = tmp_path / "plan.theatre", InUseMarker(), InUseMarker()
    for marker, user in ((first, "Siân"), (second, "Łukasz")):
        monkeypatch.setenv("LOGNAME", user)
        marker.move_to(plan)
    assert second.someone_else_in(plan).startswith(f"Siân on {platform.node()}, since ")
    assert not first.someone_else_in(plan)
    first.move_to(None)
    assert not list(tmp_path.iterdir())
    second.move_to(plan)
    assert first.someone_else_in(plan).startswith("Łukasz on")
    second.move_to(None)


def test_a_marker_left_by_a_crash_names_nobody_and_is_taken_over(tmp_path):
    plan, marker = tmp_path / "plan.theatre", InUseMarker()
    (tmp_path / ".plan.theatre.lock").write_text("0123 crashed on PC-12, since 09:30 on 03 March" + " " * 100 + "end")
    assert not marker.someone_else_in(plan)
    marker.move_to(plan)
    assert not InUseMarker().someone_else_in(plan).endswith("end")
    marker.move_to(tmp_path / "no such folder" / "plan.theatre")
    assert not list(tmp_path.iterdir())
