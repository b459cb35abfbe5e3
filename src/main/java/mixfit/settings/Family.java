package mixfit.settings;

/** The kind of mixture to fit. */
public enum Family implements Choice {
  GAUSSIAN("Gaussian components"),
  EXPONENTIAL("exponential components, for waiting times and other non-negative values"),
  REGISTRATION("Gaussian components whose means are a given point set, moved as one"),
  AUTO("whichever components find the groups best: Gaussian or t, powers, counts and more");

  private final String description;

  Family(String description) {
    this.description = description;
  }

  @Override
  public String description() {
    return description;
  }
}
