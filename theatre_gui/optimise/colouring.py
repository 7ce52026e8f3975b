"""Partitioned graph colouring (section 3 of the paper), for any graph."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, count, pairwise
from typing import Generic, TypeVar

from theatre_gui.optimise.cbc import LateSolverError, Model, Variable, binaries, is_on, minimise, new_model, total
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.errors import Interrupted, SolverError

Vertex = TypeVar("Vertex", bound=Hashable)
_NO_TIME_LIMIT = 1e8


@dataclass(frozen=True)
class Colouring(Generic[Vertex]):
    """The best colouring found."""

    colours: int
    assignment: dict[Vertex, int]
    """The one chosen vertex of each partition, and its colour, from 0."""
    proven: bool = field(default=True, compare=False)
    """Whether no colouring has fewer colours. Only a time limit can leave that open."""


def colour_partitioned_graph(
    partitions: Iterable[Iterable[Vertex]],
    edges: Iterable[tuple[Vertex, Vertex]],
    max_colours: int,
    time_limit: float | None = None,
) -> Colouring[Vertex] | None:
    """Choose a vertex from each partition and colour them, neighbours differently, with the fewest colours.

    Returns None if `max_colours` is too few. Raises ValueError if the input is no partitioned graph.
    After `time_limit` seconds it gives the best so far, or raises TimeoutError if that has more than `max_colours`.
    """
    if time_limit is not None and not time_limit >= 0:
        raise ValueError(f"time_limit is {time_limit}. It must be a number of seconds, 0 or more, or None.")
    control = Control.within(_NO_TIME_LIMIT if time_limit is None else min(time_limit, _NO_TIME_LIMIT))
    named = [list(partition) for partition in partitions]
    vertices = [vertex for partition in named for vertex in partition]
    number = {vertex: index for index, vertex in enumerate(vertices)}
    if len(number) < len(vertices) or not all(named):
        raise ValueError("Each partition needs a vertex, and each vertex belongs to one partition only.")
    groups = [[number[vertex] for vertex in partition] for partition in named]
    group_of = {vertex: group for group in groups for vertex in group}
    neighbours: list[set[int]] = [set() for _ in vertices]
    for ends in edges:
        if not all(end in number for end in ends):
            raise ValueError(f"The edge {ends!r} names a vertex that is in no partition.")
        first, second = (number[end] for end in ends)
        if group_of[first] is not group_of[second]:  # two of one partition are never both chosen
            neighbours[first].add(second)
            neighbours[second].add(first)

    groups, clique_size = _clique_first(groups, neighbours)
    greedy = _greedy(groups, neighbours)
    most = min(len(set(greedy.values())) - 1, max_colours)
    better, proven = _improved(groups, neighbours, clique_size, most, control)
    best = better or greedy
    colours = sorted(set(best.values()))
    if len(colours) <= max_colours:
        return Colouring(len(colours), {vertices[v]: colours.index(colour) for v, colour in best.items()}, proven)
    if not proven:
        raise TimeoutError(f"In {time_limit} s, {max_colours} colours were found neither enough nor too few.")
    return None


def _clique_first(groups: list[list[int]], neighbours: list[set[int]]) -> tuple[list[list[int]], int]:
    """Put first some partitions that must all differ in colour, then those most tied to the ones before."""
    by_degree = sorted(groups, key=lambda group: -min(len(neighbours[vertex]) for vertex in group))

    def grown(seed: list[int]) -> list[list[int]]:
        clique = [seed]
        for group in by_degree:
            if all(neighbours[vertex].issuperset(other) for vertex in group for other in clique):
                clique.append(group)
        return clique

    clique = max(map(grown, by_degree[:50]), key=len, default=[])
    return [*clique, *(group for group in by_degree if group not in clique)], len(clique)


def _greedy(groups: list[list[int]], neighbours: list[set[int]]) -> dict[int, int]:
    """First fit: each partition in turn takes the lowest colour that one of its vertices can have."""
    chosen: dict[int, int] = {}
    for group in groups:
        taken = {vertex: {chosen.get(other) for other in neighbours[vertex]} for vertex in group}
        colour, vertex = next((c, v) for c in count() for v in group if c not in taken[v])
        chosen[vertex] = colour
    return chosen


def _improved(
    groups: list[list[int]], neighbours: list[set[int]], fixed: int, most: int, control: Control
) -> tuple[dict[int, int], bool]:
    """CBC's best colouring with at most `most` colours, empty if it has none; and whether that is proven."""
    if most < fixed:
        return {}, True
    try:
        model, coloured = _model(groups, neighbours, fixed, most, control)
        if (answer := minimise(model, control)) is None:
            return {}, True
    except (Interrupted, LateSolverError):
        return {}, False
    chosen = dict(key for key, variable in coloured.items() if is_on(variable))
    if len(chosen) != len(groups) or any(chosen.get(o) == c for v, c in chosen.items() for o in neighbours[v]):
        raise SolverError("The solver, CBC, gave a colouring that is not valid.")
    return chosen, answer.proven


def _model(
    groups: list[list[int]], neighbours: list[set[int]], fixed: int, most: int, control: Control
) -> tuple[Model, dict[tuple[int, int], Variable]]:
    """Equations 3 to 5, with one constraint a clique in place of one an edge. Its variables are by (vertex, colour)."""
    model = new_model()
    used = binaries(model, "y", most)
    # Colours are interchangeable, so the clique takes the first ones, and partition i needs none beyond i.
    coloured = {
        (vertex, colour): model.add_variable(f"x{vertex}_{colour}", 0, 1, "Integer")
        for place, group in enumerate(groups)
        for vertex in group
        for colour in ([place] if place < fixed else range(min(place + 1, most)))
    }
    model += total(used)
    for group in groups:
        model += total(coloured[v, c] for v in group for c in range(most) if (v, c) in coloured) == 1
    for clique in chain(groups, _clique_cover(neighbours)):
        control.check()
        for colour in range(most):
            model += total(coloured[v, colour] for v in clique if (v, colour) in coloured) <= used[colour]
    for earlier, later in pairwise(used):
        model += later <= earlier
    return model, coloured


def _clique_cover(neighbours: list[set[int]]) -> Iterator[list[int]]:
    """Maximal cliques that between them hold every edge."""
    uncovered = [set(each) for each in neighbours]
    for vertex, left in enumerate(uncovered):
        while left:
            clique, candidates = [vertex], set(neighbours[vertex])
            while candidates:
                clique.append(min(candidates & left or candidates))
                candidates &= neighbours[clique[-1]]
            for member in clique:
                uncovered[member].difference_update(clique)
            yield clique
