package mixfit.family.periodic;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.data.RecordedColumn;
import mixfit.data.Summary;
import mixfit.family.independent.ColumnModel;
import mixfit.family.independent.IndependentFamily;
import mixfit.mixture.ColumnRules;
import mixfit.mixture.ColumnScale;
import mixfit.mixture.ParameterType;
import mixfit.mixture.Support;

/** The von Mises family: density exp(κ cos(2π (x − μ) / P)) / (P I₀(κ)) over a period P. */
public final class Periodic extends IndependentFamily {
  /** The one entry of θ that is declared, and not estimated. */
  private static final ParameterType PERIOD =
      new ParameterType("period", ParameterType.Shape.PER_COLUMN, "a period");

  /** Names θ = (μ, κ, P). */
  public Periodic() {
    super(
        new VonMises(),
        new ParameterType(ParameterType.MEAN, ParameterType.Shape.PER_COLUMN, null),
        new ParameterType("concentration", ParameterType.Shape.PER_COLUMN, "a concentration"),
        PERIOD);
  }

  @Override
  public String name() {
    return "von-mises";
  }

  @Override
  public String title() {
    return "von Mises";
  }

  @Override
  public Optional<DeclarationKeyword> word() {
    return Optional.of(DeclarationKeyword.PERIODIC);
  }

  @Override
  public Set<DeclarationKeyword> honours() {
    return Set.of(DeclarationKeyword.UNIT);
  }

  @Override
  public ColumnRules rules() {
    return new ColumnRules(Support.REAL, false, false, null);
  }

  @Override
  public ColumnScale scale(ColumnDeclaration column) {
    return new Circle(column.number(DeclarationKeyword.PERIODIC));
  }

  @Override
  public Optional<String> meaning() {
    return Optional.of(
        "von Mises: the mean and the deviation are circular, and a concentration near 0 is"
            + " uniform");
  }

  @Override
  public List<ParameterType> listedTypes() {
    return super.listedTypes().stream().filter(type -> !type.equals(PERIOD)).toList();
  }

  @Override
  protected ColumnModel model(Summary summary, int column, RecordedColumn recorded) {
    ColumnDeclaration declared = recorded.declaration();
    // A density on a lattice is a probability only if it is about a unit wide; a cell's needs far
    // less.
    double narrowest =
        declared.has(DeclarationKeyword.UNIT)
            ? declared.number(DeclarationKeyword.UNIT) / 4
            : recorded.unit() * 2 / 3;
    return new VonMisesModel(
        declared.number(DeclarationKeyword.PERIODIC), summary.means()[column], narrowest);
  }
}
