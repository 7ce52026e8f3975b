"""The height at which a plane lies under one night's shortfall for every schedule, by interval branch and bound.

The shortfall depends on the counts almost wholly through a few linear functions of them: the mean, and the leading
singular directions of the generating function's logarithm. Boxes in those are split until Taylor's theorem
settles each.
"""

from typing import NamedTuple

import numpy as np

from theatre_gui.hospital.arrays import ComplexArray, FloatArray
from theatre_gui.optimise.risk.lower_bound.region import Region

_DIRECTIONS, _FIRST_BOXES, _PIECES = 6, 24, 3
_MOST_BOXES = 3_000
_NEGLIGIBLE_LOG = -12
_DIAGONALS = np.array(
    [(a, b, c, 0, 0, 0) for a in (-2, -1, -0.5, 0, 0.5, 1, 2) for b, c in ((1, -1), (1, 0), (1, 1), (0, 1))]
)


class Night(NamedTuple):
    """One census on one night, with a `Contour` from below of so many points and this radius."""

    logs: ComplexArray  # [count, point]
    log_weights: ComplexArray  # [point]
    mean: FloatArray  # [count]
    admitted: float
    beds: int
    scale: float
    size: int
    log_radius: float


def intercept(
    night: Night, slopes: FloatArray, region: Region, near: FloatArray, tolerance: float, *, hurry: bool
) -> float:
    """No whole counts in the region have a lower shortfall − slopes × counts. The least is expected at `near`."""
    if not len(slopes):
        return 0.0
    (_, least_beyond), (most_plane, _) = region.extremes(np.array([slopes, night.scale * night.mean - slopes]))
    plain = float(max(-most_plane, least_beyond + night.scale * (night.admitted - night.beds)))
    if hurry:
        return plain
    with np.errstate(all="ignore"):
        boxes = _Boxes(night, slopes, region, near)
        middles, radii = _split(*boxes.whole, np.zeros(1, dtype=int), _FIRST_BOXES)
        target, settled, spent = boxes.value_near, np.inf, 0
        while len(middles):
            bounds, values, worst = boxes.bounds(middles, radii)
            target, spent = min(target, values.min()), spent + len(middles)
            unsettled = bounds < max(target - tolerance, plain)
            unsettled &= (bounds < target - tolerance) & (spent + _PIECES * unsettled.sum() <= _MOST_BOXES)
            settled = min(settled, bounds[~unsettled].min(initial=np.inf))
            middles, radii = _split(middles[unsettled], radii[unsettled], worst[unsettled], _PIECES)
    return max(plain, float(settled))


class _Boxes:
    """Logarithms, mean and plane are each a constant, plus slopes along the directions, plus a bounded remainder."""

    def __init__(self, night: Night, slopes: FloatArray, region: Region, near: FloatArray) -> None:
        falls = (
            region.extremes((night.logs - night.logs[:, :1]).real.T)[1]
            + (night.log_weights - night.log_weights[0]).real
        )
        kept = falls > _NEGLIGIBLE_LOG
        self._shares, self._share_dropped = np.exp(falls[kept]), np.exp(falls[~kept]).sum()
        """The most that each term's modulus can be, as a share of the first's."""
        night = night._replace(logs=night.logs[:, kept], log_weights=night.log_weights[kept])
        self._night, centre, points = night, region.centre(), len(night.log_weights)
        rows = region.centred(np.vstack([night.mean, slopes, night.logs.real.T, night.logs.imag.T]))
        sizes = (night.log_weights + near @ night.logs).real
        weights = np.concatenate([[1e4, 0], np.tile(np.exp((sizes - sizes.max()) / 2), 2)])
        directions = np.linalg.svd(weights[:, None] * rows, full_matrices=False)[2][:_DIRECTIONS]
        along = rows @ directions.T
        spans = np.vstack([directions, rows - along @ directions])
        low, high = (each - spans @ centre for each in region.extremes(spans))
        middle, radius, count = (high + low) / 2, (high - low) / 2 + 1e-12, len(directions)
        self.whole = middle[None, :count], radius[None, :count]
        # The region fills far from all of its box, so diagonal planes cut the corners off.
        self._diagonals = _DIAGONALS[:, :count] / np.maximum(radius[:count], 1e-6)
        slanted = self._diagonals @ directions
        self._limits = [each - slanted @ centre for each in region.extremes(slanted)]

        def as_complex(each: np.ndarray) -> np.ndarray:
            return np.asarray(each[2 : 2 + points] + 1j * each[2 + points :])

        middle, radius = middle[count:], radius[count:]
        self._logs = night.log_weights + centre @ night.logs + as_complex(middle)
        self._log_slopes, self._log_rest = as_complex(along), as_complex(radius)
        self._linear = np.array([night.mean @ centre + night.admitted, slopes @ centre]) + middle[:2]
        self._linear_slopes, self._linear_rest = along[:2], radius[:2]
        self.value_near = float(self.bounds((directions @ (near - centre))[None], 0 * self.whole[1])[1][0])

    def bounds(self, middles: FloatArray, radii: FloatArray) -> tuple[FloatArray, FloatArray, np.ndarray]:
        """For each box: a lower bound, the best bound that splitting could give at its middle, and where to split."""
        night, (mean_slopes, plane_slopes) = self._night, self._linear_slopes
        mean, plane = (self._linear + middles @ self._linear_slopes.T).T
        plane = plane + self._linear_rest[1]
        terms = np.exp(self._logs + middles @ self._log_slopes.T)
        sizes, rest = np.abs(terms), np.abs(self._log_rest)
        steps = radii @ np.abs(self._log_slopes).T + rest
        growth = np.exp(radii @ np.abs(self._log_slopes.real).T + self._log_rest.real)

        # A term that turns too far within the box is bounded by its modulus, and not by its tangent.
        smooth = steps < 1
        gradient = ((terms * smooth) @ self._log_slopes).real - plane_slopes
        first = sizes[:, :1] * growth[:, :1]
        errors = np.where(smooth, sizes * (rest + steps**2 / 2 * growth), np.fmin(sizes * growth, first * self._shares))
        mean_range = radii @ np.abs(mean_slopes) + self._linear_rest[0]
        aliasing = self._aliasing(mean + mean_range) + first[:, 0] * self._share_dropped
        taylor = (terms.real * smooth).sum(axis=1) - errors.sum(axis=1) - (np.abs(gradient) * radii).sum(axis=1)
        beyond = night.scale * (mean - self._linear_rest[0] - night.beds)
        jensen = beyond - radii @ np.abs(night.scale * mean_slopes - plane_slopes)
        bounds = np.fmax(np.fmax(taylor - aliasing, jensen), -radii @ np.abs(plane_slopes)) - plane

        lost = np.where(rest < 1, rest + rest**2 / 2, 2) * np.exp(self._log_rest.real)
        values = np.fmax(terms.real.sum(axis=1) - sizes @ lost - self._aliasing(mean), np.maximum(beyond, 0)) - plane
        blame = (
            np.abs(gradient)
            + (np.fmin(sizes, first * self._shares) * np.minimum(steps, 2)) @ np.abs(self._log_slopes) / 2
        )
        blame = np.where(np.isfinite(blame), blame, np.abs(mean_slopes))
        height, reach = middles @ self._diagonals.T, radii @ np.abs(self._diagonals).T
        outside = np.maximum(self._limits[0] - height, height - self._limits[1]) - 1e-6
        bounds = np.where((outside > reach).any(axis=1), np.inf, np.nan_to_num(bounds, nan=-np.inf, posinf=-np.inf))
        return bounds, np.where((outside > 0).any(axis=1), np.inf, values), (blame * radii).argmax(axis=1)

    def _aliasing(self, mean: FloatArray) -> FloatArray:
        """The most by which the contour's sum can be too high, by Chernoff's bound for Poisson demand."""
        night, tilt = self._night, 2 * self._night.log_radius
        far_above = np.exp(mean * np.expm1(tilt) - tilt * (night.beds + night.size)) / night.log_radius
        return np.asarray(night.scale * (far_above + 4 * night.size * np.exp(-tilt * night.size)))


def _split(middles: FloatArray, radii: FloatArray, along: np.ndarray, pieces: int) -> tuple[FloatArray, FloatArray]:
    cut = np.eye(middles.shape[1])[along] * radii
    offsets = (2 * np.arange(pieces) + 1) / pieces - 1
    parts = middles + offsets[:, None, None] * cut
    return parts.reshape(-1, middles.shape[1]), np.tile(radii - cut * (1 - 1 / pieces), (pieces, 1))
