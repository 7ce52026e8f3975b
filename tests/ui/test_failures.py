import pytest

from theatre_gui.optimise import solve
from theatre_gui.ui.failures import Failures, log_failure


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_exception_gives_a_message_and_a_log_and_the_work_stays(
    user, dialogs, qtbot, monkeypatch, user_folders
):
    monkeypatch.setattr(solve, "solve", lambda *_args, **_options: 1 / 0)
    failures, before = Failures(user.window), user.document.project
    dialogs.press("OK")
    try:
        user.window.commands.optimising.best.trigger()
        qtbot.waitUntil(lambda: bool(dialogs.said))
    finally:
        failures.close()
    log = user_folders / "logs" / "theatre-planner.log"
    assert str(log) in dialogs.said[0]
    assert "ZeroDivisionError: division by zero" in log.read_text()
    assert user.document.project is before
    assert user.window.commands.optimising.optimise.isEnabled()


def test_an_error_among_patient_records_is_logged_without_its_text(user_folders):
    with pytest.raises(ValueError, match="NHS") as caught:
        exec(compile("int(cell)", "theatre_gui/files/records/reading.py", "exec"), {"cell": "NHS" + "123"})
    log_failure(caught.value)
    log = (user_folders / "logs" / "theatre-planner.log").read_text()
    assert "ValueError" in log
    assert "NHS123" not in log
