"""Prints scores.csv for a folder of saved models. Run it from the project's root."""

import json
import sys

import numpy as np
from scipy.io import arff
from scipy.special import logsumexp
from scipy.stats import expon, multivariate_normal

DATA = {"gaussian": "iris", "exponential": "coal", "registration": "outline"}


def log_terms(model, row):
    x = [row[name] for name in model["attributes"]]
    nominal = model.get("nominal", [])
    levels = [column["levels"].index(row[column["name"]].decode()) for column in nominal]
    for part in model["components"]:
        if "covariance" in part:
            density = multivariate_normal(part["mean"], part["covariance"]).logpdf(x)
        else:
            density = expon(scale=part["mean"]).logpdf(x).sum()
        chances = [part["probabilities"][j][level] for j, level in enumerate(levels)]
        yield density + np.log([part["weight"], *chances]).sum()
    if "noise" in model:
        noise = model["noise"]
        sides = [*np.subtract(noise["upper"], noise["lower"]), *(len(c["levels"]) for c in nominal)]
        yield np.log(noise["weight"]) - np.log(sides).sum()


print("model,data,row,logDensity,cluster")
for name, data in DATA.items():
    with open(f"{sys.argv[1]}/{name}.json", encoding="utf-8") as file:
        model = json.load(file)
    rows = arff.loadarff(f"examples/data/{data}.arff")[0]
    for i in range(0, len(rows), 20):
        terms = list(log_terms(model, rows[i]))
        print(f"{name},{data},{i},{logsumexp(terms):.12f},{np.argmax(terms)}")
