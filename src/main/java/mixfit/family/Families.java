package mixfit.family;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import mixfit.data.ColumnDeclaration;
import mixfit.data.ColumnGroup;
import mixfit.data.RecordedColumn;
import mixfit.family.categorical.Categorical;
import mixfit.family.common.CommonGaussian;
import mixfit.family.count.Counts;
import mixfit.family.exponential.Exponential;
import mixfit.family.gaussian.Gaussian;
import mixfit.family.periodic.Periodic;
import mixfit.family.student.EllipticalFamily;
import mixfit.mixture.ColumnScale;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.ProductFamily;
import mixfit.settings.Family;

/** The registry of families. A new one is a package beside the others, and a line here. */
public final class Families {
  public static final FamilyDefinition GAUSSIAN = new Gaussian();
  public static final FamilyDefinition EXPONENTIAL = new Exponential();
  public static final FamilyDefinition STUDENT = new EllipticalFamily();
  public static final FamilyDefinition CATEGORICAL = new Categorical();

  /** Every family. The tests' battery runs over this list. */
  public static final List<FamilyDefinition> ALL =
      List.of(
          GAUSSIAN,
          EXPONENTIAL,
          CATEGORICAL,
          Counts.poisson(),
          Counts.negativeBinomial(),
          new Periodic(),
          STUDENT,
          new CommonGaussian());

  private Families() {}

  /** Returns the family of the numeric columns: the one of that name, or else the Gaussian or t. */
  public static FamilyDefinition of(Family family) {
    return ALL.stream()
        .filter(it -> it.name().equalsIgnoreCase(family.name()))
        .findAny()
        .orElse(family == Family.AUTO ? STUDENT : GAUSSIAN);
  }

  public static FamilyDefinition named(String name) {
    return ALL.stream().filter(it -> it.name().equals(name)).findAny().orElseThrow();
  }

  /** Returns the family that a column's declaration asks for, or else the given one. */
  public static FamilyDefinition of(ColumnDeclaration column, FamilyDefinition numbers) {
    return ALL.stream()
        .filter(it -> it.word().equals(Optional.of(column.kind())))
        .findAny()
        .orElse(numbers);
  }

  /** Returns the family that a column's declaration asks for, or else the Gaussian. */
  public static FamilyDefinition of(ColumnDeclaration column) {
    return of(column, GAUSSIAN);
  }

  /** Returns the scale that its family gives a column. */
  public static ColumnScale scale(ColumnDeclaration column) {
    return of(column).scale(column);
  }

  /**
   * Returns the factors of columns that stand in the order of their families, the numbers first,
   * and then that of so many nominal columns.
   */
  public static List<ProductFamily.Member> members(
      FamilyDefinition numbers, List<RecordedColumn> columns, int nominal) {
    List<FamilyDefinition> families =
        columns.stream().map(it -> of(it.declaration(), numbers)).toList();
    List<ProductFamily.Member> members = new ArrayList<>();
    for (FamilyDefinition family : families.stream().distinct().toList()) {
      int from = families.indexOf(family);
      int to = families.lastIndexOf(family) + 1;
      members.add(
          new ProductFamily.Member(family, ColumnGroup.range(from, to), columns.subList(from, to)));
    }
    if (nominal > 0) {
      members.add(
          new ProductFamily.Member(CATEGORICAL, ColumnGroup.range(0, 0).withNominal(0, nominal)));
    }
    return List.copyOf(members);
  }

  /** Returns the factors of a table: one family over its d numbers, then any nominal columns. */
  public static List<ProductFamily.Member> members(
      FamilyDefinition numeric, int dimension, int nominal) {
    return members(numeric, Collections.nCopies(dimension, RecordedColumn.EXACT), nominal);
  }
}
