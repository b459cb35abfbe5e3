package mixfit.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import mixfit.data.ColumnData;
import mixfit.data.ColumnGroup;
import mixfit.data.Dataset;
import mixfit.data.RecordedColumn;
import mixfit.data.Summary;
import org.jspecify.annotations.Nullable;

/**
 * The families of all of a table's groups of columns, scaled to its rows. A specification goes to
 * the members that take it, wherever they stand. A member that is given none has its first.
 */
public final class ProductFamily {
  /** A family and the columns that it models. */
  public record Member(
      FamilyDefinition definition, ColumnGroup columns, List<RecordedColumn> recorded) {
    /** Takes columns of exact values. */
    public Member(FamilyDefinition definition, ColumnGroup columns) {
      this(
          definition, columns, Collections.nCopies(columns.numeric().length, RecordedColumn.EXACT));
    }

    private List<Specification> among(List<Specification> specifications) {
      List<Specification> own = specifications.stream().filter(definition::takes).toList();
      return own.isEmpty() ? definition.specifications().subList(0, 1) : own;
    }
  }

  private final List<Member> members;
  private final List<ComponentFamily> families = new ArrayList<>();
  private final Summary summary;

  /** Scales each family to its columns, which may take a pass over the rows. */
  public ProductFamily(Dataset data, List<Member> members, List<Specification> specifications) {
    this.members = members;
    summary = data.summary();
    for (Member member : members) {
      FamilyDefinition definition = member.definition();
      families.add(
          definition.scaledTo(
              new ColumnData(data, member.columns(), member.recorded()),
              member.among(specifications)));
    }
  }

  private ProductFamily(ProductFamily original, SufficientStatistics partition) {
    members = original.members;
    summary = original.summary;
    for (ComponentFamily family : original.families) {
      families.add(family.shrunkTowards(partition.of(families.size())));
    }
  }

  /** Returns this family with a target of shrinkage, from a rough partition's start statistics. */
  public ProductFamily shrunkTowards(SufficientStatistics partition) {
    return new ProductFamily(this, partition);
  }

  /** Returns a fit in a form whose E-step can gather the {@link #startStatistics}. */
  public Mixture forStart(Mixture fit) {
    return fit.with(fit.mixing(), k -> families.get(k).forStart(fit.factor(k)));
  }

  /**
   * Returns the member among whose specifications a search chooses; the first, if none has a
   * choice.
   */
  public static Member searched(List<Member> members) {
    return members.stream()
        .filter(it -> it.definition().specifications().size() > 1)
        .findFirst()
        .orElse(members.get(0));
  }

  public List<Member> members() {
    return members;
  }

  /** Returns the model of G components with free or equal weights. */
  public MixtureModel model(
      Specification specification,
      Regularisation regularisation,
      int components,
      boolean equalProportions) {
    return model(
        List.of(specification),
        regularisation,
        components,
        new ProportionsModel(!equalProportions, summary.weight()));
  }

  /** Returns the model of G components, under at most one specification for each family. */
  public MixtureModel model(
      List<Specification> specifications,
      Regularisation regularisation,
      int components,
      MixingModel mixing) {
    List<FactorModel> models = new ArrayList<>();
    for (int k = 0; k < members.size(); k++) {
      Specification own = members.get(k).among(specifications).get(0);
      models.add(families.get(k).model(own, regularisation, components));
    }
    return new MixtureModel(models, mixing, summary);
  }

  /** Returns G copies of the one-component fit, and any noise, all of one weight. */
  public Mixture marginal(int components, @Nullable NoiseComponent noise) {
    double[] weights = new double[components + (noise == null ? 0 : 1)];
    Arrays.fill(weights, 1.0 / weights.length);
    return new Mixture(
        weights,
        families.stream().map(family -> family.marginal(components)).toList(),
        members.stream().map(Member::columns).toList(),
        noise);
  }

  /** Returns the statistics from which {@link #start} works. */
  public List<StatisticsForm> startStatistics() {
    return families.stream().map(ComponentFamily::startStatistics).toList();
  }

  /** Returns a mixture near the statistics that is never degenerate. */
  public Mixture start(double[] weights, SufficientStatistics statistics) {
    return statistics.source().with(weights, k -> families.get(k).start(statistics.of(k)));
  }

  /** Returns whether σ0 means anything to any family. */
  public boolean hasScale() {
    return scaledFactor() >= 0;
  }

  /** Returns the first factor whose family takes a prior of scale σ0, or -1. */
  public int scaledFactor() {
    for (int k = 0; k < families.size(); k++) {
      if (!Double.isNaN(families.get(k).logGeneralisedVariance())) {
        return k;
      }
    }
    return -1;
  }

  /** Returns ln |S| of that factor's columns, the scale of σ0; NaN if there is none. */
  public double logGeneralisedVariance() {
    int factor = scaledFactor();
    return factor < 0 ? Double.NaN : families.get(factor).logGeneralisedVariance();
  }
}
