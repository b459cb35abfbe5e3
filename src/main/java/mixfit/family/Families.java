package mixfit.family;

import java.util.ArrayList;
import java.util.List;
import mixfit.data.ColumnGroup;
import mixfit.family.categorical.Categorical;
import mixfit.family.exponential.Exponential;
import mixfit.family.gaussian.Gaussian;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.ProductFamily;
import mixfit.settings.Family;

/** The registry of families. A new one is a package beside the others, and a line here. */
public final class Families {
  public static final FamilyDefinition GAUSSIAN = new Gaussian();
  public static final FamilyDefinition EXPONENTIAL = new Exponential();
  public static final FamilyDefinition CATEGORICAL = new Categorical();

  /** Every family. The tests' battery runs over this list. */
  public static final List<FamilyDefinition> ALL = List.of(GAUSSIAN, EXPONENTIAL, CATEGORICAL);

  private Families() {}

  /** Returns the family of the numeric columns: the one of that name, or else the Gaussian. */
  public static FamilyDefinition of(Family family) {
    return ALL.stream()
        .filter(it -> it.name().equalsIgnoreCase(family.name()))
        .findAny()
        .orElse(GAUSSIAN);
  }

  /** Returns the factors of a table: one family over its d numbers, then any nominal columns. */
  public static List<ProductFamily.Member> members(
      FamilyDefinition numeric, int dimension, boolean nominal) {
    List<ProductFamily.Member> members = new ArrayList<>();
    if (dimension > 0) {
      members.add(new ProductFamily.Member(numeric, ColumnGroup.range(0, dimension)));
    }
    if (nominal) {
      members.add(new ProductFamily.Member(CATEGORICAL, ColumnGroup.NOMINAL));
    }
    return List.copyOf(members);
  }
}
