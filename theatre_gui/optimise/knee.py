"""The point on a curve at which few changes give most of the gain."""

from collections.abc import Sequence

_MOST = 0.75


def knee(curve: Sequence[tuple[int, float]]) -> int:
    """Which of these (changes, shortfall) is the knee: by the Kneedle rule, the one furthest below the chord.

    It is no later than the first that has three quarters of the gain, which a long flat end would otherwise hide.
    """
    (fewest, worst), (most, best) = curve[0], curve[-1]
    if most <= fewest or worst <= best:
        return len(curve) - 1
    shares = [((changes - fewest) / (most - fewest), (worst - each) / (worst - best)) for changes, each in curve]
    enough = next(at for at, (_, gain) in enumerate(shares) if gain >= _MOST)
    return max(range(1, enough + 1), key=lambda at: shares[at][1] - shares[at][0])
