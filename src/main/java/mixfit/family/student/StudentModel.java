package mixfit.family.student;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import mixfit.family.gaussian.NormalBased;
import mixfit.family.gaussian.NormalFactor;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorModel;
import mixfit.mixture.FactorStatistics;
import mixfit.mixture.Parameterisation;
import mixfit.mixture.StatisticsForm;
import org.apache.commons.numbers.gamma.Digamma;

/**
 * Student's t components. Given u the Gaussian M-step serves as it is. ν − floor has a Gamma(2,
 * 0.1) prior (Juárez and Steel 2010), so ν is finite on Gaussian data.
 *
 * @param floor at least 2, so that the variances exist
 */
record StudentModel(FactorModel normal, double floor) implements FactorModel {
  private static final double PRIOR_RATE = 0.1;

  /** The range of ln(ν − floor), and the halvings of it that leave an error of 1e-12. */
  private static final double LOG_RANGE = 25;

  private static final int BISECTIONS = 46;

  @Override
  public StatisticsForm statistics() {
    return new StudentMoments(normal.statistics());
  }

  @Override
  public Factor adopt(Factor start) {
    NormalFactor given = NormalBased.of(start);
    NormalFactor adopted = (NormalFactor) normal.adopt(given);
    if (start instanceof StudentFactor student) {
      return adopted == given ? start : student.with(adopted);
    }
    // ν begins at the mode of its prior.
    return new StudentFactor(adopted, floor + 1 / PRIOR_RATE);
  }

  @Override
  public Factor mStep(FactorStatistics statistics, Factor previous) {
    double rows = rows(statistics);
    double spread = StudentMoments.spread(statistics);
    double low = -LOG_RANGE;
    double high = LOG_RANGE;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (low + high) / 2;
      if (slope(floor + Math.exp(middle), rows, spread) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return new StudentFactor(
        (NormalFactor) normal.mStep(StudentMoments.normalOf(statistics), NormalBased.of(previous)),
        floor + Math.exp(low));
  }

  private static double rows(FactorStatistics statistics) {
    return IntStream.range(0, statistics.size()).mapToDouble(statistics::count).sum();
  }

  /** Returns ∂/∂ν of the expected log-likelihood and the log prior, which are concave in ν. */
  private double slope(double freedom, double rows, double spread) {
    return (rows * (Math.log(freedom / 2) - Digamma.value(freedom / 2)) - spread) / 2
        + 1 / (freedom - floor)
        - PRIOR_RATE;
  }

  @Override
  public double penalty(Factor factor) {
    StudentFactor student = (StudentFactor) factor;
    // A start from other rows may lie below the floor, until the first M-step.
    double excess = Math.max(student.freedom() - floor, Math.exp(-LOG_RANGE));
    return normal.penalty(student.normal()) + Math.log(excess) - PRIOR_RATE * excess;
  }

  @Override
  public long parameters(int components) {
    return normal.parameters(components) + 1;
  }

  @Override
  public OptionalDouble logSigma0() {
    return normal.logSigma0();
  }

  @Override
  public boolean isSeparate() {
    return false;
  }

  @Override
  public StatisticsForm statisticsOfOne() {
    return new StudentMoments(normal.statisticsOfOne());
  }

  @Override
  public Factor mStepOne(Factor all, int component, FactorStatistics own) {
    return ((StudentFactor) all)
        .with(normal.mStepOne(NormalBased.of(all), component, StudentMoments.normalOf(own)));
  }

  @Override
  public FactorModel withPartialMStep() {
    return new StudentModel(normal.withPartialMStep(), floor);
  }

  @Override
  public Optional<Parameterisation<Factor, FactorStatistics>> parameterisation(
      Factor base, FactorStatistics statistics) {
    double freedom = ((StudentFactor) base).freedom();
    // The information of ln(ν − floor) is about n (ν − floor)² / 2ν², and the prior's is about 1.
    double unit = 1 / Math.sqrt(1 + rows(statistics) * Math.pow(1 - floor / freedom, 2) / 2);
    return normal
        .parameterisation(NormalBased.of(base), StudentMoments.normalOf(statistics))
        .map(inner -> new Coordinates(this, inner, freedom, unit));
  }

  /** The Gaussians' coordinates, and then ln(ν − floor) in a unit. */
  private record Coordinates(
      StudentModel model,
      Parameterisation<Factor, FactorStatistics> inner,
      double freedom,
      double unit)
      implements Parameterisation<Factor, FactorStatistics> {
    @Override
    public int size() {
      return inner.size() + 1;
    }

    @Override
    public Factor at(double[] step, int offset) {
      double log = Math.log(freedom - model.floor) + unit * step[offset + inner.size()];
      if (!(Math.abs(log) <= LOG_RANGE)) {
        throw new CollapseException("the degrees of freedom left their range");
      }
      return new StudentFactor((NormalFactor) inner.at(step, offset), model.floor + Math.exp(log));
    }

    @Override
    public void gradient(Factor point, FactorStatistics statistics, double[] out, int offset) {
      StudentFactor student = (StudentFactor) point;
      inner.gradient(student.normal(), StudentMoments.normalOf(statistics), out, offset);
      out[offset + inner.size()] =
          unit
              * (student.freedom() - model.floor)
              * model.slope(student.freedom(), rows(statistics), StudentMoments.spread(statistics));
    }
  }

  @Override
  public List<NearDegenerate> nearDegenerate(Factor factor, FactorStatistics statistics) {
    StudentFactor student = (StudentFactor) factor;
    return normal.nearDegenerate(student.normal(), StudentMoments.normalOf(statistics)).stream()
        .map(it -> new NearDegenerate(it.component(), student.with(it.widened())))
        .toList();
  }

  @Override
  public boolean isResolved(Factor factor, FactorStatistics statistics) {
    return normal.isResolved(NormalBased.of(factor), StudentMoments.normalOf(statistics));
  }

  @Override
  public int rowsNeeded() {
    return normal.rowsNeeded();
  }

  @Override
  public boolean isDetermined(double[] counts) {
    return normal.isDetermined(counts);
  }
}
