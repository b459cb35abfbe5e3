package mixfit.warning;

import mixfit.settings.StoppingRule;

/** What went wrong in one run of an algorithm. */
public sealed interface RunWarning extends Warning {
  /** The cap came before a maximum was shown. */
  record CapBeforeMaximum(int cap) implements RunWarning {
    @Override
    public String text() {
      return capReached(cap)
          + " before it was shown to be at a maximum: raise -max-iterations, or"
          + " leave -stop, -tolerance and -acceleration at their defaults.";
    }
  }

  /** The cap came before the goal, a clause, of a run that does not aim at a maximum. */
  record CapBeforeGoal(int cap, String goal) implements RunWarning {
    @Override
    public String text() {
      return capReached(cap) + " before " + goal + ": raise -max-iterations.";
    }
  }

  /** The user's tolerance ended CEM while labels still changed. */
  record PartitionUnsettled() implements RunWarning {
    @Override
    public String text() {
      return "The run stopped before the partition was seen to have settled: lower -tolerance, or"
          + " leave it and -stop at their defaults.";
    }
  }

  /** The user's tolerance ended VB early. */
  record BoundStillRising() implements RunWarning {
    @Override
    public String text() {
      return "The run stopped while the lower bound was still rising: lower -tolerance, or leave"
          + " it and -stop at their defaults.";
    }
  }

  /** The observed information is singular at the last iterate. */
  record FlatRidge() implements RunWarning {
    @Override
    public String text() {
      return "The fit lies on a flat ridge, not at a single maximum: other parameters fit the data"
          + " as well, as they do when two clusters coincide. Use fewer clusters or a"
          + " simpler model.";
    }
  }

  /** A stopping rule was met where the Hessian is not negative definite. */
  record StoppedOnPlateau(StoppingRule rule, boolean saddle) implements RunWarning {
    @Override
    public String text() {
      return falseStop(rule, (saddle ? " by a saddle" : "") + ", not at a maximum");
    }
  }

  /** A stopping rule was met where Newton's step still predicts a gain. */
  record StoppedShort(StoppingRule rule, double predictedGain) implements RunWarning {
    @Override
    public String text() {
      return falseStop(
          rule,
          Words.format(", with about %.2g or more of log-likelihood still to gain", predictedGain));
    }
  }

  /** The GRADIENT rule gave way to AUTO: under VB, or else for want of free weights. */
  record GradientRuleReplaced(boolean variational) implements RunWarning {
    @Override
    public String text() {
      return "The GRADIENT stopping rule says nothing "
          + (variational ? "under VB" : "with one cluster or equal proportions")
          + ", so the AUTO rule was used.";
    }
  }

  /** Components whose weights are on their way to 0 under EM. */
  record FadedComponents(long faded, int components) implements RunWarning {
    @Override
    public String text() {
      return Words.format(
          "%d of the %d clusters emptied, with less than a twentieth of a row left: ask for fewer"
              + " clusters.",
          faded, components);
    }
  }

  /** Components that labels left empty, and that were removed. */
  record RemovedComponents(int before, int after) implements RunWarning {
    @Override
    public String text() {
      return Words.format(
          "%d of the %d clusters lost all rows and stayed empty, so the fit has %d: ask for fewer"
              + " clusters, or use -algorithm EM.",
          before - after, before, after);
    }
  }

  /** Components that VB found it did not need. */
  record PrunedComponents(int before, int after) implements RunWarning {
    @Override
    public String text() {
      return Words.format(
          "Variational Bayes emptied %d of the %d clusters, so the fit has %d.",
          before - after, before, after);
    }
  }

  /** Returns the clause that says that a run reached its cap. */
  static String capReached(int cap) {
    return "The run reached the cap of " + Words.count(cap, "iteration");
  }

  private static String falseStop(StoppingRule rule, String detail) {
    return "The "
        + rule.name()
        + " rule stopped the run on a plateau"
        + detail
        + ": lower -tolerance, or use -stop AUTO, which goes on to a maximum.";
  }

  /** The run gains little in each iteration, and has had thousands of passes to find a maximum. */
  record Creeping(double gain) implements RunWarning {
    @Override
    public String text() {
      return Words.format(
          "The run was ended while it still gained %.1g an iteration. The data barely determine"
              + " some parameter, such as the mean of values that all lie below a limit: choose"
              + " fewer clusters, or a simpler model.",
          gain);
    }
  }
}
