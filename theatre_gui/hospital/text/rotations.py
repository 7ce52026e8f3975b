"""The difference between two schedules as whole swaps and rotations, each with a title."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from theatre_gui.hospital.exchanges import exchanges
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.text.moves import Move, moves_in
from theatre_gui.hospital.text.wording import counted, listed

_MOST_NAMES = 5


class Rotation(NamedTuple):
    """Moves that only make sense together. A swap is a rotation of two."""

    title: str
    moves: tuple[Move, ...]


def rotations(hospital: Hospital, before: Schedule, after: Schedule) -> list[Rotation]:
    """The changes between two schedules as swaps and rotations, in order of the week."""
    found = (moves_in(hospital, exchange) for exchange in exchanges(hospital, before, after))
    return [Rotation(_title(hospital, moves), tuple(moves)) for moves in found]


def _title(hospital: Hospital, moves: Sequence[Move]) -> str:
    """'Swap Scoliosis with Vascular', 'Rotate ENT, Oral and Eye', 'Move Liver to Friday' or 'Drop 1 session of ENT'."""
    if not any(move.target for move in moves):
        return f"Drop {counted(sum(len(move.source) for move in moves), 'session')} of {_names(moves)}"
    if not any(move.source for move in moves):
        return f"Add {counted(sum(len(move.target) for move in moves), 'session')} of {_names(moves)}"
    if not all(move.source and move.target for move in moves):
        return f"Share out the sessions of {_names(moves)}"
    if len(moves) == 1 and moves[0].source[0].day != moves[0].target[0].day:
        return f"Move {moves[0].specialty} to {hospital.calendar.day_name(moves[0].target[0].day)}"
    if {each for move in moves for each in move.source} != {each for move in moves for each in move.target}:
        return f"Move {_names(moves)}"
    days = list(dict.fromkeys(move.source[0][:2] for move in moves))
    if len(moves) == 2:
        return f"Swap {moves[0].specialty} with {moves[1].specialty}"
    if len(days) == 2:
        return "Swap " + " with ".join(_names(move for move in moves if move.source[0][:2] == day) for day in days)
    return f"Rotate {_names(moves)}"


def _names(moves: Iterable[Move]) -> str:
    return listed(dict.fromkeys(move.specialty for move in moves), _MOST_NAMES)
