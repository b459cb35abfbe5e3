package mixfit.family.count;

import java.util.Optional;
import java.util.Set;
import mixfit.data.DeclarationKeyword;
import mixfit.data.RecordedColumn;
import mixfit.data.Summary;
import mixfit.family.independent.ColumnModel;
import mixfit.family.independent.IndependentFamily;
import mixfit.mixture.ColumnRules;
import mixfit.mixture.ParameterType;
import mixfit.mixture.Support;

/** The Poisson family, or the negative binomial with mean μ and variance μ + μ² / size. */
public final class Counts extends IndependentFamily {
  /** The negative binomial's statistics are a table of every value up to the greatest. */
  private static final int MAX_TABULATED = 10_000;

  private static final ParameterType MEAN =
      new ParameterType(ParameterType.MEAN, ParameterType.Shape.PER_COLUMN, "the mean of a count");
  private static final ParameterType SIZE =
      new ParameterType("size", ParameterType.Shape.PER_COLUMN, "a negative binomial's size");

  private final boolean dispersed;

  private Counts(boolean dispersed, ParameterType... types) {
    super(new CountDistribution(), types);
    this.dispersed = dispersed;
  }

  public static Counts poisson() {
    return new Counts(false, MEAN);
  }

  public static Counts negativeBinomial() {
    return new Counts(true, MEAN, SIZE);
  }

  @Override
  public String name() {
    return dispersed ? "negative-binomial" : "poisson";
  }

  @Override
  public String title() {
    return dispersed ? "negative binomial" : "Poisson";
  }

  @Override
  public Optional<String> meaning() {
    return dispersed
        ? Optional.of("negative binomial: the variance is mean + mean^2 / size")
        : Optional.empty();
  }

  @Override
  public Optional<DeclarationKeyword> word() {
    return Optional.of(dispersed ? DeclarationKeyword.COUNT : DeclarationKeyword.POISSON);
  }

  @Override
  public Set<DeclarationKeyword> honours() {
    return Set.of(DeclarationKeyword.FLOOR, DeclarationKeyword.CEILING, DeclarationKeyword.FROM);
  }

  @Override
  public double maxValue() {
    return dispersed ? MAX_TABULATED : Integer.MAX_VALUE;
  }

  @Override
  public ColumnRules rules() {
    return new ColumnRules(Support.COUNTS, false, false, null);
  }

  @Override
  protected ColumnModel model(Summary summary, int column, RecordedColumn recorded) {
    return new CountModel(
        dispersed, summary.means()[column], summary.upper()[column], recorded.declaration());
  }
}
