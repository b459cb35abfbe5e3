package mixfit.scoring;

import java.util.function.Consumer;
import mixfit.document.Classes;
import mixfit.math.Vectors;

/** Gives the probabilities of a classifier's classes. Threads may share it. */
public final class ClassScorer {
  /** What a host says before the first such fault. */
  public static final String LEFT_OUT =
      "Cells like this one are left out of their rows' evidence. ";

  private final Scorer.Bound bound;
  private final Classes classes;
  private final Consumer<String> faults;

  /**
   * Takes a receiver for a sentence on each cell that the model cannot use, which counts as
   * missing.
   */
  public ClassScorer(Scorer.Bound bound, Classes classes, Consumer<String> faults) {
    this.bound = bound;
    this.faults = faults;
    this.classes = classes;
  }

  /** Returns one for each of {@link Classes#levels}. */
  public double[] probabilities(double[] row) {
    return probabilities(bound.logJoint(row, cell -> faults.accept(cell.text())), classes);
  }

  /** Returns them, given a row's {@link Scorer.Bound#logJoint}. */
  public static double[] probabilities(double[] logJoint, Classes classes) {
    return Scorer.memberships(Vectors.scaled(1 / classes.temperature(), logJoint));
  }
}
