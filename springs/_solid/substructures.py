"""The stiffness equations are solved by nested substructures, each condensed onto its boundary with LAPACK.

SciPy has no sparse Cholesky, and with its LU or its band solver a joint takes several times as long; see
docs/performance.md. Substructures in which nothing has yielded are condensed only once.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy.linalg.blas import dgemv, dsyrk, dtrsm, dtrsv
from scipy.linalg.lapack import dpotrf

from .._core import Array
from .mesh import Indices, Mask

_SMALLEST = 16  # elements in a substructure that is not divided further
# A cut leaves at least this share of the elements on either side.
_LEAST_SHARE = 0.25


@dataclass
class _Substructure:
    elements: Indices
    parts: list["_Substructure"]
    inner: Indices
    """The substructure condenses these equations."""
    boundary: Indices
    positions: Indices
    """Each entry of its elements' or its parts' matrices goes to this place in its own."""
    factor: Array = field(init=False)
    coupling: Array = field(init=False)
    condensed: Array = field(init=False)


class Substructures:
    """``Substructures`` is a solver for elements that each have their ``equations``, and x, y and z in ``centres``."""

    def __init__(self, equations: Sequence[Indices], centres: Array) -> None:
        self._equations = equations
        self._sharers = np.bincount(np.concatenate(equations))
        x, y, z = centres.T
        # Cuts across these directions are tried. The last three fold a mirrored mesh, and go round the tube.
        self._directions = np.array([x, y, z, np.abs(z), np.maximum(np.abs(x), y), np.arctan2(y, x)])
        self._ordered: list[_Substructure] = []
        self._divide(np.arange(len(equations)))

    def _divide(self, elements: Indices) -> _Substructure:
        parts = [self._divide(half) for half in self._halves(elements)] if len(elements) > _SMALLEST else []
        used, times = np.unique(np.concatenate([self._equations[each] for each in elements]), return_counts=True)
        pieces = [part.boundary for part in parts] or [self._equations[each] for each in elements]
        boundary = used[times < self._sharers[used]]
        inner = np.setdiff1d(np.concatenate(pieces), boundary)

        place = np.zeros(len(self._sharers), dtype=np.intp)
        size = len(inner) + len(boundary)
        place[np.r_[inner, boundary]] = np.arange(size)
        positions = []
        for piece in pieces:
            rows = place[piece][:, None]
            columns = place[piece][None, :]
            if parts:
                # LAPACK keeps the lower triangle alone, and a part's may fall on either side of this diagonal.
                positions.append((np.minimum(rows, columns) * size + np.maximum(rows, columns)).ravel())
            else:
                # Entries above the diagonal go to a spare place past the matrix's end.
                positions.append(np.where(rows <= columns, rows * size + columns, size * size).ravel())
        self._ordered.append(_Substructure(elements, parts, inner, boundary, np.concatenate(positions)))
        return self._ordered[-1]

    def _halves(self, elements: Indices) -> tuple[Indices, Indices]:
        """Split elements by the cut that leaves the fewest equations shared, for the sizes of its two sides."""
        count = len(elements)
        equations = [self._equations[each] for each in elements]
        owners = np.repeat(np.arange(count), [len(each) for each in equations])
        by_equation = np.argsort(np.concatenate(equations), kind="stable")
        starts = np.flatnonzero(np.diff(np.concatenate(equations)[by_equation], prepend=-1))

        orders = np.argsort(self._directions[:, elements].round(3), axis=1, kind="stable")
        ranks = np.argsort(orders, axis=1)[:, owners[by_equation]]
        opened = [np.bincount(first, minlength=count) for first in np.minimum.reduceat(ranks, starts, axis=1)]
        closed = [np.bincount(last, minlength=count) for last in np.maximum.reduceat(ranks, starts, axis=1)]
        shared = np.cumsum(np.subtract(opened, closed), axis=1)[:, :-1]
        share = np.arange(1, count) / count
        cost = np.where(np.minimum(share, 1 - share) < _LEAST_SHARE, np.inf, shared / (share * (1 - share)))
        direction, cut = np.unravel_index(np.argmin(cost), cost.shape)
        return elements[orders[direction, : cut + 1]], elements[orders[direction, cut + 1 :]]

    def factorise(self, matrices: Sequence[Array], changed: Mask) -> None:
        """Condense each substructure that holds a changed element."""
        for each in self._ordered:
            if not changed[each.elements].any():
                continue
            pieces = [part.condensed.T for part in each.parts] or [matrices[element] for element in each.elements]
            count = len(each.inner)
            size = count + len(each.boundary)
            entries = np.concatenate([piece.ravel() for piece in pieces])
            matrix = np.asarray(np.bincount(each.positions, entries, size * size + 1), float)[:-1].reshape(size, size).T
            if not count:
                each.condensed = matrix
                continue
            each.factor, failed = dpotrf(matrix[:count, :count], lower=1, clean=0)
            if failed:
                raise np.linalg.LinAlgError("the stiffness matrix is singular")
            if count < size:
                each.coupling = dtrsm(1.0, each.factor, matrix[count:, :count], side=1, lower=1, trans_a=1)
                each.condensed = dsyrk(-1.0, each.coupling, 1.0, matrix[count:, count:], lower=1)

    def solve(self, forces: Array) -> Array:
        """Return the displacements under these forces."""
        values = forces.copy()
        solved = [each for each in self._ordered if len(each.inner)]
        for each in solved:
            values[each.inner] = inner = dtrsv(each.factor, values[each.inner], lower=1)
            if len(each.boundary):
                values[each.boundary] -= dgemv(1.0, each.coupling, inner)
        for each in reversed(solved):
            inner = values[each.inner]
            if len(each.boundary):
                inner -= dgemv(1.0, each.coupling, values[each.boundary], trans=1)
            values[each.inner] = dtrsv(each.factor, inner, lower=1, trans=1)
        return values
