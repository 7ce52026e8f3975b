"""The rows of Routing and Stays that apply to each specialty and procedure, and the weekends that alter them."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from theatre_gui.hospital.model import CRITICAL_CARE, PRE_OP, THEATRE, WARD, Hospital, Route, Stay, Ward


class Pathway(NamedTuple):
    """Where one procedure's patients go, and for how long. A specialty with no case mix has one."""

    procedure: str
    share: float
    from_theatre: Route | None
    from_critical_care: Route | None
    pre_op: Stay | None
    critical_care: Stay | None
    ward: Stay | None


def weekend_discharges(wards: Iterable[Ward]) -> dict[str, float]:
    """The Weekend discharge of each ward whose weekends differ from its weekdays."""
    return {ward.name: rate for ward in wards if (rate := ward.weekend_discharge) is not None and rate != 1}


def pathways(hospital: Hospital) -> list[tuple[Pathway, ...]]:
    """Each specialty's pathways, one for each procedure. A procedure with no row of its own takes the specialty's."""
    routes = {(row.specialty, row.procedure, row.source): row for row in hospital.routing}
    stays = {(row.specialty, row.procedure, row.stage): row for row in hospital.stays}
    mix = defaultdict(list)
    for row in hospital.procedures:
        mix[row.specialty].append((row.name, row.share or 0.0))

    def pathway(specialty: str, procedure: str, share: float) -> Pathway:
        def route(source: str) -> Route | None:
            return routes.get((specialty, procedure, source)) or routes.get((specialty, "", source))

        def stay(stage: str) -> Stay | None:
            return stays.get((specialty, procedure, stage)) or stays.get((specialty, "", stage))

        return Pathway(
            procedure,
            share,
            route(THEATRE),
            route(CRITICAL_CARE),
            stay(PRE_OP),
            stay(CRITICAL_CARE),
            stay(WARD),
        )

    return [
        tuple(pathway(specialty.name, *each) for each in mix.get(specialty.name, [("", 1.0)]))
        for specialty in hospital.specialties
    ]
