package mixfit.algorithm;

import mixfit.data.Dataset;
import mixfit.family.CollapseException;
import mixfit.family.Mixture;
import mixfit.family.Model;
import mixfit.family.Sharing;
import mixfit.family.Statistics;

/** The data and the model of one run. It counts the passes, and belongs to one thread. */
public final class Problem {
  /** The relative error of a log-likelihood that was summed in double precision. */
  private static final double ROUNDING = 4e-15;

  private final Dataset data;
  private final Model model;
  private int passes;

  public Problem(Dataset data, Model model) {
    this.data = data;
    this.model = model;
  }

  public Dataset data() {
    return data;
  }

  public Model model() {
    return model;
  }

  public int passes() {
    return passes;
  }

  /** Runs one pass, or throws {@link CollapseException} if its result is not finite. */
  public Statistics pass(Mixture mixture, Sharing sharing) {
    passes++;
    Statistics statistics = model.pass(data, mixture, sharing);
    if (!Double.isFinite(statistics.logLikelihood())) {
      throw new CollapseException("the log-likelihood is not finite");
    }
    return statistics;
  }

  /** Takes the E-step at a mixture. */
  public Point evaluate(Mixture mixture) {
    Statistics statistics = pass(mixture, Sharing.SOFT);
    return new Point(mixture, statistics, statistics.logLikelihood() + model.penalty(mixture));
  }

  /** Takes one iteration of plain EM. */
  public Point emStep(Point from) {
    return evaluate(model.update(from.statistics(), from.mixture()));
  }

  /** Returns the least change of the objective, near a point, that is not rounding error. */
  double resolution(Point near) {
    return ROUNDING * (Math.abs(near.objective()) + data.summary().weight());
  }
}
