package mixfit.family.gaussian.covariance;

import java.util.List;
import mixfit.mixture.Specification;
import mixfit.settings.Covariance;

/** What a covariance model's three letters say of volume, shape and orientation. */
public record CovarianceStructure(Tie volume, Tie shape, Tie orientation) implements Specification {
  /** The name of the Gaussian family. */
  public static final String FAMILY = "gaussian";

  /** How one feature is tied across components, from the strictest to the freest. */
  public enum Tie {
    IDENTITY,
    EQUAL,
    VARIABLE;

    /** Returns how many copies of the feature's parameters there are. */
    public int copies(int components) {
      return switch (this) {
        case IDENTITY -> 0;
        case EQUAL -> 1;
        case VARIABLE -> components;
      };
    }

    /** Returns which copy a component uses. */
    public int copyOf(int component) {
      return this == VARIABLE ? component : 0;
    }

    private Tie atMostEqual() {
      return this == VARIABLE ? EQUAL : this;
    }

    private char letter() {
      return name().charAt(0);
    }

    private static Tie of(char letter) {
      return letter == 'I' ? IDENTITY : letter == 'E' ? EQUAL : VARIABLE;
    }
  }

  /** Returns whether a model is one of the fourteen that have three letters. */
  public static boolean spells(Covariance covariance) {
    return covariance.name().length() == 3;
  }

  /** Reads one of those. */
  public static CovarianceStructure of(Covariance covariance) {
    String letters = covariance.name();
    return new CovarianceStructure(
        Tie.of(letters.charAt(0)), Tie.of(letters.charAt(1)), Tie.of(letters.charAt(2)));
  }

  @Override
  public String family() {
    return FAMILY;
  }

  @Override
  public String name() {
    return "" + volume.letter() + shape.letter() + orientation.letter();
  }

  @Override
  public long cost(int dimension) {
    return dimension * (isDiagonal() ? 2 : dimension + 1L);
  }

  @Override
  public Specification withOneComponent() {
    return new CovarianceStructure(Tie.EQUAL, shape.atMostEqual(), orientation.atMostEqual());
  }

  @Override
  public List<Specification> withFreeVolumes() {
    return List.of(new CovarianceStructure(Tie.VARIABLE, shape, orientation), of(Covariance.VVV));
  }

  @Override
  public boolean isJoint() {
    return !isDiagonal();
  }

  public boolean isDiagonal() {
    return orientation == Tie.IDENTITY;
  }

  /** Returns whether all components have one covariance. */
  public boolean isShared() {
    return volume != Tie.VARIABLE && shape != Tie.VARIABLE && orientation != Tie.VARIABLE;
  }

  /** Returns whether the components' covariances have no parameter in common. */
  public boolean isSeparate() {
    return volume != Tie.EQUAL && shape != Tie.EQUAL && orientation != Tie.EQUAL;
  }

  /** Returns whether the covariances have a conjugate prior: they share everything or nothing. */
  @Override
  public boolean isConjugate() {
    return isShared() || isSeparate();
  }

  /** Returns whether shape and orientation are tied differently, so that the axes matter. */
  boolean hasAxes() {
    return !isDiagonal() && shape != orientation;
  }

  @Override
  public boolean isNestedIn(Specification specification) {
    return specification instanceof CovarianceStructure other
        && volume.compareTo(other.volume) <= 0
        && shape.compareTo(other.shape) <= 0
        && orientation.compareTo(other.orientation) <= 0;
  }

  /** Returns the number of free covariance parameters. */
  public long parameters(int components, int dimension) {
    return volume.copies(components)
        + shape.copies(components) * (dimension - 1L)
        + orientation.copies(components) * (dimension * (dimension - 1L) / 2);
  }
}
