"""
The self-orthogonal submodules over a field, as solutions of quadratic equations on cells.

A component is orthogonal to all others but one, its partner, which may be itself. So the equations
split into one small system for each component or pair.
"""

from __future__ import annotations

import random
from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

from ..rings._skew_arithmetic import Ambient
from ._cells import Block, Cell, ListedBlock, affine_solutions, reduced_rows
from ._component import Component


def _forms(ambient: Ambient, conjugation: Any, left: np.ndarray, right: np.ndarray, shifts: int) -> np.ndarray:
    """Return ``[equation, u, v]``: the digits of the products of ``left[u]`` with the shifts of ``right[v]``."""
    symbols = ambient.symbols
    exact = float if symbols.p < 2**16 else object
    digits = symbols.expand(left).reshape(len(left), left.shape[1], -1).astype(exact)
    forms = []
    for shifted in ambient.shifts(right, shifts):
        multiples = symbols.mul(symbols.places, conjugation._on_symbols(shifted)[..., None])
        other = symbols.expand(multiples).reshape(*right.shape[:2], -1, symbols.m).astype(exact)
        products = np.tensordot(digits, other, axes=(2, 2)) % symbols.p
        forms.append(products.transpose(1, 3, 4, 0, 2).reshape(-1, len(left), len(right)).astype(symbols.dtype))
    return np.concatenate(forms)


def _solve(forms: np.ndarray, p: int, basis: np.ndarray) -> Iterator[np.ndarray]:
    """
    Yield affine spaces that partition the zeros of quadratic forms in (1, c_1, c_2, ...).

    Linear consequences are solved; where there are none, the busiest variable takes each value.
    """
    size = len(basis)
    rows, columns = np.triu_indices(size)
    # Monomials are ordered so that the linear ones come last: (0, 0), (0, 1), ... are the first ``size``.
    monomials = forms[:, rows, columns] + forms[:, columns, rows] * (rows != columns)
    if p == 2:
        squares = np.flatnonzero(rows == columns)[1:]
        monomials[:, 1:size] += monomials[:, squares]
        monomials[:, squares] = 0
    reduced, rank = reduced_rows(monomials[:, ::-1], p)
    monomials = reduced[:rank, ::-1]
    if not rank:
        yield basis
        return
    forms = np.zeros((rank, size, size), dtype=forms.dtype)
    forms[:, rows, columns] = monomials
    linear = monomials[~monomials[:, size:].astype(bool).any(axis=1), :size]
    if len(linear):
        substitutions = [affine_solutions(linear.T, p)]
    else:
        quadratic = forms[:, 1:, 1:].astype(bool).any(axis=0)
        variable = 1 + (quadratic.sum(axis=0) + quadratic.sum(axis=1)).argmax()
        identity = np.eye(size, dtype=int)
        substitutions = [
            np.delete(identity + value * np.outer(identity[0], identity[variable]), variable, 0) for value in range(p)
        ]
    for change in substitutions:
        if change is not None:
            yield from _solve(change @ forms % p @ change.T % p, p, change @ basis % p)


def _isotropic_part(ambient: Ambient, conjugation: Any, cell: Cell) -> Iterator[Cell]:
    if not cell.dimension:
        return iter([cell])
    forms = _forms(ambient, conjugation, cell.words, cell.words, cell.dimension)
    return map(cell.combined, _solve(forms, ambient.symbols.p, np.eye(len(cell.words), dtype=int).astype(forms.dtype)))


def _with_isotropic_start(component: Component, conjugation: Any) -> Component:
    """Try for a basis whose first word is isotropic. That makes the equations linear in its coefficient."""
    symbols, ambient, source = component.ambient.symbols, component.ambient, random.Random(0)
    if component.rank == 1 or not 2**6 < component.residues < 2**36 or symbols.p > 2**10:
        return component
    top, bottom = (
        np.concatenate([chain[:1], component.multiples(chain[1])])[:, None]
        for chain in (component.chains[0], component.chains[-1])
    )
    forms = _forms(ambient, conjugation, bottom, top, component.degree)
    for _ in range(1 + int(component.residues**0.5) // 64):
        trials = np.frombuffer(source.randbytes(1024 * len(top)), dtype="<u2").reshape(512, -1).astype(int) % symbols.p
        trials[:, 0] = 1
        for form in forms:
            trials = trials[(trials @ form * trials).sum(axis=1) % symbols.p == 0]
        if len(trials):
            return component.with_first_word(symbols.combine(trials[0], top[:, 0]))
    return component


def isotropic_blocks(components: list[Component], conjugation: Any, maximal: bool) -> list[Block]:
    """Return the blocks of the self-orthogonal codes; of the self-dual ones, if ``maximal``."""
    ambient = components[0].ambient
    symbols = ambient.symbols
    if symbols.mul(ambient.constant, conjugation._on_symbols(ambient.constant)) != 1:
        # A code that two different shifts keep is trivial.
        return [ListedBlock([] if maximal else components[0].cells(0))]
    blocks: list[Block] = []
    waiting = list(components)
    while waiting:
        first = waiting[0]
        total = first.degree * first.height * first.rank
        partner = next(
            other
            for other in waiting
            if other.degree == first.degree
            and _forms(ambient, conjugation, first.generator[None, None], other.generator[None, None], total).any()
        )
        waiting = [component for component in waiting if component not in (first, partner)]
        if partner is first:
            first = _with_isotropic_start(first, conjugation)
            cells = [
                cell
                for k in first.counts
                if 2 * k == total or (2 * k < total and not maximal)
                for cell in first.cells(k)
            ]
        else:
            pairs = [
                (k, j)
                for k in first.counts
                for j in partner.counts
                if k + j == total or (k + j < total and not maximal)
            ]
            cells = [a.times(b) for k, j in pairs for a, b in product(first.cells(k), partner.cells(j))]
        blocks.append(ListedBlock(part for cell in cells for part in _isotropic_part(ambient, conjugation, cell)))
    return blocks
