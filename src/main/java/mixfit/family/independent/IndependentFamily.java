package mixfit.family.independent;

import java.util.List;
import java.util.stream.IntStream;
import mixfit.data.ColumnData;
import mixfit.data.RecordedColumn;
import mixfit.data.Summary;
import mixfit.mixture.ComponentFamily;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorParameters;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.ParameterType;
import mixfit.mixture.Specification;

/** A family whose columns are independent within a component, each with a few parameters. */
public abstract class IndependentFamily implements FamilyDefinition {
  private final ColumnDistribution distribution;
  private final List<ParameterType> types;

  /** Takes the names of the entries of θ. */
  protected IndependentFamily(ColumnDistribution distribution, ParameterType... types) {
    this.distribution = distribution;
    this.types = List.of(types);
  }

  /** Returns the model of one column. */
  protected abstract ColumnModel model(Summary summary, int column, RecordedColumn recorded);

  @Override
  public boolean isConjugate() {
    return false;
  }

  @Override
  public ComponentFamily scaledTo(ColumnData data, List<Specification> specifications) {
    Summary summary = data.summary();
    return new IndependentModel(
        this::factor,
        IntStream.range(0, summary.dimension())
            .mapToObj(j -> model(summary, j, data.recorded().get(j)))
            .toList());
  }

  @Override
  public List<List<ParameterType>> parameterTypes() {
    return types.stream().map(List::of).toList();
  }

  @Override
  public List<ParameterType> listedTypes() {
    return types.stream().filter(type -> !type.isMean()).toList();
  }

  @Override
  public boolean hasExactOutlines() {
    return false;
  }

  @Override
  public Factor factor(List<FactorParameters> components) {
    return factor(
        components.stream()
            .map(
                it ->
                    IntStream.range(0, it.mean().length)
                        .mapToObj(j -> theta(it, j))
                        .toArray(double[][]::new))
            .toArray(double[][][]::new));
  }

  private IndependentFactor factor(double[][][] thetas) {
    return new IndependentFactor(distribution, types.toArray(ParameterType[]::new), thetas);
  }

  @Override
  public double covariance(FactorParameters component, int j, int k) {
    return j == k ? distribution.variance(theta(component, j)) : 0;
  }

  private double[] theta(FactorParameters component, int column) {
    return types.stream().mapToDouble(type -> component.get(type)[0][column]).toArray();
  }
}
