"""Writes gallery.json: the optima of the variants in docs/gallery.md."""
import numpy as np
from primal import features, minimize, write

random = np.random.default_rng(5)
n, C = 24, 2.0
X, probes = random.normal(size=(n, 2)).round(2), random.normal(size=(5, 2)).round(2)
s = np.where(X[:, 0] + X[:, 1] ** 2 + 0.7 * random.normal(size=n) > 0.8, 1.0, -1.0)
three = np.digitize(X[:, 0] + 0.5 * random.normal(size=n), [-0.4, 0.4])
y = (2 * X[:, 0] + np.sin(3 * X[:, 1]) + 0.3 * random.normal(size=n)).round(2)
first, second = random.uniform(0.1, 2, size=(2, n)).round(2)

# Explicit features of the training rows and the probes together.
rows = np.vstack([X, probes])
KERNELS = {
    "linear": {"type": "linear"},
    "rbf": {"type": "rbf", "gamma": 0.5},
    "polynomial": {"type": "polynomial", "degree": 2, "gamma": 1, "coef0": 1},
}
F = np.c_[features(KERNELS["rbf"], rows), np.ones(len(rows))]
penalty = np.r_[np.ones(F.shape[1] - 1), 0]
cases = []


def record(name, labels, scores, objective=None, kernel="rbf", **options):
    options = {"kernel": KERNELS[kernel], **({} if name == "ball" else {"C": C}), **options}
    cases.append({"name": name, "y": labels, "options": options, "scores": scores.tolist(), "objective": objective})


def single(name, labels, terms, design=F, penalty=penalty, **options):
    v, objective = minimize(penalty, terms)
    record(name, labels, design[n:] @ v, objective, **options)


def hinges(costs, margin=1, signs=s, design=F):
    margins, costs = np.broadcast_to(margin, n), np.broadcast_to(costs, n)
    return [(signs[i] * design[i], margins[i], C * costs[i]) for i in range(n) if costs[i] > 0]


ones = np.ones(n)
single("pinballSvm", s.tolist(), hinges(1) + hinges(0.3, -1, -s))
single("rejectSvm", s.tolist(), hinges(1) + hinges(3, 0))
single("reweightedSvm", s.tolist(), hinges(0.7 * first + 0.3 * second), theta=0.3,
       columns={"start": first.tolist(), "end": second.tolist()})
single("intervalSvr", y.tolist(), hinges(1, y - first / 4, ones) + hinges(1, -y - second / 4, -ones),
       columns={"below": (first / 4).tolist(), "above": (second / 4).tolist()})
wide = np.c_[F, rows]
single("semiparametricSvr", y.tolist(), hinges(1, y - 0.1, ones, wide) + hinges(1, -y - 0.1, -ones, wide),
       wide, np.r_[penalty, 0, 0])
neither = np.arange(n) % 4 == 0
single("universumSvm", [None if neither[i] else s[i] for i in range(n)],
       hinges(1.0 * ~neither) + hinges(0.5 * neither, -0.1, ones) + hinges(0.5 * neither, -0.1, -ones))

plain = np.c_[rows, np.ones(len(rows))]
sizes = [(sign * np.eye(3)[j], 0, 1) for j in range(2) for sign in (1, -1)]
single("oneNormSvm", s.tolist(), hinges(1, design=plain) + sizes, plain, np.zeros(3), kernel="linear")

# Huber's loss is the least (r − o)²/2 + δ|o| over an outlier's part o.
axes = np.eye(F.shape[1] + n)[F.shape[1]:]
v, objective = minimize(np.r_[penalty, np.zeros(n)], [(sign * axis, 0, C * 0.3) for axis in axes for sign in (1, -1)],
                        squares=(C, np.c_[F[:n], np.eye(n)], y))
record("huberSvr", y.tolist(), F[n:] @ v[:F.shape[1]], objective)

unit = np.eye(3)
terms = [(np.kron(unit[three[i]] - unit[k], F[i])[:-1], 2, C) for i in range(n) for k in range(3) if k != three[i]]
v, objective = minimize(np.tile(penalty, 3)[:-1], terms)
record("westonWatkins", three.tolist(), F[n:] @ np.r_[v, 0].reshape(3, -1).T, objective)

# With t = R² − ‖a‖², the score R² − ‖φ − a‖² is 2a·φ + t − K(x, x).
phi = features(KERNELS["polynomial"], rows)
design, own = np.c_[2 * phi, np.ones(len(rows))], (phi**2).sum(1)
last = np.eye(design.shape[1])[-1]
v, _ = minimize(2 * (1 - last), [(design[i], own[i], 1 / (0.3 * n)) for i in range(n)], last)
record("ball", None, (design @ v - own)[n:], kernel="polynomial", nu=0.3)

write("gallery.json", {"X": X.tolist(), "probes": probes.tolist(), "cases": cases})
