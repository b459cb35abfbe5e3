package mixfit.family.gaussian.covariance;

import mixfit.data.DeclarationKeyword;
import mixfit.mixture.Specification;
import mixfit.settings.Covariance;

/**
 * The covariances Σ_g = Λ_g Λ_g′ + Ψ_g of q latent factors, with Ψ_g diagonal (McLachlan, Peel and
 * Bean 2003).
 *
 * @param shared whether they are multiples of one matrix
 */
public record LowRankStructure(boolean shared, int latentCount) implements Specification {
  /** Returns the greatest q with no more parameters than a whole matrix (Ledermann's bound). */
  public static int maxLatentCount(int dimension) {
    return (int) ((2.0 * dimension + 1 - Math.sqrt(8.0 * dimension + 1)) / 2);
  }

  @Override
  public String family() {
    return CovarianceStructure.FAMILY;
  }

  @Override
  public String name() {
    return (shared ? Covariance.FACTOR_SHARED : Covariance.FACTOR_FREE) + "-" + latentCount;
  }

  @Override
  public long cost(int dimension) {
    return 2L * dimension * (latentCount + 1);
  }

  @Override
  public Specification withOneComponent() {
    return new LowRankStructure(true, latentCount);
  }

  @Override
  public boolean isJoint() {
    return true;
  }

  @Override
  public boolean isConjugate() {
    return false;
  }

  /** Cells with bounds need the whole precision matrix. */
  @Override
  public boolean honours(DeclarationKeyword word) {
    return !word.givesBounds();
  }

  /** Returns the number of free covariance parameters. A rotation of Λ changes nothing. */
  public long parameters(int components, int dimension) {
    long one = dimension * (latentCount + 1L) - latentCount * (latentCount - 1L) / 2;
    return shared ? one + components - 1 : one * components;
  }
}
