"""Prints variational.csv: scikit-learn's variational fits under the priors of -prior FRALEY_RAFTERY.

Run from the project's root: python3 src/test/resources/reference/variational.py
"""
import numpy as np
from scipy.io import arff
from sklearn.mixture import BayesianGaussianMixture

print("data,clusters,estimates")
for name, clusters in (("faithful", 2), ("iris", 2), ("banknote", 2), ("diabetes", 3)):
    table, meta = arff.loadarff(f"examples/data/{name}.arff")
    x = np.column_stack([table[c] for c, kind in zip(meta.names(), meta.types()) if kind == "numeric"])
    d = x.shape[1]
    fit = BayesianGaussianMixture(
        n_components=clusters, covariance_type="full", reg_covar=0, tol=1e-12, max_iter=10000, n_init=5, random_state=1,
        weight_concentration_prior_type="dirichlet_distribution", weight_concentration_prior=1 / clusters,
        mean_prior=x.mean(axis=0), mean_precision_prior=0.01, degrees_of_freedom_prior=d + 2,
        covariance_prior=np.cov(x.T, bias=True) / clusters ** (2 / d)).fit(x)
    order = np.argsort(-fit.weights_)
    estimates = list(fit.weights_[order])
    for g in order:
        # covariances_ is the inverse of the mean precision; the mean covariance is a little larger.
        freedom = fit.degrees_of_freedom_[g]
        estimates += [*fit.means_[g], *(fit.covariances_[g] * freedom / (freedom - d - 1)).ravel()]
    print(name, clusters, " ".join(f"{value:.9g}" for value in estimates), sep=",")
