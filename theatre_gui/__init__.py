"""Theatre Planner: master surgery schedules that keep wards from running out of beds.

The names in `__all__` are the public interface. They load on first use, so that the command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from theatre_gui.beds.forecast.exact import forecast
    from theatre_gui.beds.simulation.cancellations import simulate_cancellations
    from theatre_gui.beds.simulation.demand import simulate
    from theatre_gui.files.formats import read, write
    from theatre_gui.hospital.model import (
        Admission,
        Hospital,
        Note,
        Occupancy,
        Procedure,
        Route,
        Rule,
        Season,
        Settings,
        Specialty,
        Stay,
        Surgeon,
        Theatre,
        Ward,
    )
    from theatre_gui.hospital.problems import InputError
    from theatre_gui.hospital.schedule import Booking, Schedule, Session
    from theatre_gui.optimise.colouring import colour_partitioned_graph
    from theatre_gui.optimise.errors import SolverError
    from theatre_gui.optimise.result import Result
    from theatre_gui.optimise.solve import solve

__version__ = "1.0.0"
__all__ = [
    "Admission",
    "Booking",
    "Hospital",
    "InputError",
    "Note",
    "Occupancy",
    "Procedure",
    "Result",
    "Route",
    "Rule",
    "Schedule",
    "Season",
    "Session",
    "Settings",
    "SolverError",
    "Specialty",
    "Stay",
    "Surgeon",
    "Theatre",
    "Ward",
    "colour_partitioned_graph",
    "forecast",
    "read",
    "simulate",
    "simulate_cancellations",
    "solve",
    "write",
]

_HOMES = {
    "Admission": "hospital.model",
    "Note": "hospital.model",
    "Occupancy": "hospital.model",
    "Procedure": "hospital.model",
    "Route": "hospital.model",
    "Rule": "hospital.model",
    "Season": "hospital.model",
    "Settings": "hospital.model",
    "Specialty": "hospital.model",
    "Stay": "hospital.model",
    "Surgeon": "hospital.model",
    "Theatre": "hospital.model",
    "Ward": "hospital.model",
    "Booking": "hospital.schedule",
    "Session": "hospital.schedule",
    "Hospital": "hospital.model",
    "InputError": "hospital.problems",
    "Result": "optimise.result",
    "Schedule": "hospital.schedule",
    "SolverError": "optimise.errors",
    "colour_partitioned_graph": "optimise.colouring",
    "forecast": "beds.forecast.exact",
    "read": "files.formats",
    "simulate": "beds.simulation.demand",
    "simulate_cancellations": "beds.simulation.cancellations",
    "solve": "optimise.solve",
    "write": "files.formats",
}


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
