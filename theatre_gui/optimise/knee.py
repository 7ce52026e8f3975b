"""The point on a curve at which few changes give most of the gain."""

from collections.abc import Sequence

_HALF, _MOST, NEARLY_ALL = 0.5, 0.75, 0.995
"""Shares of the whole gain."""


def knee(curve: Sequence[tuple[int, float]]) -> int:
    """Which of these (changes, shortfall) is the knee: by the Kneedle rule, the one furthest below the chord.

    It has half the gain at least. It is no later than the first with three quarters, which a flat end would hide.
    """
    (fewest, worst), (most, best) = curve[0], curve[-1]
    if most <= fewest or worst <= best:
        return len(curve) - 1
    shares = [((changes - fewest) / (most - fewest), (worst - each) / (worst - best)) for changes, each in curve]
    enough = next(at for at, (_, gain) in enumerate(shares) if gain >= _MOST)
    possible = (at for at in range(enough, 0, -1) if shares[at][1] >= _HALF)
    return max(possible, key=lambda at: round(shares[at][1] - shares[at][0], 6))
