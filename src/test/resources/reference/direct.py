"""Maximises Gaussian mixture likelihoods with SciPy's BFGS, and writes three reference files.

Run it from the project's root. Sigma_g = D_g diag(exp(v_g + a_g)) D_g', where a_g sums to 0 and
D_g is a fixed basis times a Cayley rotation. The model's letters tie v, a and D.
"""
import json

import numpy as np
from scipy.cluster.vq import kmeans2
from scipy.optimize import minimize
from scipy.special import logsumexp, softmax, xlogy
from scipy.stats import multivariate_normal

HERE = "src/test/resources/reference/"
# A partition that mixfit found. No k-means start leads to its maximum.
WINE = ("11110111111111111110101110111111111111101010100111111111111000000000000000000000010000000"
        "00000000000000000000000000000000000000000222222222222222222222222222222222222222222222222")


def read(name):
    lines = open(f"examples/data/{name}.arff").read().splitlines()
    columns = [line for line in lines if line.startswith("@attribute")]
    numeric = [j for j, line in enumerate(columns) if line.endswith(" numeric")]
    return np.loadtxt(lines[lines.index("@data") + 1:], delimiter=",", usecols=numeric, ndmin=2)


def start(name, x):
    """Returns the responsibilities, [component][row], at a start file."""
    return softmax([np.log(c["weight"]) + multivariate_normal.logpdf(x, c["mean"], c["covariance"])
                    for c in json.load(open(f"{HERE}{name}-start.json"))["components"]], axis=0)


def maximise(x, model, tau, equal=False):
    """Takes an M-step from tau, then maximises. Returns the maximum, its tau and the parameter count."""
    (n, d), size = x.shape, len(tau)
    counts = tau.sum(1)
    centres = tau @ x / counts[:, None]
    scatters = np.array([(x - m).T * t @ (x - m) for m, t in zip(centres, tau)])
    eye = np.eye(d)
    basis = {"I": eye[None], "E": np.linalg.eigh(scatters.sum(0))[1][None],
             "V": np.linalg.eigh(scatters)[1]}[model[2]]
    logs = np.log(np.diagonal(basis.swapaxes(1, 2) @ scatters @ basis, axis1=1, axis2=2).sum(0) / n)
    logs = np.full(d, logs.mean()) if model[1] == "I" else logs
    volumes, shapes, turns = ({"I": 0, "E": 1, "V": size}[letter] for letter in model)
    upper = np.triu_indices(d, 1)
    units = np.exp(logs / 2)
    cuts = np.cumsum([size, size * d, volumes, shapes * d, turns * len(upper[0])])

    def tied(slopes, copies):
        return (slopes if copies == size else slopes.sum(0) if copies else slopes[:0]).ravel()

    def evaluate(theta, fixed=None):
        odds, moves, v, a, angles, _ = np.split(theta, cuts)
        weights = np.full(size, 1 / size) if equal else softmax(np.log(counts) + odds)
        a = a.reshape(-1, d) if shapes else np.zeros((1, d))
        variances = np.exp(logs + v[:, None] + a - a.mean(1, keepdims=True)) * np.ones((size, 1))
        skew = np.zeros((max(turns, 1), d, d))
        skew[:turns, upper[0], upper[1]] = angles.reshape(turns, len(upper[0]))
        scale = np.minimum.outer(units, units) / np.maximum.outer(units, units)
        skew = (skew - skew.swapaxes(1, 2)) * scale
        inverse = np.linalg.inv(eye - skew)
        cayley = inverse @ (eye + skew)
        axes = basis @ cayley
        means = centres + (basis @ (moves.reshape(size, d) * units)[..., None])[..., 0]
        centred = x - means[:, None]
        z = centred @ axes
        ratios = z / variances[:, None]
        joint = (np.log(weights) - np.log(2 * np.pi * variances).sum(1) / 2)[:, None]
        joint = joint - (z * ratios).sum(2) / 2
        t = softmax(joint, axis=0) if fixed is None else fixed
        value = logsumexp(joint, axis=0).sum() if fixed is None else (t * joint).sum()
        pulls = t[..., None] * ratios
        by_log = ((pulls * z).sum(1) - t.sum(1)[:, None]) / 2
        by_skew = -(basis @ inverse).swapaxes(1, 2) @ centred.swapaxes(1, 2) @ pulls
        by_skew = by_skew @ (eye + cayley).swapaxes(1, 2) * scale
        gradient = np.concatenate([
            (t.sum(1) - n * weights) * (not equal),
            ((cayley @ pulls.sum(1)[..., None])[..., 0] * units).ravel(),
            tied(by_log.sum(1), volumes),
            tied(by_log - by_log.mean(1, keepdims=True), shapes),
            tied((by_skew - by_skew.swapaxes(1, 2))[:, upper[0], upper[1]], turns)])
        return -value / n, -gradient / n, t

    theta = np.zeros(cuts[-1])
    for fixed in (tau, None):
        theta = minimize(lambda at: evaluate(at, fixed)[:2], theta, jac=True, method="BFGS",
                         options={"gtol": 1e-9}).x
    value, _, tau = evaluate(theta)
    free = (size - 1) * (not equal) + size * d + volumes + shapes * (d - 1) + turns * len(upper[0])
    return -n * value, tau, free


def write(name, header, rows):
    with open(HERE + name, "w") as file:
        for row in [header.split(","), *rows]:
            print(*(f"{cell:.6f}" if isinstance(cell, float) else cell for cell in row),
                  sep=",", file=file)


def common_axes():
    for name in ("faithful", "iris", "crabs"):
        x = read(name)
        yield name, maximise(x, "VVE", start(name, x))[0]


def restarts():
    """The lowest BIC from 100 k-means starts, on standardised and on sphered columns in turn."""
    for name, model, size in (("faithful", "EEE", 3), ("iris", "VEV", 2), ("galaxies", "VII", 3),
                              ("diabetes", "VVV", 3), ("banknote", "VVE", 3), ("wine", "VVE", 3),
                              ("crabs", "EEE", 7)):
        x = read(name)
        random = np.random.default_rng(1)
        metrics = x / x.std(0), np.linalg.svd(x - x.mean(0), full_matrices=False)[0]
        starts = [kmeans2(metrics[k % 2], size, minit="points", seed=random)[1] for k in range(100)]
        if name == "wine":
            starts.append([int(label) for label in WINE])
        bics = []
        for labels in starts:
            top, tau, free = maximise(x, model, 0.99 * np.eye(size)[labels].T + 0.01 / size)
            if tau.sum(1).min() > x.shape[1] + 1:  # With fewer rows a component can collapse.
                bics.append(-2 * top + free * np.log(len(x)))
        yield name, model, size, min(bics)


def criteria():
    for name in ("faithful", "iris"):
        x = read(name)
        for model in ("EII", "VVI", "EEE", "VVV"):
            top, tau, free = maximise(x, model, start(name, x))
            one = maximise(x, model, np.ones((1, len(x))))[0]
            yield name, model, -2 * top + 3 * free, -xlogy(tau, tau).sum() / (top - one)


if __name__ == "__main__":
    write("vve-maxima.csv", "data,logLikelihood", common_axes())
    write("criteria.csv", "data,covariance,aic3,nec", criteria())
    write("restarts.csv", "data,covariance,clusters,bic", restarts())
