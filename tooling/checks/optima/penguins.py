"""Writes penguins.json: optima of the convex learners on Kristen Gorman's penguins, from @observablehq/sample-datasets."""
import csv

import numpy as np
from primal import FOLDER, features, minimize, write

with open(FOLDER.parent / "node_modules/@observablehq/sample-datasets/penguins.csv") as file:
    birds = [bird for bird in csv.DictReader(file) if bird["sex"] in ("MALE", "FEMALE")]
training = birds[::7]
n = len(training)


def standardized(*names):
    table = np.array([[float(bird[name]) for name in names] for bird in training + birds[3::56]])
    return ((table - table[:n].mean(0)) / table[:n].std(0)).round(3)


rows = standardized("culmen_length_mm", "culmen_depth_mm", "flipper_length_mm")
mass = standardized("body_mass_g")[:n, 0]
targets = {
    "sex": [bird["sex"] for bird in training],
    "species": [bird["species"] for bird in training],
    "mass": mass.tolist(),
    "size": np.digitize(mass, [-0.5, 0.5]).tolist(),
}
sign = np.where(np.array(targets["sex"]) == "MALE", 1.0, -1.0)
ones = np.ones(n)

LINEAR, RBF = {"type": "linear"}, {"type": "rbf", "gamma": 0.5}
QUADRATIC = {"type": "polynomial", "degree": 2, "gamma": 0.5, "coef0": 1}


def design(kernel, others=0, intercept=0):
    """The columns of w, the intercept and other free variables, and the penalty on each."""
    phi = features(kernel, rows)
    F = np.c_[phi, np.ones(len(rows)), np.zeros((len(rows), others))]
    return F, np.r_[np.ones(phi.shape[1]), intercept, np.zeros(others)]


def hinges(F, signs, margins, costs, shift=0):
    """The terms cost·(margin − (sign·row + shift)·v)₊."""
    return list(zip(signs[:, None] * F[:n] + shift, ones * margins, ones * costs))


def sizes(count, cost):
    """The terms cost·|v| for all variables but the last."""
    return [(side * axis, 0, cost) for axis in np.eye(count)[:-1] for side in (1, -1)]


def solved(F, *problem, **parts):
    v, objective = minimize(*problem, **parts)
    return F[n:] @ v, objective


# Each of these takes a learner's options, and returns the scores of the probes and the objective.
def svm(kernel, C, classWeights={}):
    F, penalty = design(kernel)
    weights = np.array([classWeights.get(label, 1) for label in targets["sex"]])
    return solved(F, penalty, hinges(F, sign, 1, C * weights))


def nu_svm(kernel, nu):
    F, penalty = design(kernel, 1)
    rho = np.eye(len(penalty))[-1]
    v, objective = minimize(penalty, hinges(F, sign, 0, 1, -rho), -nu * n * rho)
    return F[n:] @ v / v[-1], objective


def one_class_svm(kernel, nu):
    F, penalty = design(kernel)
    return solved(F, penalty, hinges(F, ones, 0, 1), nu * n * (1 - penalty))


def quantile_svm(kernel, C, tau):
    F, penalty = design(kernel, intercept=1)
    return solved(F, penalty, hinges(F, sign, 1, 2 * C * np.where(sign > 0, 1 - tau, tau)))


def cost_sensitive_svm(kernel, C, costPositive, costNegative):
    F, penalty = design(kernel)
    weight = 2 * costNegative - 1
    return solved(F, penalty, hinges(F, sign, np.where(sign > 0, 1, 1 / weight), C * np.where(sign > 0, costPositive, weight)))


def quadratic_svm(kernel, C, loss, huberWidth):
    """Huber's loss is the least u²/2 + h·(1 − margin − u)₊ over u."""
    F, penalty = design(kernel, n, intercept=1)
    penalty[-n:] = C
    return solved(F, penalty, hinges(F, sign, 1, C * huberWidth, np.eye(len(penalty))[-n:]))


def svr(kernel, C, epsilon):
    F, penalty = design(kernel)
    return solved(F, penalty, hinges(F, ones, mass - epsilon, C) + hinges(F, -ones, -mass - epsilon, C))


def nu_svr(kernel, C, nu):
    F, penalty = design(kernel, 1)
    epsilon = np.eye(len(penalty))[-1]
    terms = hinges(F, ones, mass, C, epsilon) + hinges(F, -ones, -mass, C, epsilon)
    return solved(F, penalty, terms, C * nu * n * epsilon)


def quantile_regression(kernel, C, tau):
    F, penalty = design(kernel)
    return solved(F, penalty, hinges(F, ones, mass, C * tau) + hinges(F, -ones, -mass, C * (1 - tau)))


def ordinal_svor(kernel, C):
    """The intercept stands for the first threshold, and the last variable for the gap to the second."""
    F, penalty = design(kernel, 1)
    first, second = (np.where(np.array(targets["size"]) > j, 1.0, -1.0) for j in (0, 1))
    gap = np.eye(len(penalty))[-1]
    return solved(F, penalty, hinges(F, first, 1, C) + hinges(F - gap, second, 1, C))


def msvm(kernel, C):
    """Two functions, from which an orthonormal basis makes three that sum to zero."""
    F, penalty = design(kernel)
    basis = np.array([[1, 1], [-1, 1], [0, -2]]) / np.sqrt([2, 6])
    own = np.unique(targets["species"], return_inverse=True)[1]
    terms = [(-np.kron(basis[k], F[i]), 1 / 2, C) for i in range(n) for k in range(3) if k != own[i]]
    v, objective = minimize(np.tile(penalty, 2), terms)
    return F[n:] @ (basis @ v.reshape(2, -1)).T, objective


PLAIN = np.c_[rows, np.ones(len(rows))]


def l1_svm(C):
    return solved(PLAIN, np.zeros(4), hinges(PLAIN, sign, 1, C) + sizes(4, 1))


def sparse_glm(l1, l2):
    return solved(PLAIN, 2 * l2 * np.array([1.0, 1, 1, 0]), sizes(4, l1), squares=(1, PLAIN[:n], mass))


COSTS, SHARES = [0.05, 1.3, 20], [0.23, 0.45, 0.7]
CASES = [
    (svm, "sex", {"kernel": RBF}, "C", COSTS),
    (svm, "sex", {"kernel": LINEAR, "classWeights": {"MALE": 2.5}}, "C", COSTS),
    (nu_svm, "sex", {"kernel": RBF}, "nu", SHARES),
    (l1_svm, "sex", {}, "C", [0.3, 1.3, 20]),
    (one_class_svm, None, {"kernel": RBF}, "nu", SHARES),
    (quantile_svm, "sex", {"kernel": QUADRATIC, "C": 2}, "tau", SHARES),
    (cost_sensitive_svm, "sex", {"kernel": RBF, "costPositive": 4, "costNegative": 2}, "C", COSTS),
    (quadratic_svm, "sex", {"kernel": RBF, "loss": "huber", "huberWidth": 0.5}, "C", COSTS),
    (svr, "mass", {"kernel": RBF, "C": 3}, "epsilon", SHARES),
    (nu_svr, "mass", {"kernel": QUADRATIC, "nu": 0.4}, "C", COSTS),
    (quantile_regression, "mass", {"kernel": RBF, "C": 3}, "tau", SHARES),
    (ordinal_svor, "size", {"kernel": RBF}, "C", COSTS),
    (msvm, "species", {"kernel": RBF}, "C", COSTS),
    (sparse_glm, "mass", {"l2": 0.5}, "l1", [0.05, 1.3, 20]),
]


def point(solve, options, over, at):
    scores, objective = solve(**options, **{over: at})
    differences = (scores[1:] - scores[0]).ravel().round(9)
    return {"at": at, "objective": float(f"{objective:.12g}"), "scoreDifferences": differences.tolist()}


write("penguins.json", {
    "source": "Kristen Gorman, Palmer Station LTER, by way of @observablehq/sample-datasets",
    "X": rows[:n].tolist(),
    "probes": rows[n:].tolist(),
    "targets": targets,
    "cases": [
        {"learner": solve.__name__.replace("_", "-"), "target": target, "options": options, "over": over,
         "points": [point(solve, options, over, at) for at in values]}
        for solve, target, options, over, values in CASES
    ],
})
