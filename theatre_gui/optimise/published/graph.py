"""The size of the graph in which plans are vertices, and plans that share a session are neighbours."""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.optimise.published.plans import MAX_PLANS, count_plans


class GraphSize(NamedTuple):
    """The size of the paper's graph. A count too large to find quickly is None."""

    plans: dict[str, int | None]
    vertices: int | None
    edges: int | None
    bed_constraints: int


def graph_size(book: Rulebook) -> GraphSize:
    """Counts the vertices, edges and bed constraints without building them."""
    hospital, counted = book.hospital, count_plans(book)
    counts = [each.count for each in counted]
    vertices = None if None in counts else sum(filter(None, counts))
    edges = None
    if vertices is not None and vertices <= MAX_PLANS:
        plans = [each.enumerate() for each in counted]
        pairs = combinations([(its, set(its.ravel().tolist())) for its in plans], 2)
        edges = sum(int(sharing(a, b).sum()) for (a, its), (b, theirs) in pairs if its & theirs)
    names = (holder.name for holder in hospital.holders)
    return GraphSize(
        dict(zip(names, counts, strict=True)), vertices, edges, len(hospital.wards) * hospital.calendar.nights
    )


def sharing(these: IntArray, those: IntArray) -> BoolArray:
    """[this plan, that plan]: whether they have a session in common."""
    contested = np.intersect1d(these, those)
    first, second = ((plans[:, :, None] == contested).any(axis=1).astype(np.float32) for plans in (these, those))
    shared: BoolArray = first @ second.T > 0
    return shared
