"""A fill for each specialty, the same in the window, the report and Excel."""

from collections import Counter, defaultdict
from functools import lru_cache

from theatre_gui.hospital.model import Hospital, Specialty

# Light enough for dark text, and spread over lightness and blue to yellow.
_FILLS = (
    "#8DB8E8", "#FBE79A", "#F0A184", "#D3EEF7", "#9CCB86", "#E9C6E8", "#E8BC55", "#7CCBC4", "#FBDCCB", "#B5A6E0",
    "#DDF0C4", "#E79BB8", "#C9D8FA", "#C9CF62", "#C8AE92", "#B0EBD4", "#FFC792", "#A9B7C2", "#EFE6FA", "#E4E0CF",
)  # fmt: skip


def specialty_colours(hospital: Hospital) -> dict[str, str]:
    """'#RRGGBB' by holder's name. A surgeon takes the specialty's fill.

    Fills repeat only past twenty specialties, and differ most where specialties share a theatre.
    """
    fills = _colours(hospital.specialties)
    return {holder.name: fills[holder.specialty.name] for holder in hospital.holders}


@lru_cache(maxsize=8)
def _colours(specialties: tuple[Specialty, ...]) -> dict[str, str]:
    colours: dict[str, str] = {}
    used: Counter[str] = Counter()
    in_theatre: dict[str, set[str]] = defaultdict(set)
    previous: set[str] = set()
    for specialty in specialties:
        sharing = {fill for theatre in specialty.theatres for fill in in_theatre[theatre]}
        free = [fill for fill in _FILLS if fill not in sharing | previous] or list(_FILLS)
        fewest = min(used[fill] for fill in free)
        fill = _furthest([fill for fill in free if used[fill] == fewest], sharing | previous)
        colours[specialty.name], previous = fill, {fill}
        used[fill] += 1
        for theatre in specialty.theatres:
            in_theatre[theatre].add(fill)
    return colours


def _furthest(fills: list[str], neighbours: set[str]) -> str:
    return max(fills, key=lambda fill: min((_contrast(fill, other) for other in neighbours), default=0))


@lru_cache(maxsize=len(_FILLS) ** 2)
def _contrast(one: str, other: str) -> float:
    """Red against green counts for nothing, since many readers and every grey printer miss it."""
    red, green, blue = (a - b for a, b in zip(bytes.fromhex(one[1:]), bytes.fromhex(other[1:]), strict=True))
    return 2 * abs(0.3 * red + 0.59 * green + 0.11 * blue) + abs(blue - (red + green) / 2)
