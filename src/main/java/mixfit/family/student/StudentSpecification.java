package mixfit.family.student;

import java.util.List;
import java.util.Optional;
import mixfit.data.DeclarationKeyword;
import mixfit.mixture.Specification;

/** Student's t components whose scale matrices obey a Gaussian specification. They share one ν. */
record StudentSpecification(Specification normal) implements Specification {
  @Override
  public String family() {
    return EllipticalFamily.NAME;
  }

  @Override
  public String name() {
    return normal.name() + "-t";
  }

  @Override
  public long cost(int dimension) {
    return normal.cost(dimension);
  }

  @Override
  public boolean isNestedIn(Specification other) {
    return other instanceof StudentSpecification that && normal.isNestedIn(that.normal);
  }

  @Override
  public Specification withOneComponent() {
    return new StudentSpecification(normal.withOneComponent());
  }

  @Override
  public List<Specification> withFreeVolumes() {
    return normal.withFreeVolumes().stream().<Specification>map(StudentSpecification::new).toList();
  }

  @Override
  public boolean isJoint() {
    return normal.isJoint();
  }

  @Override
  public boolean isConjugate() {
    return false;
  }

  @Override
  public boolean honours(DeclarationKeyword word) {
    return word != DeclarationKeyword.FROM && normal.honours(word);
  }

  @Override
  public Optional<Specification> gaussianLimit() {
    return Optional.of(normal);
  }

  static Specification normalOf(Specification specification) {
    return specification instanceof StudentSpecification student ? student.normal : specification;
  }
}
