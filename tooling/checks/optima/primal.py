"""Primal problems in explicit features, solved by CVXOPT's interior-point method. Nothing here comes from Pathwise."""
import json
from pathlib import Path

import numpy as np
from cvxopt import matrix, solvers

solvers.options.update(show_progress=False, abstol=1e-10, reltol=1e-10, feastol=1e-10)
FOLDER = Path(__file__).parent


def features(kernel, rows):
    """Rows whose inner products are the kernel's values."""
    if kernel["type"] == "rbf":
        gram = np.exp(-kernel["gamma"] * ((rows[:, None] - rows) ** 2).sum(2))
    elif kernel["type"] == "polynomial":
        gram = (kernel["gamma"] * rows @ rows.T + kernel["coef0"]) ** kernel["degree"]
    else:
        gram = rows @ rows.T
    values, vectors = np.linalg.eigh(gram)
    return vectors[:, values > 1e-12] * np.sqrt(values[values > 1e-12])


def minimize(penalty, terms, linear=0, squares=None):
    """½ Σ penalty·v² + linear·v + Σ cost·(offset − row·v)₊ + ½ weight·‖targets − B·v‖². Returns v and the objective."""
    A, offsets, costs = (np.array(part, dtype=float) for part in zip(*terms))
    m, d = A.shape
    P, q, constant = np.diag(np.r_[penalty, np.zeros(m)]), np.r_[np.zeros(d) + linear, costs], 0
    if squares:
        weight, B, targets = squares
        P[:d, :d] += weight * B.T @ B
        q[:d] -= weight * B.T @ targets
        constant = weight * targets @ targets / 2
    G = np.block([[-A, -np.eye(m)], [np.zeros((m, d)), -np.eye(m)]])
    found = solvers.qp(matrix(P), matrix(q), matrix(G), matrix(np.r_[-offsets, np.zeros(m)]))
    # It may stall just short of its own tolerances. These are still ten times finer than those of the tests.
    assert found["gap"] <= 1e-8 * max(1, abs(found["primal objective"]))
    assert max(found["primal infeasibility"], found["dual infeasibility"]) <= 1e-9
    return np.array(found["x"]).ravel()[:d], found["primal objective"] + constant


def write(name, contents):
    (FOLDER / name).write_text(json.dumps(contents, separators=(",", ":")) + "\n")
