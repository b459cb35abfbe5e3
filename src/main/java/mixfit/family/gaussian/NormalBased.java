package mixfit.family.gaussian;

import mixfit.mixture.Factor;

/** Components that are Gaussian, or are made of Gaussians, which can start any Gaussian model. */
public interface NormalBased extends Factor {
  NormalFactor normal();

  /** Returns the Gaussians of such a factor. */
  static NormalFactor of(Factor factor) {
    return ((NormalBased) factor).normal();
  }
}
