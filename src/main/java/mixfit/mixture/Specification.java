package mixfit.mixture;

import java.util.List;
import java.util.Optional;
import mixfit.data.DeclarationKeyword;
import org.jspecify.annotations.Nullable;

/**
 * One constraint on a family's components, such as the covariance model VEV. A candidate is a
 * specification with a number of components.
 */
public interface Specification {
  /** The specification of a family that has no other, with two numbers to a column. */
  record Only(String family) implements Specification {
    @Override
    public @Nullable String name() {
      return null;
    }

    @Override
    public long cost(int dimension) {
      return 2L * dimension;
    }
  }

  /** Returns the {@linkplain FamilyDefinition#name name} of the family that it constrains. */
  String family();

  /** Returns the name in reports; null if the family has no other specification. */
  @Nullable String name();

  /** Returns how many numbers a component holds, which is also about the work for one row. */
  long cost(int dimension);

  /** Returns whether every mixture under this specification is one under the other. */
  default boolean isNestedIn(Specification other) {
    return equals(other);
  }

  /** Returns the simplest specification that is the same as this one when G = 1. */
  default Specification withOneComponent() {
    return this;
  }

  /** Returns those under which a much tighter component can join this one's, the nearest first. */
  default List<Specification> withFreeVolumes() {
    return List.of(this);
  }

  /** Returns whether columns may depend on each other within a component. */
  default boolean isJoint() {
    return false;
  }

  /** Returns whether it can model a column that has a word which its family honours. */
  default boolean honours(DeclarationKeyword word) {
    return true;
  }

  /** Returns a t's limit as ν grows. A search tries that only if the t does well. */
  default Optional<Specification> gaussianLimit() {
    return Optional.empty();
  }

  /** Returns whether its model has a conjugate prior, which variational Bayes needs. */
  default boolean isConjugate() {
    return true;
  }
}
