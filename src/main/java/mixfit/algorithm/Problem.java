package mixfit.algorithm;

import java.util.concurrent.atomic.AtomicInteger;
import mixfit.data.Dataset;
import mixfit.family.CollapseException;
import mixfit.family.Mixture;
import mixfit.family.MixtureModel;
import mixfit.family.Model;
import mixfit.family.Sharing;
import mixfit.family.Statistics;

/** The data and the model of one run. It counts the passes, and belongs to one thread. */
public final class Problem {
  /** The relative error of a log-likelihood that was summed in double precision. */
  private static final double ROUNDING = 4e-15;

  private final Dataset data;
  private final Model model;
  private final AtomicInteger passes;

  public Problem(Dataset data, Model model) {
    this(data, model, new AtomicInteger());
  }

  private Problem(Dataset data, Model model, AtomicInteger passes) {
    this.data = data;
    this.model = model;
    this.passes = passes;
  }

  /** Returns the problem of another model, whose passes count as this one's. */
  Problem with(Model other) {
    return new Problem(data, other, passes);
  }

  /** Returns the model, for the algorithms that work on clusters one by one. */
  MixtureModel mixtureModel() {
    return (MixtureModel) model;
  }

  /** Counts work that is worth a pass. */
  void countPass() {
    passes.incrementAndGet();
  }

  public Dataset data() {
    return data;
  }

  public Model model() {
    return model;
  }

  public int passes() {
    return passes.get();
  }

  /** Runs one pass, or throws {@link CollapseException} if its result is not finite. */
  public Statistics pass(Mixture mixture, Sharing sharing) {
    countPass();
    return finite(model.pass(data, mixture, sharing));
  }

  private static Statistics finite(Statistics statistics) {
    if (!Double.isFinite(statistics.logLikelihood())) {
      throw new CollapseException("the log-likelihood is not finite");
    }
    return statistics;
  }

  /** Takes the E-step at a mixture. */
  public Point evaluate(Mixture mixture) {
    return evaluate(mixture, Sharing.SOFT);
  }

  /** Runs a pass under any rule. */
  Point evaluate(Mixture mixture, Sharing sharing) {
    return point(mixture, pass(mixture, sharing));
  }

  /** Returns the point whose objective is a pass's log-likelihood and term, and the penalty. */
  Point point(Mixture mixture, Statistics statistics) {
    double fit = finite(statistics).logLikelihood() + statistics.sharingTerm();
    return new Point(mixture, statistics, fit + model.penalty(mixture));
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
