"""Fields along a member as polynomials on pieces. It finds the kinks and steps that they hide."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from ..core.chebyshev import NODES, ORDER, to_even_points
from ..model.errors import Unbatchable

Sampler = Callable[[np.ndarray], dict[str, np.ndarray]]
"""From fractions of the length [case, place] to fields that broadcast against them."""

STIFFNESSES = ("EI", "GA", "EI_out", "GJ")
# Near zero, these are as uncertain as the depth is.
HEIGHTS = ("shear_centre", "pole", "wagner", "bed_height", "panel_height", "panel_gap")
MISFIT = 3e-13  # relative: as near as a polynomial can be held to a field, with its rounding
PROBES = 2048  # along the member, where a formula or a function may hide a short notch
INSET = 2e-15  # keeps a sample on its own side of a step
NARROWEST = 2e-13
MOST_SPLITS = 60_000
BATCH_PIECES = 50_000  # over all cases
STIFFNESS_RANGE = 30  # within a piece, so that its softest place is known as well as the rest
UNMATCHED_ERROR = 30.0  # such a piece also stands for what lies nearer still to the bad point


class Pieces(NamedTuple):
    """Each array has one row, or a row for each case."""

    edges: np.ndarray  # [row, piece + 1]
    values: dict[str, np.ndarray]  # [row, piece, node]; a constant is [row, 1, 1]
    fit_error: np.ndarray  # [row, piece]


def fit(sampler: Sampler, edges: np.ndarray, opaque: bool, allowed: float = MISFIT) -> Pieces:
    """Halve the pieces between `edges` until a polynomial matches every field on each.

    A piece that reaches the narrowest width unmatched becomes a constant, with a large error.
    """
    starts, ends = edges[:, :-1], edges[:, 1:]
    order, span = np.arange(starts.shape[1]) + 0j, 1.0  # sorts by stated piece, then within it
    kept: list[tuple[np.ndarray, np.ndarray, dict[str, np.ndarray], np.ndarray]] = []
    splits = 0
    while True:
        widths = ends - starts
        intervals = 2 ** max(3, int(np.ceil(np.log2(PROBES * widths.max())))) if opaque else 2
        (shares, inward), inset = _places(intervals), np.minimum(INSET, widths / 4)
        xi = starts[..., None] + (widths[..., None] * shares + inset[..., None] * inward)
        samples = {
            name: _by_piece(field, xi.shape)
            for name, field in sampler(xi.reshape(len(xi), -1)).items()
        }
        misfit, steep = _judge(samples, intervals, widths.shape)
        if len(misfit) > 1 and len(misfit) * (edges.shape[1] + splits) > 2 * BATCH_PIECES:
            raise Unbatchable  # the cases share their pieces, and together need too many
        sound = ~steep & ((misfit <= allowed) | (misfit * widths <= allowed / 15))
        if not kept and span == 1 and sound.all():  # as most members are
            return Pieces(edges, {name: v[..., :ORDER] for name, v in samples.items()}, 2 * misfit)
        split = (~sound & (widths > NARROWEST)).any(axis=0)
        splits += int(split.sum())
        if splits > MOST_SPLITS:  # noise, which no halving cures
            sound, split = ~steep & (misfit < 0.01), np.zeros_like(split)
        done = ~split
        if done.any():
            values = {name: _settled(name, v, done, ~sound) for name, v in samples.items()}
            fit_error = np.where(sound, 2 * misfit, UNMATCHED_ERROR)[:, done]
            kept.append((order[done], starts[:, done], values, fit_error))
        if done.all():
            return _joined(kept)
        starts, ends, order, span = starts[:, split], ends[:, split], order[split], span / 2
        middles = (starts + ends) / 2
        starts, ends = np.hstack([starts, middles]), np.hstack([middles, ends])
        order = np.concatenate([order, order + 1j * span])


@cache
def _places(intervals: int) -> tuple[np.ndarray, np.ndarray]:
    """The nodes, and then the places where the polynomial is checked.

    Each is a share of the piece's width, and a share of the inset by which it is moved.
    """
    checked = np.linspace(0, 1, intervals + 1)
    return np.append((NODES + 1) / 2, checked), np.append(np.zeros(ORDER), 1 - 2 * checked)


def _by_piece(field: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    if np.ndim(field) < 2 or field.shape[1] == 1:
        return np.reshape(field, (-1, 1, 1))
    return field.reshape(len(field), *shape[1:])


def _judge(
    samples: dict[str, np.ndarray], intervals: int, shape: tuple[int, ...]
) -> tuple[np.ndarray, np.ndarray]:
    """[row, piece]: the worst relative misfit, and whether a stiffness changes too much."""
    misfit, steep = np.zeros(shape), np.zeros(shape, dtype=bool)
    for name, values in samples.items():
        if values.shape[2] > 1:
            off = abs(values[..., :ORDER] @ to_even_points(intervals) - values[..., ORDER:])
            size = abs(values).max(axis=2)
            if name in HEIGHTS and "polar" in samples:
                size = size + np.sqrt(samples["polar"].max(axis=2))
            if name in STIFFNESSES:
                least = values.min(axis=2)
                steep, size = steep | (size > STIFFNESS_RANGE * least), least
            misfit = np.maximum(misfit, off.max(axis=2) / (size + 1e-300))
    return misfit, steep


def _settled(name: str, values: np.ndarray, done: np.ndarray, unmatched: np.ndarray) -> np.ndarray:
    if values.shape[2] == 1:
        return values
    values, unmatched = values[:, done], unmatched[:, done, None]
    if not unmatched.any():
        return values[..., :ORDER]
    # The least stiffness gives the piece the most energy, and so the most fit error.
    level = (np.min if name in STIFFNESSES else np.mean)(values, axis=2, keepdims=True)
    return np.where(unmatched, level, values[..., :ORDER])


def _joined(kept: list[tuple[np.ndarray, np.ndarray, dict[str, np.ndarray], np.ndarray]]) -> Pieces:
    orders, starts, fields, fit_errors = zip(*kept, strict=True)
    in_order = np.argsort(np.concatenate(orders))

    def join(parts: tuple[np.ndarray, ...] | list[np.ndarray]) -> np.ndarray:
        if len(in_order) == 1 or parts[0].shape[2:] == (1,):  # one piece, or a constant
            return parts[0]
        rows = max(map(len, parts))
        whole = [part if len(part) == rows else np.repeat(part, rows, axis=0) for part in parts]
        return np.concatenate(whole, axis=1)[:, in_order]

    left = join(starts)
    edges = np.hstack([left, np.ones((len(left), 1))])
    values = {name: join([each[name] for each in fields]) for name in fields[0]}
    return Pieces(edges, values, join(fit_errors))
