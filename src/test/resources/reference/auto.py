"""Writes auto-rows.csv and auto.csv: simulated rows, and maxima of their likelihoods by BFGS."""
import csv

import numpy as np
from scipy import optimize, special

random = np.random.default_rng(15)
ROWS = 160
group = (np.arange(ROWS) % 5 < 2).astype(int)


def heavy(centres, roots):
    normal = np.einsum("ijk,ik->ij", roots[group], random.normal(size=(ROWS, roots.shape[2])))
    return centres[group] + normal / np.sqrt(random.chisquare(4, ROWS) / 4)[:, None]


def blank(x):
    gone = random.random(x.shape) < 0.08
    return np.where(gone & ~gone.all(axis=1, keepdims=True), np.nan, x)


plane = blank(heavy(np.array([[0, 0], [7, 5.0]]), np.array([[[1.4, 0], [0.8, 0.6]], [[1, 0], [0.3, 0.9]]])))
loadings = random.normal(size=(6, 2))
roots = np.array([np.hstack([loadings, 0.7 * np.eye(6)]), 1.3 * np.hstack([loadings, 0.7 * np.eye(6)])])
wide = blank(heavy(np.array([np.zeros(6), 6 * (-1.0) ** np.arange(6)]), roots))
latent = random.multivariate_normal([0, 0], [[0.4, 0.15], [0.15, 0.4]], ROWS) + 3.5 * group[:, None]
skewed = np.column_stack([np.exp(latent[:, 0]), (1 + 0.3 * latent[:, 1]) ** (1 / 0.3)])
light = blank(np.einsum("ijk,ik->ij", roots[group], random.normal(size=(ROWS, 8))) + 6 * np.outer(group, (-1.0) ** np.arange(6)))


def log_likelihood(x, logit, means, scales, freedom):
    """Each row has the margin of its observed cells; freedom is None for Gaussians."""
    seen = ~np.isnan(x)
    p = seen.sum(axis=1)
    terms = []
    for weight, mean, scale in zip(special.expit([logit, -logit]), means, scales):
        margins = np.where(seen[:, :, None] & seen[:, None, :], scale, np.eye(len(scale)))
        z = np.where(seen, x - mean, 0)[:, :, None]
        distance = (z * np.linalg.solve(margins, z)).sum(axis=(1, 2))
        if freedom is None:
            kernel = -(p * np.log(2 * np.pi) + distance) / 2
        else:
            kernel = special.gammaln((freedom + p) / 2) - special.gammaln(freedom / 2) - p / 2 * np.log(freedom * np.pi)
            kernel -= (freedom + p) / 2 * np.log1p(distance / freedom)
        terms.append(np.log(weight) - np.linalg.slogdet(margins)[1] / 2 + kernel)
    return special.logsumexp(terms, axis=0).sum()


def maximum(x, scales, first, student, transform=lambda x, theta: (x, 0)):
    """Returns the log-likelihood at the mode, nu, and the parameters of the scales."""
    d = x.shape[1]

    def parts(p):
        y, jacobian = transform(x, p[2 + 2 * d:])
        freedom = 2 + np.exp(p[1]) if student else None
        value = jacobian + log_likelihood(y, p[0], p[2:2 + 2 * d].reshape(2, d), scales(p[2 + 2 * d:]), freedom)
        return value, p[1] - 0.1 * np.exp(p[1]) if student else 0, freedom

    y = transform(x, first)[0]
    start = np.concatenate([[0.4, 1], *(np.nanmean(y[group == g], axis=0) for g in (0, 1)), first])
    best = optimize.minimize(lambda p: -sum(parts(p)[:2]), start, method="BFGS", options={"gtol": 1e-4}).x
    return parts(best)[0], parts(best)[2], best[2 + 2 * d:]


def decomposed(letters):
    def scales(p):
        for g in (0, 1):
            volume, shape, angle = (0 if tie == "I" else p[2 * k + (g if tie == "V" else 0)] for k, tie in enumerate(letters))
            turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
            yield turn @ np.diag(np.exp([volume + shape, volume - shape])) @ turn.T

    return lambda p: list(scales(p))


def analysers(shared):
    def one(p):
        return p[:12].reshape(6, 2) @ p[:12].reshape(6, 2).T + np.diag(np.exp(p[12:18]))

    return lambda p: [one(p), np.exp(p[18]) * one(p) if shared else one(p[18:])]


def box_cox(x, p):
    return special.boxcox(x, p[-2:]), ((p[-2:] - 1) * np.log(x)).sum()


results = []
for letters in "EII VII EEI VEI EVI VVI EEE VEE EVE VVE EEV VEV EVV VVV".split():
    results.append(["plane", letters, "STUDENT", *maximum(plane, decomposed(letters), [0, 0, 0.5, 0.5, 0.6, 0.6], True)[:2], ""])
first = [*loadings.ravel(), *np.zeros(6)]
for name, start in ("FACTOR_SHARED", first + [0]), ("FACTOR_FREE", first + first):
    for table, x, tails in ("light", light, "NORMAL"), ("wide", wide, "STUDENT"):
        results.append([table, name, tails, *maximum(x, analysers("SHARED" in name), start, tails == "STUDENT")[:2], ""])
value, _, theta = maximum(skewed, decomposed("VVV"), np.array([-1, -1, 0.4, 0.4, 0.7, 0.7, 0, 0.3]), False, box_cox)
results.append(["skewed", "VVV", "NORMAL", value, None, " ".join(f"{power:.4f}" for power in theta[-2:])])

with open("auto.csv", "w", newline="") as out:
    csv.writer(out, lineterminator="\n").writerows([["table", "covariance", "tails", "logLikelihood", "freedom", "powers"], *results])
with open("auto-rows.csv", "w") as out:
    out.write("table,cells\n")
    for name, table in ("plane", plane), ("wide", wide), ("light", light), ("skewed", skewed):
        out.writelines(name + "," + " ".join("NaN" if np.isnan(cell) else repr(cell) for cell in row.tolist()) + "\n" for row in table)
