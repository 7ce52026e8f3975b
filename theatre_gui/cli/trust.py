"""How far a new schedule's gain can be trusted, for `solve` and `propose`."""

from theatre_gui.cli.answer import Answer
from theatre_gui.figures.certainty import certainty, stays_caveat
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.rules.breaches import breaches
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import Schedule


def how_far_to_trust(hospital: Hospital, schedule: Schedule, start: Schedule) -> Answer:
    """Ranges where stays were fitted, and a warning where they are assumed. Only valid schedules are compared."""
    comparable = not any(breaches(rulebook(hospital), each) for each in (start, schedule))
    sure = certainty(hospital, schedule, start if comparable else None)
    data = sure.as_json() if sure else dict.fromkeys(("shortfall_range", "gain_range", "wins"))
    return Answer(data, list(filter(None, (sure.sentence if sure else "", stays_caveat(hospital)))))
