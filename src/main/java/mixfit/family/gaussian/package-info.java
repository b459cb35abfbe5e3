/** Internal: Gaussian components, the fourteen covariance models and their priors. */
@NullMarked
package mixfit.family.gaussian;

import org.jspecify.annotations.NullMarked;
