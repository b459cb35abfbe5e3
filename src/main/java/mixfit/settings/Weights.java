package mixfit.settings;

/** What the rows' weights mean. */
public enum Weights implements Choice {
  REPEATS("a row of weight w counts as w rows"),
  SAMPLING("survey weights, rescaled to the effective sample size");

  private final String description;

  Weights(String description) {
    this.description = description;
  }

  @Override
  public String description() {
    return description;
  }
}
