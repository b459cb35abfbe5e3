"""Writes recorded-rows.csv, and recorded.csv with the maxima of its exact likelihoods.

The table has two groups, and a column for each way of recording. Each case writes the likelihood
of two components with scipy.stats and maximises it directly, from the values that made the rows.
Needs NumPy and SciPy. Run it in this folder.
"""
import csv

import numpy as np
from scipy import integrate, optimize, special, stats

N = 300
random = np.random.default_rng(14)
group = (random.random(N) < 0.4).astype(int)


def by_group(*values):
    return np.array(values, float)[group]


def above(limit, draw):
    """Draws each row again until it is at or above the limit."""
    values = draw()
    while (values < limit).any():
        values = np.where(values < limit, draw(), values)
    return values


def holes(values):
    return np.where(random.random(N) < 0.12, np.nan, values)


def normal():
    return random.normal(by_group(10, 16), by_group(1.2, 1.8)).round(6)


def poisson():
    return random.poisson(by_group(2, 11)).astype(float)


def dispersed():
    return random.poisson(random.gamma(by_group(3, 8), by_group(3 / 3, 40 / 8))).astype(float)


def lifetime():
    return random.exponential(by_group(1, 15)).round(6)


def hour():
    return (random.vonmises(by_group(23, 11) * np.pi / 12, by_group(4, 7)) * 12 / np.pi % 24).round(6)


def beside(x):
    return (0.6 * (x - by_group(10, 16)) + random.normal(by_group(0, 3))).round(6)


def with_zeros(values):
    return np.where(random.random(N) < by_group(0.4, 0.1), 0, values)


t = {"plain": normal(), "late": above(9.5, normal), "visits": poisson(), "claims": dispersed()}
t["second"] = beside(t["plain"])
t["late_second"] = holes(beside(t["late"]))
t["whole"], t["whole_second"] = t["plain"].round(), t["second"].round()
t["limited"] = t["plain"].clip(9, 17.5)
t["coded"] = np.nan_to_num(holes(t["second"]), nan=-999)
t["debt"] = with_zeros(normal())
follow_up = random.uniform(9, 26, N).round(6)
t["age"], t["alive"] = np.minimum(t["plain"], follow_up), 1.0 * (t["plain"] > follow_up)
t["limited_visits"], t["some_visits"] = t["visits"].clip(1, 12), above(1, poisson)
t["hurdle_visits"], t["hurdle_claims"] = with_zeros(t["some_visits"]), with_zeros(above(1, dispersed))
t["limited_claims"] = np.minimum(t["claims"], 50)
t["hour"] = hour()
t["whole_hour"] = t["hour"].round() % 24
life, follow_up = lifetime(), random.exponential(30, N).round(6)
t["life"], t["running"] = np.minimum(life, follow_up), 1.0 * (life > follow_up)
t["limited_life"], t["idle_life"] = life.clip(0.3, 20), with_zeros(life)
t["late_life"] = above(0.45, lifetime).round(1)
t["income"] = np.exp(random.normal(by_group(1.5, 3.5), by_group(0.4, 0.5))).round(6)
t["whole_income"] = t["income"].round()
for name in ["limited", "visits", "claims", "hour", "income"]:
    t["some_" + name + "_missing"] = holes(t[name])
t["kind"] = holes(1.0 * (random.random(N) < by_group(0.2, 0.7)))
t["weight"] = random.integers(1, 5, N).astype(float)


# A term is its first values, as [component][parameter], and ln f(rows) for one component's.
def term(start, log_f):
    return np.array(start, float), log_f


def cells(name, start, law, unit=0, floor=None, ceiling=None, by=None, low=None, power=None):
    x = t[name]

    def scaled(v):
        return v if power is None else special.boxcox(v, power)

    def log_f(p):
        d = law(p)
        counts = hasattr(d.dist, "pmf")
        half = 0.5 if counts else unit / 2
        if counts:
            out = d.logpmf(x)
        elif unit:
            a, b = scaled(x - half), scaled(x + half)
            out = np.log(np.where(d.cdf(a) < 0.5, d.cdf(b) - d.cdf(a), d.sf(a) - d.sf(b)))
        else:
            out = d.logpdf(scaled(x)) + (0 if power is None else (power - 1) * np.log(x))
        if floor is not None:
            out = np.where(x == floor, d.logcdf(floor + half), out)
        if ceiling is not None:
            out = np.where(x == ceiling, d.logsf(ceiling - half), out)
        if by:
            out = np.where(t[by] == 1, d.logsf(x), out)
        if low is not None:
            out = out - d.logsf(low - 0.5 * counts)
        return np.where(np.isnan(x), 0, out)

    return term(start, log_f)


def gaussian(name, start=((10, 1.4), (16, 3)), **words):
    return cells(name, start, lambda p: stats.norm(p[0], np.sqrt(p[1])), **words)


def exponential(name, **words):
    return cells(name, [[1], [15]], lambda p: stats.expon(scale=p[0]), **words)


def counted(name, **words):
    return cells(name, [[2], [11]], lambda p: stats.poisson(p[0]), **words)


def binomial(name, **words):
    return cells(name, [[3, 3], [40, 8]], lambda p: stats.nbinom(p[1], p[1] / (p[1] + p[0])), **words)


def periodic(name, unit=0):
    def log_f(p):
        d, z = stats.vonmises(p[1]), (t[name] - p[0]) * np.pi / 12
        if not unit:
            return np.nan_to_num(d.logpdf(z) + np.log(np.pi / 12))
        grid = np.linspace(-0.5, 0.5, 41) * unit * np.pi / 12
        return np.log(integrate.simpson(d.pdf(z[:, None] + grid), x=grid))

    return term([[23, 4], [11, 7]], log_f)


def with_zero(name, other):
    start, log_f = other
    x = t[name]
    return term(
        np.c_[start, [0.4, 0.1]],
        lambda p: np.where(np.isnan(x), 0, np.where(x == 0, np.log(p[-1]), np.log(1 - p[-1]) + log_f(p[:-1]))),
    )


def two_valued(name):
    return term([[0.2], [0.7]], lambda p: np.nan_to_num(stats.bernoulli.logpmf(t[name], p[0])))


def pair(first, second, floor=-np.inf, ceiling=np.inf, low=-np.inf, power=None):
    """A bivariate normal, as the second column's margin times the first given the second."""
    x, y = t[first], np.where(t[second] == -999, np.nan, t[second])
    jacobian = 0 if power is None else np.nan_to_num(-np.log(y))
    y = y if power is None else np.log(y)

    def log_f(p):
        mx, vx, my, vy, cov = p
        seen = ~np.isnan(y)
        d = stats.norm(np.where(seen, mx + cov / vy * (y - my), mx), np.sqrt(vx - seen * cov**2 / vy))
        own = np.where(x == floor, d.logcdf(x), np.where(x == ceiling, d.logsf(x), d.logpdf(x)))
        other = np.where(seen, stats.norm.logpdf(y, my, np.sqrt(vy)), 0)
        return np.where(np.isnan(x), 0, own) + other + jacobian - stats.norm.logsf(low, mx, np.sqrt(vx))

    second_start = [[0, 1.5, 0.8], [3, 2, 1.8]] if power is None else [[1.5, 0.16, 0], [3.5, 0.25, 0]]
    return term(np.c_[[[10, 1.4], [16, 3]], second_start], log_f)


LOG = ((1.5, 0.16), (3.5, 0.25))
SECOND = ((0, 1.5), (3, 2))
MIXED = (
    "some_limited_missing: floor 9, ceiling 17.5; some_income_missing: power 0;"
    " some_visits_missing: poisson; some_claims_missing: count; some_hour_missing: periodic 24;"
    " kind: nominal"
)
# The family, the covariance model, the declarations, whether the rows are weighted, and the terms.
# The second parameter of the first term, if it has one, is written beside the means.
G, E = "GAUSSIAN", "EXPONENTIAL"
CASES = [
    (G, "", "visits: poisson", False, [counted("visits")]),
    (G, "", "limited_visits: poisson, floor 1, ceiling 12", False, [counted("limited_visits", floor=1, ceiling=12)]),
    (G, "", "some_visits: poisson, from 1", False, [counted("some_visits", low=1)]),
    (G, "VVV", "hurdle_visits: poisson, point 0; plain: number", False,
     [with_zero("hurdle_visits", counted("hurdle_visits", low=1)), gaussian("plain")]),
    (G, "", "claims: count", False, [binomial("claims")]),
    (G, "", "limited_claims: count, ceiling 50", False, [binomial("limited_claims", ceiling=50)]),
    (G, "", "hurdle_claims: count, point 0; visits: poisson", False,
     [with_zero("hurdle_claims", binomial("hurdle_claims", low=1)), counted("visits")]),
    (G, "", "hour: periodic 24", False, [periodic("hour")]),
    (G, "", "whole_hour: periodic 24, unit 1", False, [periodic("whole_hour", 1)]),
    (G, "VVV", "debt: point 0; visits: poisson", False, [with_zero("debt", gaussian("debt")), counted("visits")]),
    (G, "VVV", "whole: unit 1", False, [gaussian("whole", unit=1)]),
    (G, "VVI", "whole: unit 1; whole_second: unit 1", False,
     [gaussian("whole", unit=1), gaussian("whole_second", SECOND, unit=1)]),
    (G, "VVV", "limited: floor 9, ceiling 17.5", False, [gaussian("limited", floor=9, ceiling=17.5)]),
    (G, "VVV", "limited: floor 9, ceiling 17.5; coded: missing -999", False, [pair("limited", "coded", 9, 17.5)]),
    (G, "VVV", "plain: number; coded: missing -999", False, [pair("plain", "coded")]),
    (G, "VVV", "age: censored-by alive", False, [gaussian("age", by="alive")]),
    (G, "VVV", "late: from 9.5", False, [gaussian("late", low=9.5)]),
    (G, "VVV", "late: from 9.5; late_second: number", False, [pair("late", "late_second", low=9.5)]),
    (G, "VVV", "income: power 0", False, [gaussian("income", LOG, power=0)]),
    (G, "VVV", "income: power 0.5", False, [gaussian("income", ((2.3, 0.7), (10, 8)), power=0.5)]),
    (G, "VVV", "whole_income: power 0, unit 1", False, [gaussian("whole_income", LOG, power=0, unit=1)]),
    (E, "", "life: censored-by running", False, [exponential("life", by="running")]),
    (E, "", "limited_life: floor 0.3, ceiling 20", False, [exponential("limited_life", floor=0.3, ceiling=20)]),
    (E, "", "late_life: unit 0.1, from 0.45", False, [exponential("late_life", unit=0.1, low=0.45)]),
    (E, "", "idle_life: point 0; visits: poisson", False,
     [with_zero("idle_life", exponential("idle_life")), counted("visits")]),
    (G, "VVV", MIXED, True,
     [pair("some_limited_missing", "some_income_missing", 9, 17.5, power=0), counted("some_visits_missing"),
      binomial("some_claims_missing"), periodic("some_hour_missing"), two_valued("kind")]),
]


def maximum(terms, weights):
    start = np.hstack([first for first, _ in terms])
    ends = np.cumsum([0] + [first.shape[1] for first, _ in terms])
    scale = np.r_[0.2, (0.05 + abs(start).ravel() / 10)]

    def parameters(step):
        values = np.r_[0.6, start.ravel()] + scale * step
        return values[0], values[1:].reshape(2, -1)

    def loss(step):
        weight, own = parameters(step)
        joints = [
            np.log(w) + sum(f(p[a:b]) for (_, f), a, b in zip(terms, ends, ends[1:]))
            for w, p in zip([weight, 1 - weight], own)
        ]
        value = -weights @ special.logsumexp(joints, axis=0)
        return value if np.isfinite(value) else 1e9

    step = np.zeros(scale.size)
    for _ in range(2):
        step = optimize.minimize(loss, step, method="BFGS", jac="3-point", options={"gtol": 1e-5}).x
    weight, own = parameters(step)
    second = own[:, 1] if ends[1] > 1 else [np.nan] * 2
    return [-loss(step), step.size, weight, *own[:, 0], *second]


with open("recorded-rows.csv", "w", newline="") as file:
    names = list(t)
    out = csv.writer(file, lineterminator="\n")
    out.writerow(names)
    out.writerows(["" if np.isnan(t[n][i]) else f"{t[n][i] + 0:.10g}" for n in names] for i in range(N))

with open("recorded.csv", "w", newline="") as file, np.errstate(all="ignore"):
    out = csv.writer(file, lineterminator="\n")
    out.writerow("columns family covariance weighted logLikelihood parameters weight mean0 mean1 second0 second1".split())
    for family, model, declared, weighted, terms in CASES:
        found = maximum(terms, t["weight"] if weighted else np.ones(N))
        out.writerow([declared, family, model or "AUTO", str(weighted).lower()]
                     + ["NaN" if np.isnan(v) else f"{v:.10g}" for v in found])
