import random
from itertools import combinations, product

import pytest

from theatre_gui import colour_partitioned_graph


def assert_valid(result, partitions, edges):
    assert [sum(vertex in result.assignment for vertex in each) for each in partitions] == [1] * len(partitions)
    assert len(set(result.assignment.values())) == result.colours
    assert all(result.assignment.get(a, -1) != result.assignment.get(b, -2) for a, b in edges)


def fewest_colours(partitions, edges):
    for colours in range(1, len(partitions) + 1):
        for chosen, painted in product(product(*partitions), product(range(colours), repeat=len(partitions))):
            colour = dict(zip(chosen, painted, strict=True))
            if all(colour.get(a, -1) != colour.get(b, -2) for a, b in edges):
                return colours
    raise AssertionError


@pytest.mark.parametrize("seed", range(25))
def test_it_agrees_with_brute_force(seed):
    rng = random.Random(seed)
    partitions = [[(index, each) for each in range(rng.randint(1, 3))] for index in range(5)]
    density = rng.uniform(0.3, 0.95)
    edges = [pair for pair in combinations([v for each in partitions for v in each], 2) if rng.random() < density]
    fewest = fewest_colours(partitions, edges)
    result = colour_partitioned_graph(partitions, edges, 5)
    assert result.colours == fewest
    assert_valid(result, partitions, edges)
    assert colour_partitioned_graph(partitions, edges, fewest - 1) is None


@pytest.mark.parametrize(("name", "known"), [("myciel3", 4), ("myciel4", 5), ("queen5_5", 5), ("huck", 11)])
def test_dimacs_graphs_get_their_chromatic_numbers(shared_data, name, known):
    lines = [line.split() for line in (shared_data / "graphs" / f"{name}.col").read_text().splitlines()]
    edges = [(line[1], line[2]) for line in lines if line[:1] == ["e"]]
    partitions = [[vertex] for vertex in sorted({vertex for edge in edges for vertex in edge})]
    result = colour_partitioned_graph(partitions, edges, known + 2)
    assert result.colours == known
    assert_valid(result, partitions, edges)


@pytest.mark.parametrize(("name", "known"), [("n20p5t2s1", 3), ("n20p5t2s2", 3), ("n40p5t2s1", 4)])
def test_partition_colouring_instances_get_their_known_answers(shared_data, name, known):
    vertices, _, count, *numbers = map(int, (shared_data / "graphs" / f"{name}.pcp").read_text().split())
    partitions = [[v for v in range(vertices) if numbers[v] == index] for index in range(count)]
    edges = list(zip(numbers[vertices::2], numbers[vertices + 1 :: 2], strict=True))
    result = colour_partitioned_graph(partitions, edges, known + 1)
    assert result.colours == known
    assert_valid(result, partitions, edges)


def mycielski(colours):
    """It has no triangle, and by Mycielski's theorem needs this many colours."""
    size, edges = 2, [(0, 1)]
    for _ in range(colours - 2):
        shadows = [(a + size, b) for edge in edges for a, b in (edge, edge[::-1])]
        size, edges = 2 * size + 1, [*edges, *shadows, *((size + each, 2 * size) for each in range(size))]
    return [[vertex] for vertex in range(size)], edges


@pytest.mark.parametrize("seconds", [0, 0.5])
def test_a_time_limit_gives_the_best_so_far_and_claims_no_proof(seconds):
    partitions, edges = mycielski(6)
    result = colour_partitioned_graph(partitions, edges, 10, time_limit=seconds)
    assert (len(partitions), result.colours, result.proven) == (47, 6, False)
    assert_valid(result, partitions, edges)


def test_too_few_colours_is_said_only_when_proven():
    assert colour_partitioned_graph(*mycielski(4), 4, time_limit=60).proven
    assert colour_partitioned_graph(*mycielski(4), 3, time_limit=60) is None
    with pytest.raises(TimeoutError):
        colour_partitioned_graph(*mycielski(6), 5, time_limit=0.2)


def test_an_empty_graph_needs_no_colour_and_a_lone_vertex_one():
    assert colour_partitioned_graph([], [], 0).colours == 0
    assert colour_partitioned_graph([["a"]], [], 1).assignment == {"a": 0}


@pytest.mark.parametrize(("partitions", "edges"), [([[1], [1]], []), ([[1], []], []), ([[1]], [(1, 2)])])
def test_what_is_no_partitioned_graph_is_refused(partitions, edges):
    with pytest.raises(ValueError, match="partition"):
        colour_partitioned_graph(partitions, edges, 2)
